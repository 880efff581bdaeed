truncate makers, products, manuals, tags, taggings, feedback.reviews restart identity;

insert into makers values (9007199254740993, 'Acme', true), (9007199254740995, 'Bolt', false);

insert into products (name, status, stock, price, grams, views, maker_id, tenant,
                      sizes, colors, released_on, checked_at, deleted_at) values
  ('Anvil', 'on_sale', 5, 99.90, 3000000000, 9007199254740993, 9007199254740993,
   '00000000-0000-4000-8000-00000000000a',
   '["S", "M"]', '{black,grey}', '2020-01-31', '2024-03-01 10:00:00.123456Z', null),
  ('Bell', 'on_sale', 20, 5.25, 200, 2, 9007199254740995,
   '00000000-0000-4000-8000-00000000000a',
   '["M"]', '{gold}', '2021-06-01', '2024-03-01 10:00:00.123457Z', null),
  ('Chain', 'draft', 0, 12.00, 900, null, 9007199254740993,
   '00000000-0000-4000-8000-00000000000a',
   '[]', '{}', null, null, '2024-05-01 08:30:00'),
  ('Drill', 'retired', 3, 45.50, 1500, null, null,
   '00000000-0000-4000-8000-00000000000b',
   null, null, '2019-12-24', '2023-01-01 00:00:00Z', null);

insert into manuals values ('00000000-0000-4000-8000-000000000001', 1, 12);
insert into tags (name) values ('heavy'), ('metal');
insert into taggings values (1, 1), (1, 2), (2, 2);
insert into feedback.reviews (product_id, stars) values (1, 5), (1, 2), (2, 3);
