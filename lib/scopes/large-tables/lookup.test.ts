import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { z } from "zod";
import { color, db, labels, shirts, statements } from "../../../test/shirts";
import {
  checkboxes,
  countsFor,
  FilterError,
  lookup,
  model,
  radioButtons,
  range,
  scopesFor,
} from "..";

const sort = radioButtons("Sort");
const price = checkboxes("Price");
const CAP = 10;

const priced = model(db, shirts)
  .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
  .filter("dear", { group: price }, (shirts) => shirts.where({ price: range({ gt: 6 }) }))
  .filter("dearest", { group: price }, (shirts) => shirts.where({ price: range({ gte: 10 }) }))
  .filter("named", { argument: z.string() }, (shirts, name) =>
    shirts.where(
      lookup({ byIndex: sql`array[name] @> array[${name}]`, byRow: sql`name = ${name}` }),
    ),
  )
  .filter("byPrice", { group: sort }, (shirts) => shirts.order("price"))
  .filter("byWash", { group: sort }, (shirts) => shirts.order({ washedAt: "desc" }, "color"));
const declared = priced
  .filter("dearestFirst", {}, (shirts) => shirts.reorder({ price: "desc" }))
  .filter("unsorted", {}, (shirts) => shirts.unscope("order"));
const sampleOf = (weight: number) => sql`(select *, ${weight}::int as weight from shirts)`;
const shop = (weight: number) => declared.counting({ cap: CAP, sample: sampleOf(weight) }).define();
const [Plain, Shop] = [declared.define(), shop(1)];

beforeEach(async () => {
  await db.execute(sql`
    insert into shirts (name, color, price, washed_at)
    select case when n % 20 = 0 then 'rare' else 'common' end,
      (enum_range(null::color))[1 + n % 3], n * 37 % 11, to_timestamp(nullif(n % 7, 0) / 3.0)
    from generate_series(1, 600) as n`);
  statements.length = 0;
});

async function countedPage(Model, scopes, request) {
  const { hint } = await countsFor(Model, scopes, request);
  return scopesFor(Model, scopes).page({ ...request, hint });
}

const indexUses = () => statements.filter((statement) => statement.includes("@>")).length;

test.each([
  ["a rare value is looked up in its index, for the counts and for the page", "rare", 2],
  ["a common value is never looked up in its index", "common", 0],
])("%s", async (_, name, uses) => {
  const { rows } = await countedPage(Shop, [["named", name]], { size: 5 });
  expect(rows.map((row) => row.name)).toEqual(Array(5).fill(name));
  expect(indexUses()).toBe(uses);
});

test("past the cap, the page scans its order's index, however rare PostgreSQL takes the value to be", async () => {
  await db.execute(sql`
    alter table shirts set (autovacuum_enabled = false);
    insert into shirts (name, color, price) select n, 'red', n from generate_series(1, 5000) as n;
    create index on shirts (price, id);
    analyze shirts;
    update shirts set name = 'new' where id % 10 = 0`);
  const fresh = Shop.named("new").order("price");
  async function planWith(hint) {
    const { rows } = await fresh.page({ size: 5, hint });
    expect(rows).toHaveLength(5);
    const statement = statements.at(-1).replace("$1", "'new'").replace("$2", "6");
    return JSON.stringify(await db.execute(sql.raw(`explain ${statement}`)));
  }
  const { hint } = await countsFor(fresh, [], { size: 5 });
  expect(await planWith({})).toContain("Seq Scan");
  expect(await planWith(hint)).toContain("Index Scan");
});

test("beside a rare value, a common one is tested by row", async () => {
  await countsFor(Shop.named("common"), [["named", "rare"]]);
  expect(statements.join().match(/@>/g)).toHaveLength(1);
});

test("a query without a hint uses the usual form, or else the index's", () => {
  const forms = { byIndex: sql`'index' <> ''`, byRow: sql`'row' <> ''` };
  const sqlOf = (given) => Shop.where(lookup(given)).toSQL().sql;
  expect(sqlOf(forms)).toContain("'index'");
  expect(sqlOf({ ...forms, usual: sql`'usual' <> ''` })).toContain("'usual'");
});

