import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db, dialect, driver } from "../../../test/engine";
import { likeD1, likePlanetScale } from "../../../test/engine/hosted";
import { comments, idsOf, Post, postModel, posts, Tag, tags } from "../../../test/press";
import { listFor, ScopeError } from "..";

const numbers = (count) => Array.from({ length: count }, (_, n) => n + 1);
const Listed = postModel
  .textFilter("q", [posts.status, posts.views])
  .facet("status", { values: posts.status, multiple: true })
  .facet("views", { values: posts.views, multiple: true })
  .facet("hidden", { values: posts.hidden })
  .facet("tenant", { values: posts.tenant })
  .facet("tag", { association: "tags", values: tags.name })
  .facet("spam", { association: "comments", values: comments.spam })
  .filter("unsigned", {}, (all) => all.where({ authorId: null }))
  .define();

/** What holds on either service. `hosted` is the limited connection. */
function testsOn(hosted) {
  const list = (address) =>
    listFor(Listed.using(hosted), new URLSearchParams(address), { style: "named" });

  test("long lists and many rows work", async () => {
    const Hosted = Post.using(hosted);
    expect(await Hosted.insertAll(numbers(5000).map((views) => ({ views, authorId: views })))).toBe(
      5000,
    );
    expect(await Hosted.upsertAll(numbers(500).map((id) => ({ id, views: -1 })))).toBe(500);
    expect(await Hosted.where({ id: numbers(70_000), views: -1 }).count()).toBe(500);
    const rows = await Hosted.includes("author", "tags").withCount("comments").order("id");
    expect([rows.length, rows[0].tags.length, rows[0].commentsCount]).toEqual([5006, 2, 3]);
    expect(await Hosted.where({ id: numbers(6000) }).deleteAll()).toBe(5006);
  });

  test("a row is created, also with its link", async () => {
    const post = await Post.using(hosted).create({ views: 7 });
    expect(await post.tags().create({ name: "new" })).toEqual({ id: 4, name: "new" });
    expect(await idsOf(Post.whereHas("tags", (all) => all.where({ name: "new" })))).toEqual([7]);
  });

  test("a write of several statements is all or nothing", async () => {
    const rows = [
      ...numbers(20_000).map(() => ({ name: sql`'computed'` })),
      { id: 1, name: "taken" },
    ];
    await expect(
      Tag.using(hosted).insertAll(rows.slice(dialect === "sqlite" ? -500 : 0)),
    ).rejects.toThrow();
    expect(await Tag.count()).toBe(3);
  });

  test("no address makes a list throw", async () => {
    const views = numbers(50).map((value) => ["views", `${value}`]);
    const texts = numbers(50).map((length) => ["q", "é".repeat(4 * length)]);
    for (const address of ["", "tag=news&status=draft", { q: "x".repeat(200) }, views, texts]) {
      const { total, problems, scopes } = await list(address);
      expect(total.value).toBe(
        (await listFor(Listed, new URLSearchParams(scopes), { style: "named" })).total.value,
      );
      expect(problems.length).toBe(address === texts && dialect === "sqlite" ? 1 : 0);
    }
  });
}

describe.runIf(driver === "libsql")("within D1's limits", () => {
  testsOn(likeD1(db.$client));

  test("without a batch, a write that needs several statements is refused", async () => {
    const post = await Post.using(likeD1(db.$client, { hasBatch: false })).find(3);
    await expect(post.tags().create({ name: "new" })).rejects.toThrow("no transactions");
    expect(await Tag.count()).toBe(3);
  });

  test("Drizzle's own long list is a ScopeError", async () => {
    const long = sql`${posts.id} in ${numbers(101)}`;
    await expect(Post.using(likeD1(db.$client)).where(long)).rejects.toThrow(ScopeError);
  });
});

describe.runIf(driver === "mysql2")("within PlanetScale's limits", () => {
  const hosted = likePlanetScale(db.$client);
  testsOn(hosted);

  test("more rows than one query may give can be written, and read in batches", async () => {
    const Hosted = Tag.using(hosted);
    expect(await Hosted.insertAll(numbers(100_001).map(() => ({ name: "x" })))).toBe(100_001);
    await expect(Hosted.pluck("id")).rejects.toThrow(ScopeError);
    let seen = 0;
    for await (const batch of Hosted.inBatches(50_000)) seen += batch.length;
    expect(seen).toBe(100_004);
  });
});
