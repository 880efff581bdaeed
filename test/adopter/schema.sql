create type status as enum ('draft', 'on_sale', 'retired');

create table makers (id bigint primary key, name text not null, is_active boolean not null);

create table products (
  id serial primary key,
  name text not null,
  status status not null,
  stock integer not null default 0,
  price numeric(8, 2) not null default 0,
  grams bigint not null default 0,
  views bigint,
  maker_id bigint,
  tenant uuid,
  sizes jsonb,
  colors text[],
  released_on date,
  checked_at timestamptz,
  deleted_at timestamp
);

create table manuals (id uuid primary key, product_id integer not null, pages integer not null);
create table tags (id serial primary key, name text not null);
create table taggings (product_id integer not null, tag_id integer not null);

create schema feedback;
create table feedback.reviews (
  id serial primary key,
  product_id integer not null,
  stars integer not null
);

create view stocked as select id, name, stock from products where stock > 0;
