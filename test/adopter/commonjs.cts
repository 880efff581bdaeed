// Compiles to `require`, which gives other copies of Drizzle and of its types than `import` does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { model } from "@scoped-blog/scopes";
import { desc } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgTable, text } from "drizzle-orm/pg-core";

const notes = pgTable("notes", { id: integer("id").primaryKey(), topic: text("topic") });

export const Note = model(drizzle.mock(), notes)
  .scope("about", (notes, topic: string) => notes.where({ topic }))
  .define();

test("the package can be required", () => {
  const query = Note.about("tea").order(desc(notes.id)).toSQL();
  assert.match(query.sql, /"topic" = \$1.* order by .*"id" desc/);
  assert.deepEqual(query.params, ["tea"]);
  // @ts-expect-error: there is no such scope.
  assert.throws(() => Note.pinned(), TypeError);
});
