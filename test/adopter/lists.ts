import assert from "node:assert/strict";
import { test } from "node:test";
import { listFor, model } from "@scoped-blog/scopes";
import { db } from "./database.js";
import { same } from "./expect.js";
import { products } from "./schema.js";

export const Stock = model(db, products)
  .textFilter("q", [products.name], { label: "Search" })
  .facet("status", { values: products.status, multiple: true })
  .filter("unbranded", {}, (all) => all.where({ makerId: null }))
  .rangeFilter("stock", products.stock)
  .rangeFilter("price", products.price)
  .rangeFilter("checked", products.checkedAt)
  .sortFilter({ name: products.name, checked: products.checkedAt })
  .define();

export const loadList = (query: string) => listFor(Stock, query, { size: 2, style: "named" });

const names = async (query: string): Promise<string[]> =>
  (await loadList(query)).rows.map(({ name }) => name);

test("a list has its rows, counts and facets, and links to its next page", async () => {
  const list = await loadList("q=L&status=on_sale&status=retired&sort=-checked");
  same(list.total, { value: 3, isExact: true });
  same(list.rows[0]?.name, "Bell");
  same(await names(list.links.next ?? ""), ["Drill"]);
  same(list.counts.unbranded, { value: 1, isExact: true });
  same(list.facets.status.map(({ value }) => value).sort(), ["on_sale", "retired"]);
  // @ts-expect-error: there is no such checkbox.
  assert.equal(list.counts.typo, undefined);
  // @ts-expect-error: there is no such facet.
  assert.equal(list.facets.typo, undefined);
});

test("a range includes both ends, and a timestamp's takes whole days", async () => {
  same(await names("stock_from=3&stock_to=5&sort=name"), ["Anvil", "Drill"]);
  same(await names("price_from=5.25&price_to=12&sort=name"), ["Bell", "Chain"]);
  same(await names("checked_from=2024-03-01&checked_to=2024-03-01&sort=-name"), ["Bell", "Anvil"]);
});

test("a list leaves out what its address gets wrong", async () => {
  const { total, problems } = await loadList("stock_to=lots&checked_to=soon&status=lost&sort=up");
  same([total.value, problems.length], [4, 4]);
});

test("each filter of a list is a typed scope", async () => {
  const chain = Stock.q("l").status(["on_sale", "draft"]).stockFrom(1).checkedTo("2024-03-01");
  same(await chain.priceFrom(5).priceTo("99.90").sort("-name").pluck("name"), ["Bell", "Anvil"]);
  // @ts-expect-error: there is no such status.
  () => Stock.status("lost");
  // @ts-expect-error: there is no such key.
  () => Stock.sort("price");
  // @ts-expect-error: the stock is a number.
  () => Stock.stockTo("1");
  // @ts-expect-error: a day is given as text.
  () => Stock.checkedFrom(new Date());
});
