import { sql } from "drizzle-orm";
import { integer, pgTable } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { color, db, Shirt, shirts, statements } from "../../../test/shirts";
import { type Counting, checkboxes, countsFor, model, range, scopesFor } from "..";

const price = checkboxes("Price");
const shop = (counting: Counting) =>
  model(db, shirts)
    .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
    .filter("cheap", { group: price }, (shirts) => shirts.where({ price: range({ lt: 20 }) }))
    .filter("except", { argument: z.string() }, (shirts, name) =>
      shirts.where(sql`name <> ${name}`),
    )
    .counting(counting)
    .define();

const exactly = (value: number) => ({ value, isExact: true });
const over = (value: number) => ({ value, isExact: false });
const sampleOf = (weight: number) => sql`(select *, ${weight}::int as weight from shirts)`;

describe.each([
  ["without a sample", undefined],
  ["with a sample that estimates many", sampleOf(100)],
])("%s", (_, sample) => {
  test("a count at the cap is exact, and one past it says so", async () => {
    expect(await countsFor(shop({ cap: 2, sample }), [])).toEqual({
      total: over(2),
      boxes: { red: exactly(2), blue: exactly(2), off_white: exactly(1), cheap: exactly(2) },
    });
  });

  test("capped counts follow the other groups' filters", async () => {
    expect(await countsFor(shop({ cap: 1, sample }), [["blue"], ["cheap"]])).toEqual({
      total: exactly(1),
      boxes: { red: exactly(1), blue: exactly(1), off_white: exactly(0), cheap: exactly(1) },
    });
  });
});

test("a sample that estimates too few changes no count", async () => {
  await db.execute(
    sql`insert into shirts (name, color) select n, 'red' from generate_series(1, 500) as n`,
  );
  const { total, boxes } = await countsFor(shop({ cap: 2, sample: sampleOf(0) }), []);
  expect([total, boxes.red, boxes.blue]).toEqual([over(2), over(2), exactly(2)]);
});

describe("a rollup", () => {
  const rollup = {
    by: [shirts.color],
    along: shirts.price,
    rows: () => sql`(select color, price, count(*) as weight from shirts group by 1, 2)`,
  };

  test("gives exact counts past the cap, in one query", async () => {
    const counts = await countsFor(shop({ cap: 1, rollup }), [["red"], ["blue"]]);
    expect([counts.total, counts.boxes.cheap]).toEqual([exactly(4), exactly(2)]);
    expect(statements).toHaveLength(1);
  });

  test("of part of the table serves only a query for that part", async () => {
    const ofRed = {
      ...rollup,
      by: [],
      only: [[shirts.color, "red"]] as const,
      rows: () => sql`(select color, price, 1 as weight from shirts where color = 'red')`,
    };
    const Shop = model(db, shirts).counting({ cap: 1, rollup: ofRed }).define();
    expect((await countsFor(Shop.where({ color: "red" }))).total).toEqual(exactly(2));
    expect((await countsFor(Shop.where({ color: "blue" }))).total).toEqual(over(1));
    expect((await countsFor(Shop)).total).toEqual(over(1));
  });

  test("may also be given as `tally`", async () => {
    expect((await countsFor(shop({ cap: 1, tally: rollup }))).total).toEqual(exactly(5));
  });

  test("is not asked about a condition that it does not cover", async () => {
    const { total } = await countsFor(shop({ cap: 9, rollup }), [["except", "Polo"]]);
    expect(total).toEqual(exactly(4));
    expect(statements.join()).not.toContain("weight");
  });

  test("lets one capped query serve every box that only bounds its column from below", async () => {
    const Dear = model(db, shirts)
      .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
      .filter("dear", { group: price }, (shirts) => shirts.where({ price: range({ gt: 20 }) }))
      .counting({ cap: 1, rollup })
      .define();
    expect(await countsFor(Dear.where(sql`name <> 'Linen'`), [["red"]])).toEqual({
      total: over(1),
      boxes: { red: over(1), blue: over(1), off_white: exactly(0), dear: exactly(1) },
    });
    // The first finds that there are too many rows to count them all.
    expect(statements).toHaveLength(2);
  });

  test("any count is right, or is past the cap and says so", async () => {
    await db.execute(sql`
      insert into shirts (name, color, price)
      select n % 7, (enum_range(null::color))[1 + n * n % 11 / 5], n * 37 % 60
      from generate_series(1, 300) as n`);
    const bound = fc.tuple(fc.constantFrom("gt", "gte", "gte", "gt", "lt"), fc.nat(60));
    const ticks = fc.subarray(["red", "blue", "off_white", "one", "other"]);
    const property = fc.asyncProperty(
      fc.tuple(bound, bound),
      ticks,
      fc.integer({ min: 1, max: 60 }),
      async (bounds, ticked, cap) => {
        const [one, other] = bounds.map((each) => range(Object.fromEntries([each])));
        const declared = model(db, shirts)
          .filters(color, { group: checkboxes("Color") }, (shirts, color) =>
            shirts.where({ color }),
          )
          .filter("one", { group: price }, (shirts) => shirts.where({ price: one }))
          .filter("other", { group: price }, (shirts) => shirts.where({ price: other }));
        const count = (Model) =>
          countsFor(
            Model.define().where(sql`name <> '3'`),
            ticked.map((name) => [name]),
          ).then(({ total, boxes }) => [total, ...Object.values(boxes)]);

        const capped = await count(declared.counting({ cap, rollup, sample: sampleOf(100) }));
        const whole = await count(declared);
        expect(capped).toEqual(whole.map((each) => (each.value > cap ? over(cap) : each)));
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 100 });
  });
});

