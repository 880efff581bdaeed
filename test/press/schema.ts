import { boolean, integer, serial, table, text } from "../engine";

export const authors = table("authors", {
  id: serial("id").primaryKey(),
  name: text("name").notNull(),
  active: boolean("active").notNull().default(true),
});

export const posts = table("posts", {
  id: serial("id").primaryKey(),
  status: text("status", { enum: ["draft", "published"] })
    .notNull()
    .default("draft"),
  views: integer("views").notNull().default(0),
  hidden: boolean("hidden").notNull().default(false),
  tenant: integer("tenant").notNull().default(1),
  authorId: integer("author_id"),
  editorId: integer("editor_id"),
});

export const comments = table("comments", {
  id: serial("id").primaryKey(),
  postId: integer("post_id").notNull(),
  parentId: integer("parent_id"),
  spam: boolean("spam").notNull().default(false),
});

export const tags = table("tags", {
  id: serial("id").primaryKey(),
  name: text("name").notNull(),
});

export const taggings = table("taggings", {
  postId: integer("post_id").notNull(),
  tagId: integer("tag_id").notNull(),
});
