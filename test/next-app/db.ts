import { integer, pgEnum, pgTable, serial, text, timestamp } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";

export const status = pgEnum("status", ["todo", "doing", "done"]);

export const tasks = pgTable("tasks", {
  id: serial("id").primaryKey(),
  title: text("title").notNull(),
  notes: text("notes"),
  status: status("status").notNull(),
  ownerId: integer("owner_id"),
  hours: integer("hours").notNull(),
  dueAt: timestamp("due_at", { withTimezone: true }).notNull(),
});

export const db = drizzle(process.env.DATABASE_URL ?? "");
