import { type SQL, sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  index,
  integer,
  pgEnum,
  pgTable,
  primaryKey,
  smallint,
  text,
  timestamp,
  uuid,
} from "drizzle-orm/pg-core";
import { bytewiseText, dictionaryText } from "./column-types";

export const postStatus = pgEnum("post_status", ["published", "draft", "archived"]);
export const bodyFormat = pgEnum("body_format", ["markdown", "html"]);

export const authors = pgTable("authors", {
  id: integer("id").primaryKey().generatedAlwaysAsIdentity(),
  slug: bytewiseText("slug").notNull().unique(),
  name: text("name").notNull(),
});

export const tags = pgTable("tags", {
  id: integer("id").primaryKey().generatedAlwaysAsIdentity(),
  slug: bytewiseText("slug").notNull().unique(),
  name: text("name").notNull(),
});

export const posts = pgTable(
  "posts",
  {
    id: bigint("id", { mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    publishedAt: timestamp("published_at", { withTimezone: true }),
    updatedAt: timestamp("updated_at", { withTimezone: true }).notNull().defaultNow(),
    /** The date that the list shows and sorts by. */
    listedAt: timestamp("listed_at", { withTimezone: true })
      .notNull()
      .generatedAlwaysAs((): SQL => sql`coalesce(published_at, updated_at)`),
    status: postStatus("status").notNull().default("draft"),
    format: bodyFormat("format").notNull().default("markdown"),
    authorId: integer("author_id").references(() => authors.id),
    /** Goes up with every change, so that a save can tell that it would overwrite another. */
    revision: integer("revision").notNull().default(1),
    isSample: boolean("is_sample").notNull().default(false),
    /** Whether a signed-out reader may see the post. A column, so that indexes can carry it. */
    isPublic: boolean("is_public")
      .notNull()
      .generatedAlwaysAs((): SQL => sql`status = 'published' or is_sample`),
    /** A digest of the post as its source gave it. Edits leave it, so a re-import skips the post. */
    importKey: uuid("import_key").unique(),
    /** A copy of the post's rows in post_tags, which triggers keep, so that indexes can carry it. */
    tagIds: integer("tag_ids").array().notNull().default(sql`'{}'`),
    searchTitle: bytewiseText("search_title")
      .notNull()
      .generatedAlwaysAs((): SQL => sql`fold_text(title)`),
    slug: bytewiseText("slug").notNull().unique(),
    title: dictionaryText("title").notNull(),
    body: text("body").notNull().default(""),
  },
  // One index for each order. The columns after the id let a filter be checked, and a count be
  // made, without reading the post.
  (post) => {
    const { id, status, isPublic, listedAt, updatedAt, authorId } = post;
    const lookedUp = [post.tagIds, post.searchTitle];
    const searched = [authorId, ...lookedUp];
    return [
      index("posts_by_date").on(listedAt, id, isPublic, status, updatedAt, authorId),
      index("posts_by_status_and_date").on(status, listedAt, id, isPublic, updatedAt, authorId),
      index("posts_by_title").on(post.title, id, isPublic, status, updatedAt, authorId),
      index("posts_by_update").on(updatedAt, id, isPublic, status, ...searched),
      index("posts_by_status_and_update").on(status, isPublic, updatedAt, id, ...searched),
      index("posts_by_month_and_date").on(sql`month_of(updated_at)`, listedAt),
      // Partial, so that it serves only a query that names an author. PostgreSQL 18 would otherwise
      // skip through it from author to author, reading a whole status to find a few posts.
      index("posts_by_author")
        .on(authorId, status, isPublic, updatedAt, id, ...lookedUp)
        .where(sql`author_id is not null`),
      index("posts_by_tag").using("gin", post.tagIds),
      index("posts_by_trigram").using("gin", sql`trigrams_in(search_title)`),
      index("posts_by_lot")
        .on(sql`lot_of(id)`, id, status, isPublic, updatedAt, ...searched)
        .where(sql`lot_of(id) < 1024`),
      index("posts_not_samples").on(post.isSample).where(sql`not is_sample`),
    ];
  },
);

/** How many posts were last updated in each UTC month and day. Triggers add rows; sum them. */
export const postTallies = pgTable(
  "post_tallies",
  {
    start: timestamp("start", { withTimezone: true }).notNull(),
    count: bigint("count", { mode: "number" }).notNull(),
    status: postStatus("status").notNull(),
    isPublic: boolean("is_public").notNull(),
    span: text("span", { enum: ["month", "day"] }).notNull(),
  },
  (tally) => [index("post_tallies_by_start").on(tally.span, tally.start)],
);

export const postTags = pgTable(
  "post_tags",
  {
    postId: bigint("post_id", { mode: "number" })
      .notNull()
      .references(() => posts.id, { onDelete: "cascade" }),
    tagId: integer("tag_id")
      .notNull()
      .references(() => tags.id, { onDelete: "cascade" }),
    /** Keeps a post's tags in the order that its author gave them. */
    position: smallint("position").notNull().default(0),
  },
  (link) => [
    primaryKey({ columns: [link.postId, link.tagId] }),
    index("post_tags_by_tag").on(link.tagId, link.postId),
  ],
);

/** What the blog remembers about itself. A trigger adds `post_deleted` at the first deletion. */
export const siteValues = pgTable("site_values", {
  name: text("name").primaryKey(),
  value: text("value").notNull(),
});

export type PostStatus = (typeof postStatus.enumValues)[number];
export type BodyFormat = (typeof bodyFormat.enumValues)[number];
