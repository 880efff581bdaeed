import assert from "node:assert/strict";
import { test } from "node:test";
import { model, ScopeError } from "@scoped-blog/scopes";
import { integer, pgTable } from "drizzle-orm/pg-core";
import { db } from "./database.js";
import { same } from "./expect.js";
import { Maker, Product, Review } from "./models.js";
import { ACME, products } from "./schema.js";

test("an association has its target's scopes", async () => {
  same(await (await Maker.find(ACME)).products().onSale().names(), ["Anvil"]);
  const anvil = await Product.find(1);
  same((await anvil.maker())?.name, "Acme");
  same(await anvil.reviews().glowing().pluck("stars"), [5]);
  same(await anvil.tags().order("name").pluck("name"), ["heavy", "metal"]);
});

test("includes loads associations as data", async () => {
  const rows = await Product.includes("maker", "reviews", "tags").order("id");
  same(
    rows.map(({ maker, reviews, tags }) => [maker?.name, reviews.length, tags.length]),
    [
      ["Acme", 2, 2],
      ["Bolt", 1, 1],
      ["Acme", 0, 0],
      [undefined, 0, 0],
    ],
  );
  // @ts-expect-error: there is no such association.
  assert.throws(() => Product.includes("seller"), ScopeError);
});

test("joins and whereHas filter by another table, also in another schema", async () => {
  same(await Product.joins("maker").merge(Maker.active()).names(), ["Anvil", "Chain"]);
  same(await Product.joins("reviews").merge(Review.glowing()).names(), ["Anvil"]);
  same(await Product.whereHas("reviews", (reviews) => reviews.glowing()).names(), ["Anvil"]);
  same(await Product.whereHas("tags").names(), ["Anvil", "Bell"]);
});

test("includes nests, and withCount counts", async () => {
  const maker = await Maker.includes({ products: ["tags", "reviews"] })
    .withCount("products")
    .order({ productsCount: "desc" })
    .first();
  same(maker?.productsCount, maker?.products.length);
  const reviews = Product.where({ makerId: maker?.id ?? null }).joins("reviews");
  same(maker?.products.flatMap((each) => each.reviews).length, await reviews.count());
});

test("a declared foreign key is followed", async () => {
  const byStock = pgTable("manuals", { pages: integer("pages").references(() => products.stock) });
  const { joins } = model(db, byStock)
    .belongsTo("product", Product, byStock.pages)
    .define()
    .joins("product").options;
  same(
    joins.map((join) => "targetColumn" in join && join.targetColumn.name),
    ["stock"],
  );
});
