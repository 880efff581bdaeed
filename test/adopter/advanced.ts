// Each model here is made by a function, so that one that cannot be declared fails only its test.
// They are exported so that the compiler has to name their types.
import assert from "node:assert/strict";
import { test } from "node:test";
import { model, range, ScopeError } from "@scoped-blog/scopes";
import { sql } from "drizzle-orm";
import { connection, db } from "./database.js";
import { same } from "./expect.js";
import { Product, Review } from "./models.js";
import { manuals, NORTH, products, reviews, stocked } from "./schema.js";

test("whereNot", async () => {
  same(await Product.whereNot({ status: "on_sale" }).names(), ["Chain", "Drill"]);
  same(
    await Product.whereNot({ makerId: null })
      .whereNot({ stock: [0, 5] })
      .names(),
    ["Bell"],
  );
  // @ts-expect-error: there is no such column.
  assert.throws(() => Product.whereNot({ colour: "red" }), ScopeError);
});

test("whereMissing", async () => {
  same(await Product.whereMissing("reviews").names(), ["Chain", "Drill"]);
  same(await Product.whereMissing("maker").names(), ["Drill"]);
  // @ts-expect-error: there is no such association.
  assert.throws(() => Product.whereMissing("seller"), ScopeError);
});

test("group makes a Map of counts", async () => {
  const counts = await Product.group("status").count();
  assert.deepEqual(counts, new Map(Object.entries({ draft: 1, on_sale: 2, retired: 1 })));
  same(counts.get("on_sale"), 2);
  // @ts-expect-error: the keys are the enum's values.
  same(counts.get("sold"), undefined);
});

test("group makes a Map of sums, in the column's own type", async () => {
  same((await Product.group("status").sum("stock")).get("on_sale"), 25);
  same((await Product.group("status").sum("price")).get("on_sale"), "105.15");
  same((await Product.group("makerId").sum("grams")).get(null), 1500);
});

test("group by several columns has arrays as keys", async () => {
  const counts = await Product.where({ tenant: NORTH }).group("status", "tenant").count();
  same(
    [...counts].sort(([, a], [, b]) => a - b),
    [
      [["draft", NORTH], 1],
      [["on_sale", NORTH], 2],
    ],
  );
});

test("having", async () => {
  const common = await Product.group("status").having(sql`count(*) > ${1}`).count();
  same([...common], [["on_sale", 2]]);
});

test("distinct", async () => {
  same(await Product.onSale().distinct().pluck("status"), ["on_sale"]);
  same(await Product.joins("reviews").distinct().count(), 2);
});

test("leftJoins", async () => {
  same(await Product.leftJoins("reviews").names(), ["Anvil", "Anvil", "Bell", "Chain", "Drill"]);
});

test("lock", async () => {
  assert.match(Product.lock().toSQL().sql, /for update/);
  const bell = await connection.transaction((tx) => Product.using(tx).lock().find(2));
  same(bell.name, "Bell");
});

export const withManual = () =>
  model(db, products).hasOne("manual", manuals, manuals.productId).define();

test("hasOne", async () => {
  same((await (await withManual().find(1)).manual())?.pages, 12);
  same((await withManual().includes("manual").find(1)).manual?.pages, 12);
  same((await withManual().includes("manual").find(2)).manual, null);
});

export const withReviewsFrom = (stars: () => number) =>
  model(db, products)
    .hasMany("good", () => Review.where({ stars: range({ gte: stars() }) }), reviews.productId)
    .define();

test("a function as the target is called on each use", async () => {
  let stars = 5;
  const anvil = await withReviewsFrom(() => stars).find(1);
  same(await anvil.good().count(), 1);
  stars = 1;
  same(await anvil.good().count(), 2);
  same(await anvil.good().glowing().pluck("stars"), [5]);
});

export const northern = () =>
  model(db, products)
    .defaultScope("tenant", (products) => products.where({ tenant: NORTH }))
    .defaultScope("kept", (products) => products.where({ deletedAt: null }))
    .scope("withDeleted", (products) => products.unscoped("kept"))
    .define();

test("a named default scope is lifted alone", async () => {
  same(await northern().order("id").pluck("id"), [1, 2]);
  same(await northern().withDeleted().order("id").pluck("id"), [1, 2, 3]);
  same(await northern().unscoped("tenant").order("id").pluck("id"), [1, 2, 4]);
  same(await northern().unscoped().count(), 4);
});

export const inStock = () =>
  model(db, stocked)
    .scope("scarce", (stocked) => stocked.where({ stock: range({ lt: 10 }) }))
    .define();

test("a model of a view reads", async () => {
  same(await inStock().scarce().order("name").pluck("name"), ["Anvil", "Drill"]);
  same(await inStock().where({ id: 2 }), [{ id: 2, name: "Bell", stock: 20 }]);
  same(await inStock().sum("stock"), 28);
});

test("toDrizzle hands over a typed query", async () => {
  const query = Product.onSale().select("status").toDrizzle();
  same(await query.groupBy(products.status), [{ status: "on_sale" }]);
});
