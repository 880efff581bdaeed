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
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { bytewiseText, dictionaryText } from "./column-types";

export const postStatus = pgEnum("post_status", ["published", "draft", "archived"]);
export const bodyFormat = pgEnum("body_format", ["markdown", "html"]);
export const postKind = pgEnum("post_kind", ["post", "page"]);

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

/** The slugs and names that a tag had before it was renamed, or merged with another. */
export const tagRedirects = pgTable("tag_redirects", {
  slug: bytewiseText("slug").primaryKey(),
  tagId: integer("tag_id")
    .notNull()
    .references(() => tags.id, { onDelete: "cascade" }),
  /** What it was called at this slug. It is empty for a redirect from before that was noted. */
  names: text("names").array().notNull().default(sql`'{}'`),
});

/** The same for an author. */
export const authorRedirects = pgTable("author_redirects", {
  slug: bytewiseText("slug").primaryKey(),
  authorId: integer("author_id")
    .notNull()
    .references(() => authors.id, { onDelete: "cascade" }),
  names: text("names").array().notNull().default(sql`'{}'`),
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
    /** Whether a signed-out reader may see the post. It is a column so that indexes can cover it. */
    isPublic: boolean("is_public")
      .notNull()
      .generatedAlwaysAs((): SQL => sql`status = 'published' or is_sample`),
    /** A digest of the post as its source gave it. Edits leave it, so a re-import skips the post. */
    importKey: uuid("import_key"),
    /** A copy of the post's rows in post_tags, kept by the triggers in sql/tag-ids.sql. */
    tagIds: integer("tag_ids").array().notNull().default(sql`'{}'`),
    /** The title without case or accents, which the title search compares with. */
    searchTitle: bytewiseText("search_title")
      .notNull()
      .generatedAlwaysAs((): SQL => sql`fold_text(title)`),
    slug: bytewiseText("slug").notNull(),
    title: dictionaryText("title").notNull(),
    body: text("body").notNull().default(""),
    /** A page stands at /SLUG, and is in no list, count or feed. */
    kind: postKind("kind").notNull().default("post"),
    /** The author's own summary, which takes the place of the excerpt. */
    description: text("description"),
    /** The address of the cover image. */
    cover: text("cover"),
    /** On a draft, when it is to be published. */
    scheduledAt: timestamp("scheduled_at", { withTimezone: true }),
    trashedAt: timestamp("trashed_at", { withTimezone: true }),
    /** True for a new draft until its slug is edited or it is published. */
    slugFollowsTitle: boolean("slug_follows_title").notNull().default(false),
    /** True for a draft that was begun here until it is published. Nobody has linked to it yet. */
    isUnreleased: boolean("is_unreleased").notNull().default(false),
    /** The slug in the post's id in feeds, if that is not its slug any more. */
    feedSlug: bytewiseText("feed_slug"),
    /** When the present run of autosaves began. Null after a save by hand. */
    autosavedSince: timestamp("autosaved_since", { withTimezone: true }),
  },
  // Each sort order has an index that ends its key with the id, for keyset paging. The columns
  // after that make it a covering index: filters are checked, and rows counted, without reading
  // the table. The functions that the indexes call are in sql/expressions.sql.
  (post) => {
    const { id, status, isPublic, listedAt, updatedAt, authorId } = post;
    const tagsAndTitle = [post.tagIds, post.searchTitle];
    const searched = [authorId, ...tagsAndTitle];
    // Lists hold neither pages nor trash. Their indexes leave those out, and so still cover them.
    const isListed = sql`kind = 'post' and trashed_at is null`;
    return [
      // A post in the trash keeps its slug and its key, and stands in the way of neither.
      uniqueIndex("posts_slug_unique").on(post.slug, post.kind).where(sql`trashed_at is null`),
      uniqueIndex("posts_import_key_unique").on(post.importKey).where(sql`trashed_at is null`),
      // Newest or oldest first, and a post's neighbours.
      index("posts_by_date")
        .on(listedAt, id, isPublic, status, updatedAt, authorId)
        .where(isListed),
      // The same order within one status, so that a rare status does not scan past all the others.
      index("posts_by_status_and_date")
        .on(status, listedAt, id, isPublic, updatedAt, authorId)
        .where(isListed),
      // Sorting by title, in either direction.
      index("posts_by_title")
        .on(post.title, id, isPublic, status, updatedAt, authorId)
        .where(isListed),
      // Sorting by last update, the date filters, and the days that the rollup reads post by post.
      index("posts_by_update")
        .on(updatedAt, id, isPublic, status, ...searched)
        .where(isListed),
      // Capped counts, which read the most recently updated matches of each status.
      index("posts_by_status_and_update")
        .on(status, isPublic, updatedAt, id, ...searched)
        .where(isListed),
      // The first and last date among the posts updated in a month. See sql/periods.sql.
      index("posts_by_month_and_date").on(sql`month_of(updated_at)`, listedAt),
      // Counts and searches within one author's posts. It is partial so that it serves only a
      // query that names an author: PostgreSQL 18 would otherwise use it for a skip scan over
      // every author, and read a whole status to find a few posts.
      index("posts_by_author")
        .on(authorId, status, isPublic, updatedAt, id, ...tagsAndTitle)
        .where(sql`author_id is not null and ${isListed}`),
      // The posts of a rare tag, without a join.
      index("posts_by_tag").using("gin", post.tagIds),
      // The posts whose title contains a rare text.
      index("posts_by_trigram").using("gin", sql`trigrams_in(search_title)`),
      // The sample in sql/sample.sql, as an index-only scan. A "lot" is a sample bucket.
      index("posts_by_lot")
        .on(
          sql`lot_of(id)`,
          id,
          status,
          isPublic,
          updatedAt,
          ...searched,
          post.kind,
          post.trashedAt,
        )
        .where(sql`lot_of(id) < 1024`),
      // Tells at once whether the blog holds only sample posts, however many those are.
      index("posts_not_samples").on(post.isSample).where(sql`not is_sample`),
      // Each of these finds a few rows among many: pages, trash, scheduled drafts, renamed posts.
      index("posts_pages").on(id).where(sql`kind = 'page'`),
      index("posts_in_trash").on(post.trashedAt).where(sql`trashed_at is not null`),
      index("posts_by_schedule").on(post.scheduledAt).where(sql`scheduled_at is not null`),
      index("posts_by_feed_slug").on(post.feedSlug).where(sql`feed_slug is not null`),
    ];
  },
);

