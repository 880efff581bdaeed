import assert from "node:assert/strict";
import { test } from "node:test";
import { model, RecordNotFoundError, type RowOf, ScopeError } from "@scoped-blog/scopes";
import { asc, desc, ilike, sql } from "drizzle-orm";
import { db } from "./database.js";
import { same } from "./expect.js";
import { Maker, Product } from "./models.js";
import { NORTH, products } from "./schema.js";

test("scopes chain, take arguments and may return nothing", async () => {
  same(await Product.onSale().scarce().names(), ["Anvil"]);
  same(await Product.fewerThan(4).named(undefined).names(), ["Chain", "Drill"]);
  // @ts-expect-error: there is no such scope.
  assert.throws(() => Product.sold(), TypeError);
  // @ts-expect-error: the argument is a number.
  same(await Product.fewerThan("some").count(), 0);
});

test("where takes lists, null, subqueries and Drizzle's conditions", async () => {
  same(await Product.where({ stock: [3, 5], makerId: null }).names(), ["Drill"]);
  same(await Product.where({ makerId: Maker.active() }).names(), ["Anvil", "Chain"]);
  same(await Product.where(ilike(products.name, "%ll")).names(), ["Bell", "Drill"]);
  // @ts-expect-error: there is no such column.
  assert.throws(() => Product.where({ colour: "red" }), ScopeError);
  assert.throws(() => Product.where({ id: undefined }), ScopeError);
});

test("order takes names, directions and Drizzle's terms", async () => {
  same(await Product.order({ stock: "desc" }).offset(1).limit(2).pluck("id"), [1, 4]);
  same(await Product.order("status", desc(products.stock)).pluck("id"), [3, 2, 1, 4]);
  same((await Product.order(desc(products.stock)).last())?.name, "Chain");
  same((await Product.order(asc(products.stock)).last())?.name, "Bell");
  same((await Product.order("name").reorder(desc(products.id)).first())?.name, "Drill");
});

test("select narrows the row", async () => {
  const loud = Product.draft().select("id", { loud: sql<string>`upper(${products.name})` });
  const rows: RowOf<typeof loud>[] = await loud;
  same(rows, [{ id: 3, loud: "CHAIN" }]);
  // @ts-expect-error: the name was not selected.
  same(rows[0]?.name, undefined);
});

test("relations combine", async () => {
  same(await Product.draft().or(Product.retired()).names(), ["Chain", "Drill"]);
  same(await Product.onSale().and(Product.scarce()).names(), ["Anvil"]);
  same(await Product.onSale().scarce().merge(Product.retired()).names(), ["Drill"]);
  same(await Product.onSale().scarce().unscope({ where: "status" }).count(), 3);
  same(await Product.none().onSale(), []);
});

test("finders and calculations run in SQL", async () => {
  same((await Product.onSale().find(2)).name, "Bell");
  await assert.rejects(Product.draft().find(2), RecordNotFoundError);
  same(await Product.draft().findBy({ name: "Bell" }), null);
  same(await Product.retired().exists(), true);
  same(await Product.onSale().average("stock"), 12.5);
  same(await Product.retired().pluck("name", "stock"), [["Drill", 3]]);
  // @ts-expect-error: text has no sum.
  await assert.rejects(Product.sum("name"));
});

test("batches and pages keep the order", async () => {
  const byStock = Product.order(desc(products.stock));
  const stocks: number[] = [];
  for await (const product of byStock) stocks.push(product.stock);
  same(stocks, [20, 5, 3, 0]);

  const sizes: number[] = [];
  for await (const batch of byStock.inBatches(3)) sizes.push(batch.length);
  same(sizes, [3, 1]);

  const first = await byStock.page({ size: 3, isFew: true });
  const second = await byStock.page({ size: 3, after: first.next });
  same(second.rows[0]?.name, "Chain");
  const back = await byStock.page({ size: 3, before: second.previous });
  same(back.rows[0]?.name, "Bell");
});

test("a default scope starts every chain, and an extension joins one", async () => {
  const Northern = model(db, products)
    .defaultScope((products) => products.where({ tenant: NORTH }))
    .scope("counted", (products) => products.extending({ total: (all) => all.sum("stock") }))
    .define();
  same(await Northern.count(), 3);
  same(await Northern.unscoped().count(), 4);
  same(await Northern.counted().where({ status: "on_sale" }).total(), 25);
  // @ts-expect-error: `total` exists only after `counted`.
  same(Northern.total, undefined);
});

test("a relation shows what it holds, and hands over to Drizzle", async () => {
  same(Maker.scopeNames, ["active"]);
  same(Product.fewerThan(2).appliedScopes, [{ name: "fewerThan", args: [2] }]);
  same(Product.limit(3).options.limit, 3);
  same(Product.draft().toSQL().params, ["draft"]);
  const grouped = Product.onSale().select("status").toDrizzle().groupBy(products.status);
  same(await grouped, [{ status: "on_sale" }]);
  const plain = db.select({ id: products.id }).from(products).where(Product.draft().toCondition());
  same(await plain, [{ id: 3 }]);
});