test("a hint changes no page, forwards or back, however wrong the sample is", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom("rare", "rare", "common", "absent"),
    fc.subarray(["red", "blue", "dearest_first", "by_price", "by_wash"]),
    fc.constantFrom(0, 1, 1, 1000),
    fc.integer({ min: 1, max: 12 }),
    fc.array(fc.constantFrom("after", "after", "before"), { maxLength: 4 }),
    async (name, ticked, weight, size, turns) => {
      const scopes = [["named", name], ...ticked.map((each) => [each])];
      let request = { size };
      for (const turn of [...turns, "after"]) {
        const expected = await scopesFor(Plain, scopes).page(request);
        expect(await countedPage(shop(weight), scopes, request)).toEqual(expected);
        request = { size, [turn]: turn === "after" ? expected.next : expected.previous };
      }
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

test("a row that stops matching after it was counted is not on the page", async () => {
  const { hint } = await countsFor(Shop, [["named", "rare"]], { size: 50 });
  await Shop.named("rare").red().updateAll({ name: "gone" });
  const { rows } = await Shop.named("rare").page({ size: 50, hint });
  expect(rows.map(({ name }) => name)).toEqual(Array(20).fill("rare"));
});

test.each([
  ["is deleted", [1], (rows) => rows.deleteAll()],
  ["moves to the far end", [0, 1], (rows) => rows.updateAll({ price: 999 })],
  ["was last, and moves on", [4, 5], (rows) => rows.updateAll({ price: 999 })],
])("a counted row that %s leaves no gap in the pages", async (_, places, change) => {
  const rare = Shop.named("rare").order("price", "id");
  const { hint } = await countsFor(rare, [], { size: 5 });
  const ids = await rare.pluck("id");
  await change(Shop.where({ id: places.map((place) => ids[place]) }));
  expect(await rare.page({ size: 5, hint })).toEqual(await rare.page({ size: 5 }));
});

test.each([
  ["an offset", (rare) => rare.order({ color: "desc" }).offset(5), [], 5],
  ["an offset and a box", (rare) => rare.order("id").offset(3), [["red"]], 5],
  ["a box that removes the order", (rare) => rare.order({ price: "desc" }), [["unsorted"]], 5],
  ["a size past 32 bits", (rare) => rare, [], 2 ** 31],
])("a hint changes no page with %s", async (_, chain, scopes, size) => {
  const base = chain(Shop.named("rare"));
  expect(await countedPage(base, scopes, { size })).toEqual(
    await scopesFor(base, scopes).page({ size }),
  );
});

test("counting refuses a bad cursor or size, before any query", async () => {
  const scopes = [["named", "rare"], ["by_price"]];
  const { next } = await scopesFor(Shop, scopes).page({ size: 1 });
  await expect(countsFor(Shop, scopes, { size: 1, after: "nonsense" })).rejects.toThrow(
    FilterError,
  );
  await expect(countsFor(Shop, [], { size: 1, after: next })).rejects.toThrow("another sort");
  await expect(countsFor(Shop, scopes, { size: 0 })).rejects.toThrow("The page size must be");
});

test("a table with a key of two columns is counted and paged", async () => {
  const Label = model(db, labels)
    .counting({ cap: CAP, sample: sql`(select *, 30 as weight from labels)` })
    .define()
    .where(lookup({ byIndex: sql`array[shirt_id] @> array[2]`, byRow: sql`shirt_id = 2` }));
  const { rows } = await countedPage(Label, [], { size: 5 });
  expect(rows.map(({ instructionId }) => instructionId)).toEqual([2, 3]);
});

describe("with a rollup", () => {
  const rollup = {
    by: [shirts.color],
    along: shirts.price,
    rows: () => sql`(select color, price, count(*) as weight from shirts group by 1, 2)`,
  };
  const rolledUp = (weight: number) =>
    priced.counting({ cap: CAP, sample: sampleOf(weight), rollup }).define();

  test("a short period is scanned in place of the index, for the page too", async () => {
    const scopes = [["named", "rare"], ["dearest"]];
    const { total, hint } = await countsFor(rolledUp(1), scopes, { size: 5 });
    await scopesFor(rolledUp(1), scopes).page({ size: 5, hint });
    expect(indexUses()).toBe(0);
    const ids = await scopesFor(Plain, scopes).pluck("id");
    expect(total).toEqual({ value: ids.length, isExact: true });
  });

  test("the few rows that pass another condition are scanned in place of the index", async () => {
    const few = rolledUp(1).where(sql`id between 100 and 299`);
    const { total } = await countsFor(few, [["named", "rare"]]);
    expect(total).toEqual({ value: 10, isExact: true });
    expect(indexUses()).toBe(0);
  });

  test("no count or page changes, however wrong the sample is", async () => {
    const property = fc.asyncProperty(
      fc.constantFrom("rare", "rare", "common", "absent"),
      fc.subarray(["red", "blue", "dear", "dearest", "by_price", "by_wash"]),
      fc.constantFrom(0, 1, 1, 1000),
      async (name, ticked, weight) => {
        const scopes = [["named", name], ...ticked.map((each) => [each])];
        const { boxes } = await countsFor(rolledUp(weight), scopes);
        const whole = await countsFor(Plain, scopes);
        for (const [box, { value, isExact }] of Object.entries(boxes)) {
          if (isExact) expect(value).toBe(whole.boxes[box].value);
          else expect(whole.boxes[box].value).toBeGreaterThan(CAP);
        }
        const first = await scopesFor(Plain, scopes).page({ size: 3 });
        for (const request of [{ size: 3 }, { size: 3, after: first.next }]) {
          const expected = await scopesFor(Plain, scopes).page(request);
          expect(await countedPage(rolledUp(weight), scopes, request)).toEqual(expected);
        }
      },
    );
    await fc.assert(property, { seed: 9, numRuns: 60 });
  });
});