test.each(["groups", "sample"])(
  "capped counts are right for a table called %s, in any casing",
  async (name) => {
    await db.execute(
      sql`create table ${sql.identifier(name)} as select id, color as main_color, price from shirts`,
    );
    const table = pgTable(name, {
      id: integer().primaryKey(),
      mainColor: color().notNull(),
      price: integer().notNull(),
    });
    const weighted = sql`(select *, 100 as weight from ${table})`;
    for (const by of [[table.mainColor], []]) {
      const Model = model(drizzle(db.$client, { casing: "snake_case" }), table)
        .filters(color, { group: checkboxes("Color") }, (rows, mainColor) =>
          rows.where({ mainColor }),
        )
        .counting({
          cap: 2,
          sample: weighted,
          rollup: { by, along: table.price, rows: () => weighted },
        })
        .define();
      const { total, boxes } = await countsFor(Model.where(sql`id > 0`));
      expect([total, boxes.red, boxes.off_white]).toEqual([over(2), exactly(2), exactly(1)]);
    }
  },
);

test("a model without a cap counts everything", async () => {
  expect((await countsFor(Shirt)).total).toEqual(exactly(5));
});

describe("with a limit or an offset", () => {
  test("a box counts the rows that ticking it would list", async () => {
    const { total, boxes } = await countsFor(Shirt.dearestFirst().limit(1), [["red"]]);
    expect([total, ...Object.values(boxes)]).toEqual(Array(5).fill(exactly(1)));
  });

  test("every count is that of `scopesFor`, wherever the limit comes from", async () => {
    const Shop = model(db, shirts)
      .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
      .filter("firstTwo", {}, (shirts) => shirts.order("price").limit(2))
      .filter("skip", { argument: z.coerce.number() }, (shirts, count) => shirts.offset(count))
      .define();
    const colors = ["red", "blue", "off_white"];
    for (const base of [Shop, Shop.limit(3), Shop.offset(1)]) {
      for (const others of [[], [["first_two"]], [["skip", "1"]]]) {
        const count = async (...scopes) =>
          exactly(await scopesFor(base, [...others, ...scopes]).count());
        const { total, boxes } = await countsFor(base, [...others, ["red"], ["blue"]]);
        expect(total).toEqual(await count(["red"], ["blue"]));
        for (const box of colors) expect(boxes[box]).toEqual(await count([box]));
        expect(boxes.first_two.value).toBeLessThanOrEqual(2);
      }
    }
  });
});
