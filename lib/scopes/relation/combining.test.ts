import { gt, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { dialect } from "../../../test/engine";
import { Author, authors, idsOf, Person, Post, postModel, posts, Shown } from "../../../test/press";
import { range, ScopeError } from "..";

const ann = () => Author.find(1);
const bob = () => Author.find(2);

describe("merge", () => {
  test("whereHas is about no column, so it neither replaces a condition nor is replaced", async () => {
    expect(await idsOf((await ann()).posts().merge(Post.whereHas("author")))).toEqual([1, 2, 5]);
    expect(await idsOf(Post.where({ id: 1 }).merge(Post.whereHas("comments")))).toEqual([1]);
    expect(await idsOf(Post.whereHas("tags").merge(Post.whereHas("comments")))).toEqual([1]);
    expect(await idsOf(Post.whereHas("comments").unscope({ where: "id" }))).toEqual([1, 3, 4]);
  });

  test.each([
    ["a list", Post.where({ id: [1, 2] })],
    ["a range", Post.where({ id: range({ gte: 1, lte: 2 }) })],
    ["a negation", Post.whereNot({ id: 3 })],
    ["a subquery", Post.where({ id: Post.draft() })],
    ["an OR", Post.where({ id: 1 }).or(Post.where({ id: 2 }))],
  ])("replaces %s on the same column", async (_, relation) => {
    expect(await idsOf(relation.merge(Post.where({ id: 3 })))).toEqual([3]);
  });

  test("keeps an OR of several columns, and raw SQL", async () => {
    const either = Post.where({ id: 1 }).or(Post.draft());
    expect(await idsOf(either.merge(Post.where({ id: [2, 3] })))).toEqual([2]);
    expect(await idsOf(Post.where(gt(posts.id, 3)).merge(Post.where({ id: [3, 4] })))).toEqual([4]);
  });

  test("never replaces an owner's key, also inside an OR", async () => {
    const [anns, bobs] = [(await ann()).posts(), (await bob()).posts()];
    expect(await idsOf(anns.merge(Post.where({ authorId: 2 })))).toEqual([]);
    expect(await idsOf(anns.merge(bobs))).toEqual([]);
    expect(await idsOf(anns.or(bobs).merge(Post.where({ authorId: null })))).toEqual([]);
    expect(await idsOf(Post.where({ authorId: 2 }).merge(anns))).toEqual([1, 2, 5]);
    const twice = Post.where({ authorId: 1 }).and(anns);
    expect(await idsOf(twice.merge(Post.where({ authorId: 2 })))).toEqual([]);
  });

  test("repeats the other side's unscope and reorder, but `and` removes no condition", async () => {
    const cleared = Post.unscope({ where: "status" });
    expect(await Post.draft().merge(cleared).count()).toBe(6);
    expect(await Post.draft().and(cleared).count()).toBe(3);
    const sorted = Post.order("views").merge(Post.reorder({ id: "desc" }).limit(2));
    expect(await sorted.pluck("id")).toEqual([6, 5]);
  });

  test("says a repeated condition once", () => {
    expect(Post.draft().merge(Post.draft()).and(Post.draft()).toSQL().params).toEqual(["draft"]);
  });

  test("brings a joined model's conditions, order and limit, before the join or after", async () => {
    const lastActive = Person.active().order({ name: "desc" }).limit(2);
    expect(await Post.joins("author").merge(lastActive).pluck("authorId")).toEqual([1, 1]);
    expect(await idsOf(Post.merge(Person.active()).joins("author"))).toEqual([1, 2, 5]);
  });

  test("a joined model's unscope leaves this model's conditions alone", async () => {
    expect(await idsOf(Shown.joins("author").merge(Person.unscope("where")))).toEqual([1, 2, 3]);
  });

  test("a model that is not joined is an error that says what to do", async () => {
    await expect(Post.whereHas("author").merge(Person.active())).rejects.toThrow(
      /not joined.*authors/,
    );
    await expect(Post.merge(Person.where(sql`${authors.active}`)).count()).rejects.toThrow(
      ScopeError,
    );
  });

  test.each([
    ["an order", () => Post.whereHas("author").merge(Person.order("name"))],
    ["a subquery", () => Post.where({ id: Post.merge(Person.active()) }).deleteAll()],
    ["a group", () => Post.merge(Person.group("name")).count()],
  ])("so is %s that uses such a model", async (_, run) => {
    await expect(async () => run()).rejects.toThrow(ScopeError);
  });

  test("a joined model's unscope of this table's columns is about its own join", async () => {
    const anyPosts = Author.joins("posts").merge(Post.unscope({ where: "hidden" }));
    expect(await idsOf(Shown.joins("author").merge(anyPosts).distinct())).toEqual([1, 2, 3]);
  });

  test("repeats an unscope that both sides have made", async () => {
    const any = Post.unscope({ where: "status" });
    expect(await any.draft().merge(any).count()).toBe(6);
  });

  test.each(["merge", "and", "or"])("%s takes only a relation", (method) => {
    expect(() => Post[method]({ id: 1 })).toThrow(/must be a relation.*not a plain object/);
    expect(() => Post[method](undefined)).toThrow(ScopeError);
  });
});

describe("or", () => {
  test("each side keeps its own owner", async () => {
    const either = (await ann())
      .posts()
      .draft()
      .or((await bob()).posts());
    expect(await idsOf(either)).toEqual([2, 3, 4]);
  });

  test("what both sides ask for stays outside, for create and unscope", async () => {
    const side = () => Post.where({ tenant: 2, id: [1, 3, 5, 6] }).whereNot({ views: 50 });
    const either = side().draft().or(side().popular());
    expect(either.build()).toEqual({ tenant: 2 });
    expect(await idsOf(either.unscope({ where: ["tenant", "id"] }))).toEqual([2, 3, 4, 6]);
  });

  test("a thousand alternatives run, nested either way", async () => {
    const each = Array.from({ length: 1001 }, (_, id) => Shown.where({ id: id + 3 }));
    expect(await idsOf(each.reduce((all, one) => all.or(one)))).toEqual([3, 6]);
    expect(await idsOf(each.reduce((all, one) => one.or(all)))).toEqual([3, 6]);
  });

  test.each([
    ["order", Post.order("id")],
    ["distinct", Post.distinct()],
    ["group", Post.group("status")],
    ["joins", Post.joins("author")],
    ["joins", Post.leftJoins("author")],
    ...(dialect === "sqlite" ? [] : [["lock", Post.lock()]]),
  ])("refuses sides that differ in %s", (part, relation) => {
    expect(() => Post.draft().or(relation)).toThrow(`not in ${part}`);
    expect(() => relation.or(Post.draft())).toThrow(`not in ${part}`);
  });

  test("a side may unscope its order or its conditions", async () => {
    const sorted = Post.order({ id: "desc" });
    expect(await sorted.draft().or(sorted.popular().unscope("order")).pluck("id")).toEqual([
      6, 4, 3, 2, 1,
    ]);
    const second = Post.draft().where({ id: 3 }).unscope({ where: "status" });
    expect(await idsOf(Post.where({ id: 1 }).or(second))).toEqual([1, 3]);
  });
});

describe("a scope's body", () => {
  const Scoped = postModel
    .scope("topTwo", (posts) => posts.where({ id: posts.top(2) }))
    .scope("draftOrFirst", (posts) => posts.draft().or(Post.where({ id: [1, 3] })))
    .scope("firstOrDraft", (posts) => Post.where({ id: [1, 3] }).or(posts.draft()))
    .scope("quietDraft", (posts) => posts.where({ views: range({ lt: 35 }) }).merge(posts.draft()))
    .define();

  test("a subquery on its own relation is of the whole model, wherever the scope stands", async () => {
    expect(await idsOf(Scoped.topTwo())).toEqual([1, 4]);
    expect(await idsOf(Scoped.where({ authorId: 1 }).topTwo())).toEqual([1]);
    expect(await idsOf(Scoped.select("id", "views").draft().topTwo())).toEqual([4]);
  });

  test("keeps the chain, even where one side of an or starts again from a model", async () => {
    const anns = Scoped.where({ authorId: 1 }).order("id").limit(5);
    expect(await anns.draftOrFirst().pluck("id")).toEqual([1, 2]);
    expect(await anns.firstOrDraft().pluck("id")).toEqual([1, 2]);
  });

  test("keeps its own conditions when it merges its relation with itself", async () => {
    expect(await idsOf(Scoped.popular().quietDraft())).toEqual([6]);
  });

  test("many scopes with an or in each take no longer than a few", async () => {
    let chain = Scoped.all();
    for (let turn = 0; turn < 60; turn++) chain = chain.draftOrFirst();
    expect(await chain.count()).toBe(5);
  });
});
