// Each driver, and each version of Drizzle, has its own way of sending and reading these values.
import assert from "node:assert/strict";
import { test } from "node:test";
import { model, range } from "@scoped-blog/scopes";
import { db } from "./database.js";
import { same } from "./expect.js";
import { Maker, Product } from "./models.js";
import { ACME, BOLT, manuals, products, SOUTH } from "./schema.js";

test("a row is what Drizzle itself reads", async () => {
  const plain = await db.select().from(products).orderBy(products.id);
  same(await model(db, products).define().order("id"), plain);
});

test("integer", async () => {
  same(await Product.sum("stock"), 28);
  same(await Product.none().sum("stock"), 0);
  same(await Product.limit(2).order("id").sum("stock"), 25);
  same(await Product.maximum("stock"), 20);
});

test("bigint as a number", async () => {
  same(await Product.where({ grams: 3_000_000_000 }).names(), ["Anvil"]);
  same(await Product.onSale().sum("grams"), 3_000_000_200);
  same(await Product.minimum("grams"), 200);
});

test("bigint as a bigint", async () => {
  same((await Maker.find(BOLT)).name, "Bolt");
  same(await Product.where({ makerId: [ACME] }).names(), ["Anvil", "Chain"]);
  same(await Product.sum("views"), 9007199254740995n);
  same(await Product.maximum("views"), 9007199254740993n);
});

test("numeric", async () => {
  same(await Product.where({ price: range({ gt: "12", lte: "45.50" }) }).names(), ["Drill"]);
  same(await Product.sum("price"), "162.65");
  same(await Product.minimum("price"), "5.25");
  same(await Product.onSale().average("price"), 52.575);
});

test("uuid", async () => {
  const Manual = model(db, manuals).define();
  same((await Manual.find("00000000-0000-4000-8000-000000000001")).pages, 12);
  same(await Product.where({ tenant: [SOUTH] }).names(), ["Drill"]);
});

test("an array for a jsonb column is one value", async () => {
  same(await Product.where({ sizes: ["S", "M"] }).names(), ["Anvil"]);
  same(await Product.where({ sizes: [] }).names(), ["Chain"]);
  same(await Product.onSale().order("id").pluck("sizes"), [["S", "M"], ["M"]]);
});

test("an array for an array column is one value", async () => {
  same(await Product.where({ colors: ["black", "grey"] }).names(), ["Anvil"]);
  same(await Product.where({ colors: [] }).names(), ["Chain"]);
  same(await Product.onSale().order("id").pluck("colors"), [["black", "grey"], ["gold"]]);
});

test("enum", async () => {
  same(await Product.where({ status: ["draft", "retired"] }).names(), ["Chain", "Drill"]);
  same(await Product.maximum("status"), "retired");
  // @ts-expect-error: the enum has no such value.
  same(await Product.where({ status: "sold" }).count(), 0);
});

test("date", async () => {
  same(await Product.where({ releasedOn: range({ lt: "2020-01-31" }) }).names(), ["Drill"]);
  same(await Product.maximum("releasedOn"), "2021-06-01");
});

test("timestamp, with and without a zone", async () => {
  const [checked, deleted] = [new Date("2023-01-01T00:00Z"), new Date("2024-05-01T08:30Z")];
  same(await Product.where({ checkedAt: range({ gt: checked }) }).names(), ["Anvil", "Bell"]);
  same(await Product.minimum("checkedAt"), checked);
  same(await Product.where({ deletedAt: [deleted] }).names(), ["Chain"]);
  same(await Product.maximum("deletedAt"), deleted);
});

// Two of the times are a microsecond apart, which a Date cannot tell.
for (const key of ["price", "views", "tenant", "status", "releasedOn", "checkedAt"] as const) {
  test(`a cursor carries ${key} exactly`, async () => {
    const ids: number[] = [];
    for await (const batch of Product.order(key).inBatches(1)) {
      ids.push(...batch.map(({ id }) => id));
      assert.ok(ids.length <= 4, "A row came twice.");
    }
    same(ids, await Product.order(key, "id").pluck("id"));
  });
}
