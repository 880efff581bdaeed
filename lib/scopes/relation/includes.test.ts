import { describe, expect, test } from "vitest";
import {
  Author,
  authors,
  Comment,
  db,
  Post,
  postModel,
  posts,
  Shown,
  statements,
} from "../../../test/press";
import { listFor, model, ScopeError } from "..";

test("includes nests to any depth, with one query for each association", async () => {
  statements.length = 0;
  const ann = await Author.includes({ posts: ["tags", { comments: ["children", "parent"] }] })
    .includes({ posts: "editor" })
    .find(1);
  const first = ann.posts.find(({ id }) => id === 1);
  expect([first.tags.length, first.editor.name]).toEqual([2, "Bob"]);
  expect(
    first.comments.find(({ id }) => id === 1).children.map(({ parentId }) => parentId),
  ).toEqual([1, 1]);
  expect(statements).toHaveLength(7);
});

test("a nested include may come back to the same rows, and names a misspelt association", async () => {
  const Writer = model(db, authors)
    .hasMany("posts", () => Signed.order("id"), posts.authorId)
    .define();
  const Signed = model(db, posts).belongsTo("author", Writer, posts.authorId).define();
  const bob = await Writer.includes({ posts: { author: "posts" } }).find(2);
  expect(bob.posts[0].author.posts.map(({ id }) => id)).toEqual([3, 4]);
  expect(() => Writer.includes({ posts: "tags" })).toThrow('posts has no association "tags"');
});

describe("withCount", () => {
  test.each(
    Object.entries({
      "a default scope": Shown,
      "a limit": Post.top(2),
      "an offset": Post.offset(2),
      "a join": Post.joins("comments"),
      "distinct rows": Post.joins("comments").distinct(),
      "distinct values": Post.select("status").distinct(),
      groups: Post.group("status").select("status"),
      none: Post.none(),
    }),
  )("counts what the association gives, with %s", async (_, target) => {
    const Writer = model(db, authors).hasMany("some", target, posts.authorId).define();
    const writers = await Writer.withCount("some").order("id");
    const lists = await Promise.all(writers.map((each) => each.some()));
    expect(writers.map(({ someCount }) => someCount)).toEqual(lists.map(({ length }) => length));
  });

  test("works on the model's own table, and beside select", async () => {
    expect(await Comment.withCount("children", "parent").select("id").order("id").limit(2)).toEqual(
      [
        { id: 1, childrenCount: 2, parentCount: 0 },
        { id: 2, childrenCount: 0, parentCount: 1 },
      ],
    );
  });

  test("can be sorted by, paged and listed", async () => {
    const sorted = Post.withCount("comments").order({ commentsCount: "desc", id: "asc" });
    const ids = [];
    for await (const [post] of sorted.inBatches(1)) ids.push(post.id);
    expect([ids, await sorted.pluck("id")]).toEqual(Array(2).fill([1, 3, 4, 2, 5, 6]));
    expect([await sorted.count(), (await sorted.last()).id]).toEqual([6, 6]);
    expect(
      (await listFor(sorted.joins("tags").distinct())).rows.map(
        ({ commentsCount }) => commentsCount,
      ),
    ).toEqual([3, 0, 0]);
    expect(await sorted.limit(1).deleteAll()).toBe(1);
  });

  test("does not hide a column", () => {
    const Odd = postModel.belongsTo("tagsCount", authors, posts.authorId).define();
    expect(() => Odd.withCount("tags")).toThrow(ScopeError);
  });
});

test("a model may have its own withCount, insertAll and upsertAll", async () => {
  const Own = postModel
    .scope("withCount", (all) => all.draft())
    .method("insertAll", (all) => all.create())
    .method("upsertAll", () => "mine")
    .define();
  expect([await Own.withCount().count(), (await Own.insertAll()).id, Own.upsertAll()]).toEqual([
    3,
    7,
    "mine",
  ]);
});

test("each of options.joins has its condition and a key", async () => {
  const { joins, includes } = Post.joins("author")
    .joins("editor")
    .joins("author")
    .includes({ comments: "parent" }).options;
  expect(new Set(joins.map(({ key }) => key)).size).toBe(2);
  expect(await db.select().from(posts).innerJoin(joins[1].table, joins[1].on)).toHaveLength(4);
  expect(includes).toEqual(["comments"]);
});
