import { and, count, eq, gt, inArray, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { idsOf, Post, posts, Tag } from "../../../test/press";
import { range, ScopeError } from "..";

const MANY_IDS = Array.from({ length: 70_000 }, (_, n) => n + 3);

test("a list can have more values than a statement has parameters", async () => {
  expect(await idsOf(Post.where({ id: MANY_IDS }))).toEqual([3, 4, 5, 6]);
  expect(await idsOf(Post.whereNot({ id: MANY_IDS }))).toEqual([1, 2]);
  expect(
    await idsOf(Tag.where({ name: [...MANY_IDS.map((n) => `"${n}\\,`), "news", null] })),
  ).toEqual([1]);
  expect(await Post.where({ id: MANY_IDS }).deleteAll()).toBe(4);
});

const nested = (first, wrap) => Array(20_000).fill().reduce(wrap, first);

test.each(
  Object.entries({
    "Drizzle's own long list": () => Post.where(inArray(posts.id, MANY_IDS)),
    "nested conditions": () =>
      Post.where(nested(eq(posts.id, 1), (inner) => and(inner, gt(posts.id, 0)))),
    "nested chains": () => nested(Post, (inner) => Post.and(inner)),
  }),
)("%s gives rows, or a ScopeError that names the limit", async (_, chain) => {
  for (const outcome of [chain().count(), chain().updateAll({ views: 0 })]) {
    expect(await outcome.catch((error) => error)).toSatisfy(
      (result) => result > 0 || (result instanceof ScopeError && result.message.includes("limit")),
    );
  }
});

test("an alias in having gives rows, or a ScopeError", async () => {
  const total = count().as("total");
  const grouped = Post.group("authorId").select("authorId", { total });
  expect(await grouped.having(gt(total, 2))).toEqual([{ authorId: 1, total: 3 }]);
  await expect(grouped.having(sql`nope > 2`)).rejects.toThrow(ScopeError);
});

test("an undefined bound throws, unless the range is optional", async () => {
  const bounds = { gte: 40, lte: undefined };
  expect(() => Post.where({ views: range(bounds) })).toThrow("{ optional: true }");
  expect(await idsOf(Post.where({ views: range(bounds, { optional: true }) }))).toEqual([1, 4]);
});
