import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { database, transaction } from "../../db/connection";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { form } from "../../test/writing";
import { readBulkAction, runBulkAction } from "../bulk-actions";
import { limits } from "../helpers/limits";
import { failureFor } from "../http/failure";
import { importRecords } from "../import";
import { removeSamples } from "../import/samples";
import { createPost, updatePost } from "../posts/saving";
import { countsFor, scopesFor } from "../scopes";
import { restoreFromTrash, trashPost } from "../trash";
import { Post } from "./post";
import { Tag } from "./tag";

withBlogDatabase();

const STATUSES = ["published", "draft", "archived"] as const;
const hoursAgo = (hours: number) => new Date(Date.now() - hours * 3_600_000).toISOString();
const many = (count: number, name: string) =>
  Array.from({ length: count }, (_, index) => ({
    title: `${name} ${index}`,
    status: STATUSES[index % 3],
    tags: [`t${index % 4}`],
    sample: index % 5 === 0,
    updatedAt: hoursAgo(index * 211),
  }));

/** Compares what the triggers keep with what the rows themselves say. */
async function expectDerivedDataToBeRight() {
  const since = ["updated_from", hoursAgo(3000).slice(0, 10)];
  for (const posts of [Post.all(), Post.visibleTo(null)]) {
    for (const dates of [[], [["this_month"]], [["last_month"]], [["last_year"]], [since]]) {
      const { total, boxes } = await countsFor(posts, dates);
      const dated = scopesFor(posts, dates);
      expect(total).toEqual({ value: await dated.count(), isExact: true });
      for (const status of STATUSES)
        expect(boxes[status]?.value).toBe(await dated[status]().count());
    }
  }
  const wronglyTagged = await database().execute(sql`
    select id from posts
    where array(select unnest(tag_ids) order by 1)
      <> array(select tag_id from post_tags where post_id = id order by 1)`);
  expect(wronglyTagged).toHaveLength(0);
}

const WRITES = {
  create: (n: number) =>
    createPost(form({ title: `New ${n}`, status: STATUSES[n % 3], tags: "t1" })),
  async edit(n: number) {
    const { id, revision } = await Post.find(1 + (n % 40));
    const fields = { title: `Edited ${n}`, status: STATUSES[n % 3], tags: `t${n % 4}, t0` };
    await updatePost({ id, revision }, form(fields));
  },
  async remove(n: number) {
    const { id, revision } = await Post.find(1 + (n % 40));
    await trashPost({ id, revision });
  },
  restore: (n: number) => restoreFromTrash(1 + (n % 40)),
  async makePage(n: number) {
    const { id, revision, title } = await Post.find(1 + (n % 40));
    await updatePost({ id, revision }, form({ title, kind: "page" }));
  },
  async bulk(n: number) {
    const change = ["publish", "archive", "tag&tag=bulk"][n % 3];
    const query = `change=${change}&target=matching&scopes[][tagged]=t${n % 4}`;
    const action = readBulkAction(new URLSearchParams(query));
    await runBulkAction(action, { count: await action.posts.count() });
  },
  import: (n: number) => importRecords(many(n % 30, `Batch ${n}`)),
  dryRun: (n: number) => importRecords(many(9, `Dry ${n}`), { dryRun: true }),
};

test("counts stay right under concurrent saves, bulk actions and imports", async () => {
  await importRecords(many(60, "Old"));
  const write = fc.tuple(fc.constantFrom(...Object.values(WRITES)), fc.nat(9999));
  let succeeded = 0;
  for (const round of fc.sample(fc.array(write, { minLength: 8 }), { seed: 6, numRuns: 8 })) {
    for (const outcome of await Promise.allSettled(round.map(([run, n]) => run(n)))) {
      // A write may lose a race, and is then refused as a whole.
      if (outcome.status === "fulfilled") succeeded++;
      else expect(failureFor(outcome.reason).status).toBeLessThan(500);
    }
    await expectDerivedDataToBeRight();
  }
  expect(succeeded).toBeGreaterThan(30);
  await removeSamples();
  await Tag.where({ slug: "t0" }).deleteAll();
  await expectDerivedDataToBeRight();
});

test("a write does not wait for another that counts on the same day", async () => {
  await Post.draft().create({ title: "First" });
  const outside = Post.using(database());
  await transaction(async () => {
    await Post.draft().create({ title: "Second" });
    await outside.draft().create({ title: "Third" });
    expect((await countsFor(outside)).total.value).toBe(2);
  });
  expect((await countsFor(Post)).total.value).toBe(3);
});

test("a search is counted exactly while that is quick, and otherwise says that it stopped", async () => {
  const [cap, titled] = [limits.exactCount, (name: string) => (_, n: number) => `${name} ${n}`];
  await givenPosts(...Array.from({ length: cap }, titled("Tea")), "Coffee tea");
  expect((await countsFor(Post, [["published"]])).total).toEqual({ value: cap + 1, isExact: true });
  expect((await countsFor(Post, [["with_title", "tea"]])).total).toEqual({
    value: cap + 1,
    isExact: true,
  });
  await givenPosts(...Array.from({ length: 16 * cap }, titled("More tea")));
  const { total, boxes } = await countsFor(Post, [["with_title", "tea"]]);
  expect([total, boxes.draft]).toEqual([
    { value: cap, isExact: false },
    { value: 0, isExact: true },
  ]);
  await expectDerivedDataToBeRight();
});

test("a common word finds what a rare one would, and a new word is not taken for common", async () => {
  await importRecords(many(17_000, "Old").map((post) => ({ ...post, tags: ["old"] })));
  await importRecords(many(30, "Novel").map((post) => ({ ...post, updatedAt: hoursAgo(0) })));
  const [guesses] = await database().execute(
    sql`select is_common('old') as old, is_common('novel') as novel`,
  );
  expect(guesses).toEqual({ old: true, novel: false });

  expect(await Post.tagged("old").withTitle("old").count()).toBe(17_000);
  expect(await Post.tagged("t1").withTitle("NOVEL").count()).toBe(8);
  const { total, boxes } = await countsFor(Post, [["tagged", "old"]]);
  expect([total, boxes.last_year]).toEqual([
    { value: limits.exactCount, isExact: false },
    { value: await Post.tagged("old").lastYear().count(), isExact: true },
  ]);
});

test("a list can be counted under a condition on any column", async () => {
  await givenPosts({ title: "Tea", tags: ["drinks"] }, "Tea cake", "Coffee");
  const totalOf = async (posts) => (await countsFor(posts, [["with_title", "tea"]])).total.value;
  expect(await totalOf(Post.where({ format: "markdown" }))).toBe(2);
  expect(await totalOf(Post.whereHas("tags"))).toBe(1);
  expect(await totalOf(Post.samples())).toBe(0);
});

test("the longest title with the most tags fits every index", async () => {
  const codes = fc.sample(fc.integer({ min: 0x20000, max: 0x2a6df }), {
    seed: 1,
    numRuns: limits.titleCharacters,
    unbiased: true,
  });
  const title = String.fromCodePoint(...codes);
  const tags = Array.from({ length: limits.tagsPerPost }, (_, index) => `tag ${index}`);
  // This id is among those that the sample's index holds too.
  await database().execute(sql`alter table posts alter id restart with 89`);
  await givenPosts({ title, tags, author: "Desk" });
  expect(await database().execute(sql`select from post_sample()`)).toHaveLength(1);
  expect(await Post.withTitle(String.fromCodePoint(...codes.slice(7, 9))).count()).toBe(1);
});
