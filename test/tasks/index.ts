// A table with a column of each kind that lists filter by, in a database of this test file's own.
import {
  bigint,
  boolean,
  date,
  integer,
  jsonb,
  numeric,
  pgEnum,
  pgTable,
  real,
  serial,
  text,
  timestamp,
  uuid,
} from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { afterAll } from "vitest";
import { createEmptyDatabase } from "../database";

export const status = pgEnum("status", ["todo", "in_progress", "done", "none"]);

export const tasks = pgTable("tasks", {
  id: serial("id").primaryKey(),
  title: text("title").notNull(),
  notes: text("notes"),
  status: status("status").notNull().default("todo"),
  label: text("label"),
  ownerId: integer("owner_id"),
  hours: integer("hours"),
  weight: real("weight"),
  cost: numeric("cost", { precision: 6, scale: 2 }),
  views: bigint("views", { mode: "bigint" }),
  isUrgent: boolean("is_urgent"),
  token: uuid("token"),
  sizes: text("sizes").array(),
  topics: jsonb("topics").$type<string[]>(),
  startsOn: date("starts_on"),
  dueAt: timestamp("due_at", { withTimezone: true }),
  createdAt: timestamp("created_at"),
});

export const db = drizzle(postgres(await createEmptyDatabase(), { onnotice: () => {} }));
afterAll(() => db.$client.end());

await db.$client.unsafe(`
  create type status as enum ('todo', 'in_progress', 'done', 'none');
  create table tasks (
    id serial primary key, title text not null, notes text, status status not null default 'todo',
    label text, owner_id int, hours int, weight real, cost numeric(6, 2), views bigint,
    is_urgent bool, token uuid, sizes text[], topics jsonb, starts_on date,
    due_at timestamptz, created_at timestamp
  )`);

/** Replaces the rows. Each is titled by its number, unless it has a title. */
export async function givenTasks(...rows: Partial<typeof tasks.$inferInsert>[]) {
  await db.$client.unsafe("truncate tasks restart identity");
  const titled = rows.map((row, index) => ({ title: `${index + 1}`, ...row }));
  if (rows.length > 0) await db.insert(tasks).values(titled);
}
