import assert from "node:assert/strict";
import { test } from "node:test";
import { model } from "@scoped-blog/scopes";
import { connection, db } from "./database.js";
import { same } from "./expect.js";
import { Maker, Product, Review } from "./models.js";
import { BOLT, products } from "./schema.js";

test("the chain's equalities and the owner's key become values", async () => {
  const drafts = (await Maker.find(BOLT)).products().draft();
  same(drafts.build({ name: "Eye" }), { makerId: BOLT, status: "draft", name: "Eye" });
  const eye = await drafts.where({ sizes: ["L"], colors: ["red"] }).create({ name: "Eye" });
  same([eye.id, eye.makerId, eye.sizes, eye.colors], [5, BOLT, ["L"], ["red"]]);
  // @ts-expect-error: `scarce` sets no status, which is required.
  await assert.rejects(Product.scarce().create({ name: "File" }));
});

test("fill computes what nobody gave", async () => {
  const Drafted = model(db, products)
    .fill("status", () => "draft" as const)
    .define();
  same((await Drafted.create({ name: "Eye" })).status, "draft");
});

test("updateAll and deleteAll say how many rows they changed", async () => {
  same(await Product.onSale().updateAll({ stock: 1, sizes: ["XL"] }), 2);
  same(await Product.where({ stock: 1, sizes: ["XL"] }).names(), ["Anvil", "Bell"]);
  same(await Review.order("stars").limit(2).deleteAll(), 2);
  same(await Review.pluck("stars"), [5]);
  same(await Product.named("Lost").deleteAll(), 0);
});

test("using runs a chain in a transaction", async () => {
  const undone = connection.transaction(async (tx) => {
    same(await Product.using(tx).onSale().deleteAll(), 2);
    throw new Error("Undo");
  });
  await assert.rejects(undone, /Undo/);
  same(await Product.count(), 4);
});

test("a model may ask a function for its connection", async () => {
  const Lazy = model(() => db, products).define();
  same(await Lazy.count(), 4);
});
