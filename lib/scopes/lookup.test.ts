import { sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { z } from "zod";
import { color, db, labels, shirts, statements } from "../../test/shirts";
import { checkboxes, countsFor, FilterError, lookup, model, radioButtons, scopesFor } from ".";

const sort = radioButtons("Sort");
const CAP = 10;

const declared = model(db, shirts)
  .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
  .filter("dearestFirst", {}, (shirts) => shirts.reorder({ price: "desc" }))
  .filter("named", { argument: z.string() }, (shirts, name) =>
    shirts.where(
      lookup({ byIndex: sql`array[name] @> array[${name}]`, byRow: sql`name = ${name}` }),
    ),
  )
  .filter("byPrice", { group: sort }, (shirts) => shirts.order("price"))
  .filter("byWash", { group: sort }, (shirts) => shirts.order({ washedAt: "desc" }, "color"));
const shop = (weight: number) =>
  declared
    .counting({ cap: CAP, sample: sql`(select *, ${weight}::int as weight from shirts)` })
    .define();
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
  ["a rare value is looked up in its index once, for the counts and the page", "rare", 1],
  ["a common value is never looked up in its index", "common", 0],
])("%s", async (_, name, uses) => {
  const { rows } = await countedPage(Shop, [["named", name]], { size: 5 });
  expect(rows.map((row) => row.name)).toEqual(Array(5).fill(name));
  expect(indexUses()).toBe(uses);
});

test("beside a rare value, a common one is tested by row", async () => {
  await countsFor(Shop.named("common"), [["named", "rare"]]);
  expect(statements.join().match(/@>/g)).toHaveLength(1);
});

test("a query that has asked no sample uses the usual form, or else the index's", () => {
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

test("counting refuses a page that `page` would refuse", async () => {
  const scopes = [["named", "rare"], ["by_price"]];
  const { next } = await scopesFor(Shop, scopes).page({ size: 1 });
  const [stamp] = JSON.parse(Buffer.from(next, "base64url").toString());
  const forged = Buffer.from(JSON.stringify([stamp, ["cheap", "1"]])).toString("base64url");
  for (const after of ["nonsense", forged]) {
    await expect(countsFor(Shop, scopes, { size: 1, after })).rejects.toThrow(FilterError);
  }
  await expect(countsFor(Shop, scopes, { size: 0 })).rejects.toThrow("The page size must be");
});

test("a table with a key of two columns is counted and paged", async () => {
  const Label = model(db, labels)
    .counting({ cap: CAP, sample: sql`(select *, 30 as weight from labels)` })
    .define()
    .where(lookup({ byIndex: sql`array[shirt_id] @> array[2]`, byRow: sql`shirt_id = 2` }));
  const { rows } = await countedPage(Label, [], { size: 5 });
  expect(rows.map(({ instructionId }) => instructionId)).toEqual([2, 3]);
  expect(indexUses()).toBe(1);
});
