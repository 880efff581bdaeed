import assert from "node:assert/strict";
import { test } from "node:test";
import { model, ScopeError } from "@scoped-blog/scopes";
import { and, eq, isNull, or } from "drizzle-orm";
import { connection, db } from "./database.js";
import { same } from "./expect.js";
import { Maker, Product, Review } from "./models.js";
import { ACME, BOLT, NORTH, products, SOUTH } from "./schema.js";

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

test("any number of rows can be inserted, upserted and listed", async () => {
  const checkedAt = new Date("2024-05-01T10:00:00.123Z");
  const values = {
    price: "1.50",
    views: ACME,
    sizes: ["L"],
    colors: ['"', "a,b"],
    tenant: NORTH,
    releasedOn: "2024-02-29",
    checkedAt,
  };
  const rows = Array.from({ length: 3000 }, (_, n) => ({
    id: 10 + n,
    name: `Nail ${n}`,
    ...values,
  }));
  same(await Product.draft().insertAll(rows), 3000);
  same(await Product.find(3009), {
    ...(await Product.draft().create({ name: "Nail 2999", ...values })),
    id: 3009,
  });

  const changed = await Product.draft().upsertAll(
    rows.map((row) => ({ ...row, stock: 7 })),
    { returning: true },
  );
  same([changed.length, changed[0]?.stock, changed[0]?.checkedAt], [3000, 7, checkedAt]);
  same(await Product.draft().upsertAll([{ id: 1, name: "Taken" }], { uniqueBy: "id" }), 0);
  const ids = Array.from({ length: 70_000 }, (_, n) => 10 + n);
  const many = <Value>(value: Value): Value[] => Array(200).fill(value);
  same(
    await Product.where({ id: ids, checkedAt: many(checkedAt), views: many(ACME) }).deleteAll(),
    3000,
  );
});

test("a row is created with its link", async () => {
  const { tags } = await Product.find(1);
  const { id } = await tags().create({ name: "new" });
  same((await tags().where({ name: "new" }).deleteAll({ returning: true }))[0]?.id, id);
});

test("an enforced scope guards writes and Drizzle's own where", async () => {
  const Northern = model(db, products, { strict: true })
    .defaultScope(
      "tenant",
      (all) => all.where(and(eq(products.tenant, NORTH), isNull(products.deletedAt))),
      { enforced: true },
    )
    .define();
  same((await Northern.create({ name: "Eye", status: "draft" })).tenant, NORTH);
  await assert.rejects(Northern.updateAll({ tenant: SOUTH }), ScopeError);
  await assert.rejects(Northern.where(or()).deleteAll(), ScopeError);
  same(await Northern.toDrizzle().where(eq(products.tenant, SOUTH)), []);
});
