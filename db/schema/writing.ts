import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
} from "drizzle-orm/pg-core";
import { bytewiseText } from "./column-types";
import { posts } from "./posts";

const ofPost = {
  postId: bigint("post_id", { mode: "number" })
    .notNull()
    .references(() => posts.id, { onDelete: "cascade" }),
};

/** A post's words as they were before a save replaced them. */
export const postVersions = pgTable(
  "post_versions",
  {
    ...ofPost,
    revision: integer("revision").notNull(),
    savedAt: timestamp("saved_at", { withTimezone: true }).notNull(),
    title: text("title").notNull(),
    author: text("author"),
    tags: text("tags").array().notNull(),
    body: text("body").notNull(),
    description: text("description"),
    cover: text("cover"),
    /** Whether readers saw these words. It is null for a version from before that was noted. */
    wasLive: boolean("was_live"),
  },
  (version) => [primaryKey({ columns: [version.postId, version.revision] })],
);

/** What the editor has autosaved of a post that is not a plain draft. It goes live on Update. */
export const pendingChanges = pgTable(
  "pending_changes",
  {
    ...ofPost,
    /** Goes up with every autosave, so that one tab can tell that it would overwrite another. */
    revision: integer("revision").notNull().default(1),
    savedAt: timestamp("saved_at", { withTimezone: true }).notNull().defaultNow(),
    /** The editor's fields that differ from the post, as text. */
    fields: jsonb("fields").$type<Record<string, string>>().notNull(),
  },
  (changes) => [primaryKey({ columns: [changes.postId] })],
);

/** Whoever has the token may read the draft. */
export const previewLinks = pgTable(
  "preview_links",
  { ...ofPost, token: bytewiseText("token").notNull().unique() },
  (link) => [primaryKey({ columns: [link.postId] })],
);

/** The forms that have had their effect, so that one which is sent again gets its first answer. */
export const receipts = pgTable(
  "receipts",
  {
    /** A hash of the form's id and of all that it sent. */
    request: bytewiseText("request").primaryKey(),
    /** A hash of the form's id alone. */
    form: bytewiseText("form").notNull(),
    /** JSON. Only a form's latest is kept, as an editor's answers each hold the whole post. */
    answer: text("answer"),
    madeAt: timestamp("made_at", { withTimezone: true }).notNull().defaultNow(),
  },
  (receipt) => [
    index("receipts_by_form").on(receipt.form),
    index("receipts_by_age").on(receipt.madeAt),
  ],
);

/** The feeds and lists of an imported site, each with this blog's address for the same posts. */
export const listRedirects = pgTable("list_redirects", {
  path: bytewiseText("path").primaryKey(),
  target: text("target").notNull(),
});

/** The addresses that a post once had, here or on another blog, as `addressKey` spells them. */
export const redirects = pgTable(
  "redirects",
  { path: bytewiseText("path").primaryKey(), ...ofPost },
  // Finds the addresses to export or delete with a post.
  (redirect) => [index("redirects_by_post").on(redirect.postId)],
);
