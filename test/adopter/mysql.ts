// This file is only type-checked.
import { listFor, model } from "@scoped-blog/scopes";
import {
  decimal,
  int,
  mysqlEnum,
  mysqlTable,
  mysqlView,
  timestamp,
  varchar,
} from "drizzle-orm/mysql-core";
import { drizzle } from "drizzle-orm/mysql2";
import { same } from "./expect.js";

const orders = mysqlTable("orders", {
  id: int("id").autoincrement().primaryKey(),
  code: varchar("code", { length: 20 }).notNull(),
  state: mysqlEnum("state", ["open", "paid"]).notNull(),
  total: decimal("total", { precision: 8, scale: 2 }).notNull().default("0"),
  paidAt: timestamp("paid_at"),
});
const db = drizzle("mysql://");

export const Order = model(db, orders)
  .scopes(orders.state, (all, state) => all.where({ state }))
  .rangeFilter("paid", orders.paidAt)
  .rangeFilter("total", orders.total)
  .define();

same((await Order.open().create({ code: "a" })).paidAt, null);
same((await listFor(Order.totalFrom(5))).rows[0]?.state, "open");
same(await Order.paid().sum("total"), "0");
same(await Order.select("code").toDrizzle().limit(1), [{ code: "a" }]);
same(await db.transaction((tx) => Order.using(tx).lock().open().deleteAll()), 1);
const codes = mysqlView("codes", { code: varchar("code", { length: 20 }).notNull() }).existing();
same(await model(db, codes).define().lock().pluck("code"), ["a"]);
same(await Order.select("code").toDrizzle().for("update"), [{ code: "a" }]);
// @ts-expect-error: MySQL cannot return rows.
await Order.deleteAll({ returning: true });