/**
 * The rollup: how many listed posts were last updated in each UTC month and day. One period can have
 * several rows, which must be summed. The triggers in sql/rollup.sql keep it up to date.
 */
export const postRollup = pgTable(
  "post_tallies",
  {
    start: timestamp("start", { withTimezone: true }).notNull(),
    count: bigint("count", { mode: "number" }).notNull(),
    status: postStatus("status").notNull(),
    isPublic: boolean("is_public").notNull(),
    span: text("span", { enum: ["month", "day"] }).notNull(),
  },
  // Finds the days of one month, and the rows that a write merges its changes with.
  (rollup) => [index("post_tallies_by_start").on(rollup.span, rollup.start)],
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
    // Finds a tag's posts, and the links to delete with a tag.
    index("post_tags_by_tag").on(link.tagId, link.postId),
  ],
);

/** Every word that a post has had, with its stem. The triggers in sql/words.sql fill it. */
export const searchWords = pgTable(
  "search_words",
  { word: bytewiseText("word").notNull(), stem: bytewiseText("stem") },
  (entry) => [
    // Tells a save which of its words are new.
    index("search_words_by_word").on(entry.word),
    // Gives a search the other forms of a word.
    index("search_words_by_stem").on(entry.stem),
  ],
);

/** What the blog remembers about itself. A trigger adds `post_deleted` at the first deletion. */
export const siteValues = pgTable("site_values", {
  name: text("name").primaryKey(),
  value: text("value").notNull(),
});

export type PostStatus = (typeof postStatus.enumValues)[number];
export type PostKind = (typeof postKind.enumValues)[number];
export type BodyFormat = (typeof bodyFormat.enumValues)[number];
