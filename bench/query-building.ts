import assert from "node:assert/strict";
import { and, desc, eq, gte, ilike, type Query } from "drizzle-orm";
import { integer, pgTable, serial, text, timestamp } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import { model, range } from "../lib/scopes";
import { printTable } from "./report";
import { mediansOf } from "./timing";

const QUERIES_PER_TURN = 1000;
const TURNS = 31;

const db = drizzle.mock();
const posts = pgTable("posts", {
  id: serial("id").primaryKey(),
  title: text("title").notNull(),
  body: text("body").notNull(),
  status: text("status").notNull(),
  authorId: integer("author_id"),
  views: integer("views").notNull(),
  createdAt: timestamp("created_at").notNull(),
});

const Post = model(db, posts)
  .scope("published", (all) => all.where({ status: "published" }))
  .scope("by", (all, authorId: number) => all.where({ authorId }))
  .scope("popular", (all) => all.where({ views: range({ gte: 100 }) }))
  .scope("titled", (all, word: string) => all.where(ilike(posts.title, `%${word}%`)))
  .scope("newestFirst", (all) => all.order({ createdAt: "desc" }))
  .define();

function withScopes(authorId: number): Query {
  return Post.published().by(authorId).popular().titled("rust").newestFirst().toSQL();
}

function withDrizzle(authorId: number): Query {
  const condition = and(
    eq(posts.status, "published"),
    eq(posts.authorId, authorId),
    gte(posts.views, 100),
    ilike(posts.title, "%rust%"),
  );
  return db.select().from(posts).where(condition).orderBy(desc(posts.createdAt)).toSQL();
}

export async function timeQueryBuilding(): Promise<void> {
  assert.deepEqual(withScopes(1).params, withDrizzle(1).params, "The two queries differ.");
  const turns = [withScopes, withDrizzle].map((build) => () => {
    for (let id = 0; id < QUERIES_PER_TURN; id++) build(id);
  });
  const milliseconds = await mediansOf(turns, TURNS);
  const [scopes = 0, plain = 0] = milliseconds.map((each) => (each * 1000) / QUERIES_PER_TURN);
  printTable(
    "Building a query of five scopes, up to toSQL()",
    ["Scopes, µs", "Plain Drizzle, µs", "Ratio"],
    [[scopes, plain, scopes / plain]],
  );
}
