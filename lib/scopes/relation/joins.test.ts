import { eq, isNull } from "drizzle-orm";
import { expect, test } from "vitest";
import { alias, byDialect } from "../../../test/engine";
import {
  authors,
  Comment,
  comments,
  db,
  idsOf,
  Person,
  Post,
  postModel,
  posts,
  taggings,
} from "../../../test/press";
import { model } from "..";

test("a table's first join keeps its name, and a later one has its association's", async () => {
  const both = Post.joins("author").joins("editor");
  expect(await idsOf(both)).toEqual([1, 3, 4, 5]);
  expect(await idsOf(both.merge(Person.active()))).toEqual([1, 5]);
  expect(await idsOf(both.where(eq(alias(authors, "editor").name, "Bob")))).toEqual([1]);
});

test("a later join's columns can be selected and grouped by", async () => {
  const { name } = alias(authors, "checker");
  for (const target of [Person, Person.active()]) {
    const Checked = postModel.belongsTo("checker", target, posts.editorId).define();
    const both = Checked.joins("author").joins("checker");
    expect(await both.select({ name }).find(3)).toEqual({ name: "Ann" });
    expect((await both.group(name).count()).get("Ann")).toBe(3);
  }
});

test("a table can be joined to itself", async () => {
  expect(await idsOf(Comment.joins("children"))).toEqual([1, 1]);
  expect(await idsOf(Comment.joins("parent").leftJoins("children").spam())).toEqual([5]);
  expect(await idsOf(Comment.whereMissing("children"))).toEqual([2, 3, 4, 5]);
});

test("each join of a table has its own association's scope", async () => {
  const Scoped = postModel
    .hasMany("spam", Comment.spam(), comments.postId)
    .belongsTo("activeEditor", Person.active(), posts.editorId)
    .hasMany("labels", () => Post.none(), { from: taggings.postId, to: taggings.tagId })
    .define();
  expect(await idsOf(Scoped.joins("comments").joins("spam").distinct())).toEqual([1, 3]);
  expect(await idsOf(Scoped.joins("author").joins("activeEditor"))).toEqual([3, 4, 5]);
  expect(await idsOf(Scoped.joins("tags").joins("labels"))).toEqual([]);
});

const ByActive = postModel
  .defaultScope((posts) => posts.joins("author").merge(Person.active()))
  .define();

test("a joined model's default scope may filter on a join of its own", async () => {
  const Remark = model(db, comments).belongsTo("post", ByActive, comments.postId).define();
  expect(await idsOf(Remark.joins("post"))).toEqual([1, 2, 5]);
  expect(await idsOf(Remark.leftJoins("post").where(isNull(posts.id)))).toEqual([3, 4]);
  const Editor = model(db, authors).hasMany("edited", ByActive, posts.editorId).define();
  expect(await idsOf(Editor.joins("edited"))).toEqual([1, 2]);
});

test("merge joins onward from a joined model", async () => {
  const Remark = model(db, comments).belongsTo("post", Post, comments.postId).define();
  const byActive = Post.joins("author").merge(Person.active());
  expect(await idsOf(Remark.joins("post").merge(byActive))).toEqual([1, 2, 5]);
});

test("leftJoins keeps the rows with no match, and an inner join of the same wins", async () => {
  expect(await idsOf(Post.leftJoins("tags"))).toEqual([1, 1, 2, 3, 4, 5, 6]);
  expect(await idsOf(Post.leftJoins("author").joins("author"))).toEqual([1, 2, 3, 4, 5]);
  const left = Post.leftJoins("author").joins("author").unscope("joins");
  expect(await left.count()).toBe(6);
  expect(await Post.leftJoins("comments").unscope("leftJoins").count()).toBe(6);
});

test("pages sorted by a left-joined column keep the rows where it is missing", async () => {
  const ids = [];
  for await (const [post] of Post.leftJoins("author").order(authors.name).inBatches(1)) {
    ids.push(post.id);
  }
  expect(ids).toEqual(byDialect([6, 1, 2, 5, 3, 4], { postgres: [1, 2, 5, 3, 4, 6] }));
});

test("a table that is spelt out twice needs an alias", async () => {
  const twice = Post.joins("author").joins(authors, eq(authors.id, posts.editorId));
  await expect(twice).rejects.toThrow("Join an alias()");
  const ByActive = postModel.belongsTo("writer", Person.active(), posts.authorId).define();
  expect(
    await ByActive.joins("writer").joins(authors, eq(authors.id, posts.authorId)).count(),
  ).toBe(3);
});
