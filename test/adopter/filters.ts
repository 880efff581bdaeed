import assert from "node:assert/strict";
import { test } from "node:test";
import {
  checkboxes,
  countsFor,
  FilterError,
  facetsFor,
  lookup,
  model,
  range,
  scopesFor,
  scopesFromParams,
} from "@scoped-blog/scopes";
import { sql } from "drizzle-orm";
import { z } from "zod";
import { db } from "./database.js";
import { same } from "./expect.js";
import { products, reviews, status } from "./schema.js";

export const Shop = model(db, products)
  .filters(status, { group: checkboxes("Status") }, (all, status) => all.where({ status }))
  .filter("upTo", { argument: z.coerce.number().int().max(99) }, (all, lte) =>
    all.where({ stock: range({ lte }) }),
  )
  .define();

const query = "scopes[]=on_sale&scopes[]=retired&scopes[][up_to]=10";

test("a URL reaches filters", async () => {
  same(scopesFromParams(query), [["on_sale"], ["retired"], ["up_to", "10"]]);
  same(await scopesFor(Shop, query).order("name").pluck("name"), ["Anvil", "Drill"]);
  assert.throws(() => scopesFor(Shop, "scopes[][up_to]=lots"), FilterError);
  // @ts-expect-error: the schema makes the argument a number.
  same(await Shop.upTo("lots").count(), 0);
});

test("each checkbox has a count", async () => {
  const { total, boxes } = await countsFor(Shop, query);
  same(total, { value: 2, isExact: true });
  same(boxes.draft, { value: 1, isExact: true });
});

test("counting stops at the cap", async () => {
  const Warehouse = model(db, products).counting({ cap: 3 }).define();
  same((await countsFor(Warehouse)).total, { value: 3, isExact: false });
});

export const Catalogue = model(db, products)
  .hasMany("reviews", reviews, reviews.productId)
  .facet("inColor", { argument: z.string(), values: products.colors })
  .facet("released", { argument: z.iso.date(), values: products.releasedOn, order: "desc" })
  .facet("rated", { argument: z.coerce.number(), association: "reviews", values: reviews.stars });

test("facets list their values with counts", async () => {
  const Listed = Catalogue.define();
  const facets = await facetsFor(Listed, "scopes[][rated]=5", { newest: 10 });
  const values = Object.values(facets).map((each) => each.map(({ value }) => value));
  same(values, [["black", "grey"], ["2020-01-31"], ["5", "2"]]);
  same(await Listed.inColor("gold").rated(3).pluck("name"), ["Bell"]);
  // @ts-expect-error: the argument is a number.
  Listed.rated("3");
  const byMaker = { argument: z.string(), association: "maker", values: products.name } as const;
  // @ts-expect-error: there is no such association.
  assert.throws(() => Catalogue.facet("by", byMaker));
});

test("a lookup is counted with a sample, and its hint fits the page", async () => {
  const Rack = model(db, products)
    .filter("named", { argument: z.string() }, (all, name) =>
      all.where(
        lookup({ byIndex: sql`array[name] @> array[${name}]`, byRow: sql`name = ${name}` }),
      ),
    )
    .counting({ cap: 3, sample: sql`(select *, 1 as weight from products)` })
    .define();
  const { total, hint } = await countsFor(Rack, [["named", "Bell"]], { size: 20 });
  same(total, { value: 1, isExact: true });
  same((await Rack.named("Bell").page({ size: 20, hint })).rows[0]?.id, 2);
});
