import { asc, desc, eq, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { dialect, givenTable, table, uuid } from "../../../test/engine";
import { authors, db, idsOf, Post, postModel, posts } from "../../../test/press";
import { Shirt } from "../../../test/shirts";
import { model, RecordNotFoundError, range, ScopeError, scopesFor } from "..";

describe("whereNot", () => {
  test.each([
    ["a value, which a null does not fail", { authorId: 1 }, [3, 4]],
    ["null", { editorId: null }, [1, 3, 4, 5]],
    ["a list with null", { authorId: [2, null] }, [1, 2, 5]],
    ["an empty list", { id: [] }, [1, 2, 3, 4, 5, 6]],
    ["a range", { views: range({ gte: 20, lt: 50 }) }, [1, 2]],
    ["several columns together", { status: "draft", hidden: false }, [1, 3, 4, 5]],
    ["a subquery", { id: Post.draft() }, [1, 3, 5]],
    ["raw SQL", sql`views = 30 or hidden`, [1, 2]],
    ["nothing", {}, [1, 2, 3, 4, 5, 6]],
  ])("negates %s", async (_, conditions, ids) => {
    expect(await idsOf(Post.whereNot(conditions))).toEqual(ids);
  });

  test("can be unscoped by its column, and gives create no value", async () => {
    expect(await Post.whereNot({ status: "draft" }).unscope({ where: "status" }).count()).toBe(6);
    expect(Post.whereNot({ views: 1 }).build()).toEqual({});
  });
});

test("whereMissing is the rest of whereHas, also where keys are null", async () => {
  expect(await idsOf(Post.whereMissing("editor"))).toEqual([2, 6]);
  expect(await idsOf(Post.whereMissing("tags").whereMissing("comments"))).toEqual([6]);
  expect(await idsOf(Post.whereMissing("comments", (all) => all.spam()))).toEqual([2, 4, 5, 6]);
});

describe("a value that the column cannot hold", () => {
  test.each(["nope", "", "1.5", 1.5, 2 ** 31, 10n ** 30n, Number.NaN])(
    "%s finds nothing",
    async (id) => {
      await expect(Post.find(id)).rejects.toThrow(RecordNotFoundError);
      expect(await idsOf(Post.where({ id: [id, "2"] }))).toEqual([2]);
      expect(await Post.whereNot({ id }).count()).toBe(6);
    },
  );

  test("also for a uuid, an enum and text", async () => {
    const id = "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11";
    const keys = table("tokens", { id: uuid("id").primaryKey() });
    await givenTable(keys, [{ id }]);
    const Key = model(db, keys).define();
    await expect(Key.find("nope")).rejects.toThrow(RecordNotFoundError);
    const spelt = dialect === "postgres" ? id.toUpperCase().replaceAll("-", "") : id;
    expect(await Key.find(spelt)).toEqual({ id });
    expect(
      await Shirt.where({ color: "green" })
        .or(Shirt.where({ name: "\0" }))
        .count(),
    ).toBe(0);
  });

  test("is still a bound", async () => {
    expect(await Post.where({ views: range({ gt: 29.5, lt: 2 ** 70 }) }).count()).toBe(4);
    expect(await Post.where({ views: range({ lt: Number.POSITIVE_INFINITY }) }).count()).toBe(6);
  });
});

test.each([
  sql`status asc, id desc`,
  sql`${posts.status}, ${desc(posts.id)}`,
  sql.join([asc(posts.status), desc(posts.id)], sql`, `),
  sql`coalesce(status, ',', ')') nulls first, ${dialect === "postgres" ? sql`(array[id, 0])[1]` : sql`(id)`} DESC`,
])("raw SQL with several terms can be reversed and paged: %#", async (terms) => {
  const sorted = Post.order(terms);
  const ids = [];
  for await (const [post] of sorted.inBatches(1)) ids.push(post.id);
  expect([ids, await sorted.pluck("id")]).toEqual(Array(2).fill([6, 4, 2, 5, 3, 1]));
  expect((await sorted.last()).id).toBe(1);
});

test("a model may have scopes, methods and extensions with the newer built-ins' names", async () => {
  const Own = postModel
    .scope("group", (posts, tenant: number) => posts.where({ tenant }))
    .filter("distinct", {}, (posts) => posts.draft())
    .method("lock", (posts) => posts.updateAll({ hidden: true }))
    .define()
    .extending({ having: (posts) => posts.count() });
  expect(await scopesFor(Own.group(1), "scopes[]=distinct").having()).toBe(2);
  expect(await Own.group(2).lock()).toBe(3);
});

test.each(
  Object.entries({
    "a model of nothing": () => model(db, undefined),
    "no database": () => model(undefined, posts).define().count(),
    "text as a condition": () => Post.where("id = 1"),
    "a promise as a condition": () => Post.where(Promise.resolve({ id: 1 })).deleteAll(),
    "a relation as a condition": () => Post.where(Post.draft()),
    "nothing to negate": () => Post.whereNot(undefined),
    "text for a time": () => Shirt.where({ washedAt: "2024-01-01" }),
    "an invalid time": () => Shirt.where({ washedAt: new Date("never") }),
    "an unknown bound": () => Post.where({ id: range({ above: 1 }) }),
    "a subquery of two columns": () => Post.where({ id: Post.select("id", "views") }).count(),
    "bounds without range": () => Post.where({ views: { gt: 1 } }),
    "a promise as a value": () => Post.whereNot({ id: Post.pluck("id") }),
    "conditions for deleteAll": () => Post.deleteAll({ id: 1 }),
    "conditions for updateAll": () => Post.updateAll({ views: 0 }, { id: 1 }),
    "a number for first": () => Post.first(3),
    "a column to count": () => Post.count("authorId"),
    "several ids to find": () => Post.find([1, 2]),
    "several rows to create": () => Post.create([{ views: 1 }]),
    "an order on a table that is only included": () => Post.includes("author").order(authors.name),
    "a filter with no options": () => postModel.filter("all", (posts) => posts),
    "null as a condition": () => Post.where(null),
    "the sum of text": () => Post.sum("status"),
    "the greatest boolean": () => Post.maximum("hidden"),
    "no order": () => Post.order(undefined),
    "a column with no name": () => Post.select(posts.id),
    "a number to select": () => Post.select({ one: 1 }),
    "nothing to join": () => Post.joins(undefined),
    "two associations to join": () => Post.joins("author", "editor"),
    "a join with no condition": () => Post.leftJoins(posts),
    "an object to narrow by": () => Post.whereHas("comments", { spam: true }),
    "an unknown association": () => Post.whereMissing("likes"),
    "nothing to group by": () => Post.group(null),
    "a column for distinct": () => Post.distinct("status"),
    "nothing to unscope": () => Post.unscope(null),
    "nothing to extend with": () => Post.extending(null),
    "no values to find by": () => Post.findBy(undefined),
    "no values to set": () => Post.where(eq(posts.id, 1)).updateAll({}),
    "null to create": () => Post.create(null),
    "no page": () => Post.page(),
    "no family": () => postModel.scopes(undefined, () => {}),
    "no base for filters": () => scopesFor(undefined, ""),
  }),
)("%s is a ScopeError", async (_, misuse) => {
  await expect(async () => misuse()).rejects.toThrow(ScopeError);
});
