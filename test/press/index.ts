// A small press, whose posts have two authors each, for the rules that need more than shirts have.
import { beforeEach } from "vitest";
import { model, range } from "../../lib/scopes";
import { db, statements } from "../shirts/database";
import { authors, comments, posts, taggings, tags } from "./schema";

export * from "./schema";
export { db, statements };

const PRESS = `
  create table authors (id serial primary key, name text not null, active bool not null default true);
  create table posts (
    id serial primary key, status text not null default 'draft', views int not null default 0,
    hidden bool not null default false, tenant int not null default 1, author_id int, editor_id int
  );
  create table comments (
    id serial primary key, post_id int not null, parent_id int, spam bool not null default false
  );
  create table tags (id serial primary key, name text not null);
  create table taggings (post_id int not null, tag_id int not null);

  insert into authors (name, active) values ('Ann', true), ('Bob', false), ('Cy', true);
  insert into posts (status, views, hidden, tenant, author_id, editor_id) values
    ('published', 50, false, 1, 1, 2),
    ('draft',     10, false, 1, 1, null),
    ('published', 30, false, 2, 2, 1),
    ('draft',     40, true,  1, 2, 1),
    ('published', 20, true,  2, 1, 1),
    ('draft',     30, false, 2, null, null);
  insert into comments (post_id, parent_id, spam) values
    (1, null, false), (1, 1, false), (3, null, true), (4, null, false), (1, 1, true);
  insert into tags (name) values ('news'), ('sport'), ('unused');
  insert into taggings values (1, 1), (1, 2), (2, 1), (5, 2);`;

beforeEach(async () => {
  await db.$client.unsafe(PRESS);
});

export const Tag = model(db, tags).define();

export const Comment = model(db, comments)
  .hasMany("children", comments, comments.parentId)
  .belongsTo("parent", comments, comments.parentId)
  .scope("spam", (comments) => comments.where({ spam: true }))
  .define();

export const Person = model(db, authors)
  .scope("active", (authors) => authors.where({ active: true }))
  .define();

/** The declarations of `Post`, from which a test can start a model of its own. */
export const postModel = model(db, posts)
  .belongsTo("author", Person, posts.authorId)
  .belongsTo("editor", Person, posts.editorId)
  .hasMany("comments", Comment, comments.postId)
  .hasMany("tags", Tag, { from: taggings.postId, to: taggings.tagId })
  .scopes(["draft", "published"], (posts, status) => posts.where({ status }))
  .scope("popular", (posts) => posts.where({ views: range({ gte: 30 }) }))
  .scope("top", (posts, count: number) => posts.order({ views: "desc" }).limit(count));

export const Post = postModel.define();
export const Shown = postModel.defaultScope((posts) => posts.where({ hidden: false })).define();
export const Author = model(db, authors).hasMany("posts", Post, posts.authorId).define();

/** The ids of a relation's rows, lowest first, with any repeats. */
export async function idsOf(relation): Promise<number[]> {
  return (await relation).map(({ id }) => id).sort((one, other) => one - other);
}
