// A table with a column of each kind that lists filter by, in a database of this test file's own.
import {
  bigint,
  boolean,
  date,
  enumOf,
  givenTable,
  integer,
  json,
  numeric,
  real,
  serial,
  table,
  text,
  textArray,
  timestamp,
  uuid,
} from "../engine";

export { db } from "../engine";

export const status = enumOf("status", ["todo", "in_progress", "done", "none"]);

export const tasks = table("tasks", {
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
  sizes: textArray("sizes"),
  topics: json("topics").$type<string[]>(),
  startsOn: date("starts_on"),
  dueAt: timestamp("due_at", { withTimezone: true }),
  createdAt: timestamp("created_at"),
});

/** Replaces the rows. Each is titled by its number, unless it has a title. */
export async function givenTasks(...rows: Partial<typeof tasks.$inferInsert>[]) {
  await givenTable(
    tasks,
    rows.map((row, index) => ({ title: `${index + 1}`, ...row })),
  );
}
