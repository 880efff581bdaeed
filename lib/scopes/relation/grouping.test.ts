import { asc, count, desc, gt, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { byDialect, dialect } from "../../../test/engine";
import { authors, comments, db, idsOf, Post, posts } from "../../../test/press";
import { ScopeError } from "..";

const entries = async (calculation) => [...(await calculation)];

describe("group", () => {
  const byStatus = Post.group("status").order("status");

  test("each calculation gives a Map", async () => {
    expect(await byStatus.count()).toEqual(new Map(Object.entries({ draft: 3, published: 3 })));
    const { sum, average, minimum, maximum } = byStatus;
    const results = [sum, average, minimum, maximum].map((each) => each.call(byStatus, "views"));
    const ofPublished = (await Promise.all(results)).map((map) => map.get("published"));
    expect(ofPublished).toEqual([100, 100 / 3, 20, 50]);
    expect(await byStatus.none().count()).toEqual(new Map());
  });

  test("a key may be null, a joined column, an expression or a list", async () => {
    expect((await Post.group("authorId").count()).get(null)).toBe(1);
    expect((await Post.joins("author").group(authors.name).count()).get("Ann")).toBe(3);
    const isPopular = sql`${posts.views} >= ${30}`.mapWith(Boolean);
    expect(await entries(Post.group(isPopular).order(desc(isPopular)).count())).toEqual([
      [true, 4],
      [false, 2],
    ]);
    expect((await entries(byStatus.group("hidden").order("hidden").count()))[0]).toEqual([
      ["draft", false],
      2,
    ]);
  });

  test("having, the order and the limit apply to the groups", async () => {
    const byAuthor = Post.group("authorId");
    expect(await entries(byAuthor.having(gt(count(), 2)).count())).toEqual([[1, 3]]);
    expect(await entries(byAuthor.order(desc(count())).offset(1).limit(1).count())).toEqual([
      [2, 2],
    ]);
    const either = byAuthor.having({ authorId: null }).or(byAuthor.having(gt(count(), 2)));
    expect((await either.count()).size).toBe(2);
    expect(await byAuthor.having(gt(count(), 2)).unscope("group", "having").count()).toBe(6);
  });

  test("a list's order does not stop its groups from being counted", async () => {
    expect((await Post.order("views").group("status").count()).size).toBe(2);
  });

  test("groups are rows, which can be loaded, paged and tested for", async () => {
    const total = count().as("total");
    const totals = Post.group("authorId").select("authorId", { posts: total }).order(asc(total));
    const seen = [];
    for await (const batch of totals.inBatches(1)) seen.push(...batch);
    expect(seen.map(({ posts }) => posts)).toEqual([1, 2, 3]);
    expect([await totals.first(), await totals.limit(2).last()]).toEqual(seen.slice(0, 2));
    expect(await totals.having(gt(count(), 3)).exists()).toBe(false);
  });

  test("grouped by the primary key, rows are whole and can be written", async () => {
    const discussed = Post.joins("comments")
      .group("id")
      .having(gt(count(comments.id), 1));
    expect(await discussed.includes("author")).toMatchObject([{ id: 1, author: { name: "Ann" } }]);
    expect(await discussed.updateAll({ views: 0 })).toBe(1);
  });

  test.each([
    ["whole rows", () => byStatus.toArray()],
    ["another column", () => byStatus.pluck("views")],
    ["another order", () => byStatus.order("views").pluck("status")],
    ["a limit in another order", () => Post.order("views").group("status").limit(1).count()],
    ["an association", () => byStatus.select("status").includes("author").toArray()],
    ["deleting", () => byStatus.deleteAll()],
    ["a lock", () => byStatus.lock().count()],
    ["having another column", () => byStatus.having({ views: 1 }).count()],
    ["having alone", () => Post.having(gt(count(), 1)).toArray()],
  ])("refuses %s", async (_, run) => {
    await expect(async () => run()).rejects.toThrow(ScopeError);
  });
});

describe("distinct", () => {
  const commented = Post.joins("comments").distinct();

  test("leaves out the rows that a join repeats", async () => {
    expect(await idsOf(commented)).toEqual([1, 3, 4]);
    expect([await commented.count(), await commented.distinct(false).count()]).toEqual([3, 5]);
    expect(await commented.exists({ id: 1 })).toBe(true);
    expect(await commented.offset(3).exists()).toBe(false);
    expect((await commented.group("status").count()).get("published")).toBe(2);
  });

  test("rows can be sorted by an expression, paged, and deleted under a limit", async () => {
    const sorted = commented.order(sql`${posts.views} % ${40}`);
    const { rows, next } = await sorted.page({ size: 2 });
    expect(rows.map(({ id }) => id)).toEqual([4, 1]);
    expect((await sorted.page({ size: 2, after: next })).rows).toMatchObject([{ id: 3 }]);
    expect(await commented.order("views").limit(2).deleteAll()).toBe(2);
  });

  test("with select or pluck, and in a calculation, it is the values that are distinct", async () => {
    const views = Post.distinct().select("views");
    expect(await Post.distinct().order("views").pluck("views")).toEqual([10, 20, 30, 40, 50]);
    expect([await views.count(), await views.last()]).toEqual([5, { views: 50 }]);
    expect(await Post.distinct().sum("views")).toBe(150);
  });

  test("an order that is not selected is an error", async () => {
    await expect(Post.distinct().order("id").pluck("status")).rejects.toThrow("posts.id");
  });
});

describe.skipIf(dialect === "sqlite")("lock", () => {
  const LOCK_NOT_AVAILABLE = byDialect(/^55P03$/, { mysql: /^ER_LOCK_/ });
  const elsewhere = (relation) => db.transaction((tx) => idsOf(relation.using(tx)));

  test("holds the rows until the transaction ends", async () => {
    const free = Post.draft().lock("update", { skipLocked: true });
    await db.transaction(async (tx) => {
      await Post.using(tx).leftJoins("author").lock().find(2);
      expect(await elsewhere(free)).toEqual([4, 6]);
      if (dialect === "postgres") expect(await free.updateAll({ views: 0 })).toBe(2);
      else await expect(free.updateAll({ views: 0 })).rejects.toThrow("always waits");
      await expect(
        elsewhere(Post.lock(byDialect("share", { mysql: "update" }), { noWait: true })),
      ).rejects.toMatchObject({
        cause: { code: expect.stringMatching(LOCK_NOT_AVAILABLE) },
      });
    });
    expect([await elsewhere(free), await free.count()]).toEqual([[2, 4, 6], 3]);
  });

  test("takes only the known strengths", () => {
    expect(() => Post.lock("update; drop table posts")).toThrow(ScopeError);
  });
});
