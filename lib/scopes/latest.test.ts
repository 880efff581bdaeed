import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { color, db, shirts, statements } from "../../test/shirts";
import { url } from "../../test/shirts/database";
import { checkboxes, countsFor, lookup, model } from ".";

const isRare = sql`name = 'rare'`;

// The sample makes the matches seem too many to read whole, and far apart.
const rareShirts = (database, cap: number) =>
  model(database, shirts)
    .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
    .counting({
      cap,
      sample: sql`(select *, 1000 as weight from shirts)`,
      tally: {
        by: [shirts.color],
        along: shirts.price,
        rows: () => sql`(select color, price, count(*) as weight from shirts group by 1, 2)`,
      },
    })
    .define()
    .where(lookup({ byIndex: isRare, byRow: isRare }));

const exactly = (value: number) => ({ value, isExact: true });

beforeEach(async () => {
  await db.execute(sql`
    insert into shirts (name, color, price)
    select case when n % 50 = 0 then 'rare' else 'common' end, (enum_range(null::color))[1 + n % 3], n
    from generate_series(1, 600) as n`);
});

test("two statements share a long walk, and their counts and keys add up", async () => {
  const rare = rareShirts(db, 12);
  const { total, boxes, hint } = await countsFor(rare, [], { size: 20 });
  expect(statements.filter((statement) => statement.includes('"~number" %'))).toHaveLength(2);
  expect([total, ...Object.values(boxes)]).toEqual([12, 4, 4, 4].map(exactly));
  expect(hint.keys.split(",")).toHaveLength(12);
  expect((await rare.page({ size: 20, hint })).rows).toEqual(await rare.order("id"));
});

test("halves that pass the cap only together give no keys", async () => {
  const { total, hint } = await countsFor(rareShirts(db, 11), [], { size: 20 });
  expect(total).toEqual({ value: 11, isExact: false });
  expect(hint).toEqual({ isMany: true });
});

test("a row that changes its kind between the halves is counted once", async () => {
  // On one connection the halves run in turn, and the first dyes the blue shirts as it counts them.
  const single = drizzle(postgres(url, { max: 1, prepare: false }));
  onTestFinished(() => single.$client.end());
  await db.execute(sql`
    create function dye() returns boolean language plpgsql as $$
    begin
      update shirts set color = 'red' where color = 'blue' and name = 'rare' and current_query() like '%~number%';
      return true;
    end $$`);
  const { total, boxes } = await countsFor(rareShirts(single, 20).where(sql`(select dye())`));
  expect([total, ...Object.values(boxes)]).toEqual([12, 8, 0, 4].map(exactly));
});
