// The same package on SQLite, with no server.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createClient } from "@libsql/client";
import { listFor, model, ScopeError } from "@scoped-blog/scopes";
import { count, gt } from "drizzle-orm";
import { drizzle } from "drizzle-orm/libsql";
import { integer, real, sqliteTable, sqliteView, text } from "drizzle-orm/sqlite-core";
import { same } from "./expect.js";

const cooks = sqliteTable("cooks", {
  id: integer("id").primaryKey(),
  name: text("name").notNull(),
});
const dishes = sqliteTable("dishes", {
  id: integer("id").primaryKey(),
  name: text("name").notNull().unique(),
  course: text("course", { enum: ["soup", "cake"] }).notNull(),
  price: real("price"),
  isHot: integer("is_hot", { mode: "boolean" }).notNull().default(false),
  addedAt: integer("added_at", { mode: "timestamp" }),
  herbs: text("herbs", { mode: "json" }).$type<string[]>(),
  cookId: integer("cook_id").references(() => cooks.id),
});
const menus = sqliteView("menus").as((query) =>
  query
    .select({ course: dishes.course, size: count().as("size") })
    .from(dishes)
    .groupBy(dishes.course),
);

const client = createClient({ url: ":memory:" });
await client.executeMultiple(`
  create table cooks (id integer primary key, name text not null);
  create table dishes (id integer primary key, name text not null unique, course text not null, price real,
    is_hot integer not null default false, added_at integer, herbs text, cook_id integer);
  create view menus as select course, count(*) as size from dishes group by course`);
const db = drizzle({ client });

export const Dish = model(db, dishes)
  .belongsTo("cook", cooks, dishes.cookId)
  .textFilter("q", [dishes.name])
  .facet("course", { values: dishes.course, multiple: true })
  .facet("hot", { values: dishes.isHot })
  .facet("herb", { values: dishes.herbs })
  .rangeFilter("added", dishes.addedAt)
  .sortFilter({ price: dishes.price })
  .define();
export const Cook = model(db, cooks).hasMany("dishes", Dish, dishes.cookId).define();

test("writes, reads and lists", async () => {
  const cook = await Cook.create({ name: "Kitchen" });
  const addedAt = new Date("2024-05-01T10:00:00Z");
  const rows = Array.from({ length: 300 }, (_, n) => ({
    name: `Émincé ${n}`,
    price: n / 10,
    addedAt,
    isHot: n < 100,
    herbs: ["dill"],
  }));
  same(await cook.dishes().where({ course: "soup" }).insertAll(rows), 300);
  const [cake] = await Dish.upsertAll([{ name: "Émincé 7", course: "cake" }], {
    uniqueBy: "name",
    returning: true,
  });
  same([cake?.course, cake?.price, cake?.addedAt, cake?.isHot], ["cake", 0.7, addedAt, true]);

  const address = "q=ÉMINCÉ&course=soup&hot=true&added_to=2024-05-01&sort=-price";
  const list = await listFor(Dish.includes("cook"), address, { style: "named" });
  same(
    [list.total.value, list.rows[0]?.cook?.name, list.facets.herb[0]?.count],
    [99, "Kitchen", 99],
  );
  same((await listFor(Dish, list.links.next ?? "", { style: "named" })).rows[0]?.price, 7.9);
  same((await Cook.withCount("dishes").find(1)).dishesCount, 300);
  same([await Dish.maximum("addedAt"), await Dish.sum("cookId")], [addedAt, 300]);
  same(await Dish.select("name").toDrizzle().where(gt(dishes.price, 29.85)), [
    { name: "Émincé 299" },
  ]);
  same(await model(db, menus).define().order("size").pluck("size"), [1, 299]);
});

test("the types refuse what SQLite cannot do", () => {
  // @ts-expect-error
  assert.throws(() => Dish.lock(), ScopeError);
  // @ts-expect-error
  assert.throws(() => model(db, dishes).counting({ cap: 10 }), ScopeError);
});
