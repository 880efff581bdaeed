// A small press, whose posts have two authors each, for the rules that need more than shirts have.
import { beforeEach } from "vitest";
import { model, range } from "../../lib/scopes";
import { givenTable } from "../engine";
import { db, statements } from "../shirts/database";
import { authors, comments, posts, taggings, tags } from "./schema";

export * from "./schema";
export { db, statements };

const POSTS = [
  ["published", 50, false, 1, 1, 2],
  ["draft", 10, false, 1, 1, null],
  ["published", 30, false, 2, 2, 1],
  ["draft", 40, true, 1, 2, 1],
  ["published", 20, true, 2, 1, 1],
  ["draft", 30, false, 2, null, null],
] as const;

beforeEach(async () => {
  await givenTable(authors, [{ name: "Ann" }, { name: "Bob", active: false }, { name: "Cy" }]);
  await givenTable(
    posts,
    POSTS.map(([status, views, hidden, tenant, authorId, editorId]) => ({
      status,
      views,
      hidden,
      tenant,
      authorId,
      editorId,
    })),
  );
  await givenTable(comments, [
    { postId: 1 },
    { postId: 1, parentId: 1 },
    { postId: 3, spam: true },
    { postId: 4 },
    { postId: 1, parentId: 1, spam: true },
  ]);
  await givenTable(tags, [{ name: "news" }, { name: "sport" }, { name: "unused" }]);
  await givenTable(taggings, [
    { postId: 1, tagId: 1 },
    { postId: 1, tagId: 2 },
    { postId: 2, tagId: 1 },
    { postId: 5, tagId: 2 },
  ]);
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
