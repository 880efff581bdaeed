import assert from "node:assert/strict";
import { test } from "node:test";
import { ScopeError } from "@scoped-blog/scopes";
import { same } from "./expect.js";
import { Maker, Product, Review } from "./models.js";
import { ACME } from "./schema.js";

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
