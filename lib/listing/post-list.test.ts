import { drizzle } from "drizzle-orm/postgres-js";
import { describe, expect, test } from "vitest";
import { database } from "../../db/connection";
import { withBlogDatabase } from "../../test/database";
import { cursorIn, givenPosts, listPosts } from "../../test/posts";
import { Post } from "../models/post";
import { explain } from "./explanation";
import { postListJson } from "./post-list-json";

withBlogDatabase();

const json = (query: string) => postListJson(Post.visibleTo(null), new URLSearchParams(query));
const titles = async (query: string) => (await json(query)).posts.map(({ title }) => title).sort();

describe("the URL", () => {
  test("becomes scope arrays, in order", async () => {
    const { scopes } = await json(
      "scopes[]=published&scopes[]=sort_by_title&scopes[][with_title]=foo",
    );
    expect(scopes).toEqual([["published"], ["sort_by_title"], ["with_title", "foo"]]);
  });

  test.each(["", "scopes[]=", "scopes[][with_title]=", "scopes[][with_title]=+"])(
    "%j selects every visible post",
    async (query) => {
      await givenPosts("One", "Two", { title: "Secret", status: "draft" });
      expect(await json(query)).toMatchObject({ total: 2, scopes: [], ignored: [] });
    },
  );

  test("two scopes with arguments both apply", async () => {
    await givenPosts({ title: "a", tags: ["b"] }, "a again", { title: "x", tags: ["b"] });
    expect(await titles("scopes[][with_title]=a&scopes[][tagged]=b")).toEqual(["a"]);
  });

  test("a repeated scope applies once", async () => {
    expect((await json("scopes[]=draft&scopes%5B%5D=draft")).scopes).toEqual([["draft"]]);
  });

  test.each([
    ...["delete_all", "constructor", "__proto__", "unscoped", "visible_to", "samples"].map(
      (name) => [`scopes[]=${name}`, name],
    ),
    ["scopes[]=with_title", "with_title"],
    ["scopes[][published]=x", "published"],
    ["scopes[][visible_to]=me", "visible_to"],
    ["scopes[][__proto__]=x", "__proto__"],
  ])("%s is skipped and reported", async (query, name) => {
    await givenPosts("Public", { title: "Secret", status: "draft" });
    expect(await json(query)).toMatchObject({ total: 1, scopes: [], ignored: [name] });
    expect(await Post.count()).toBe(2);
  });

  test.each([
    ["after=garbage", "cursor is not one that this list gave out"],
    ["limit=-1", "limit must be a whole number from 1 to 100"],
    ["limit=99999999999999999999", "limit must be a whole number from 1 to 100"],
    ["scopes[][with_title]=a%00b", "must not hold a NUL"],
    [`scopes[][with_title]=${"a".repeat(201)}`, "at most 200 characters"],
    ["scopes[][updated_from]=2024-02-30", "must be a date such as"],
    ["scopes[][updated_until]=0000-01-01", "must be in the years"],
    [Array.from({ length: 51 }, (_, n) => `scopes[][tagged]=${n}`).join("&"), "51 filters"],
  ])("%s is refused with its cause", async (query, cause) => {
    await expect(json(query)).rejects.toThrow(cause);
  });

  test("invalid UTF-8 finds no posts", async () => {
    await givenPosts("One");
    expect(await titles("scopes[][with_title]=%FF%C0")).toEqual([]);
  });

  test("a cursor from another sort is refused, and a page falls back to its start", async () => {
    await givenPosts("One", "Two");
    const query = `scopes[]=sort_by_title&after=${(await json("limit=1")).next}`;
    await expect(json(query)).rejects.toThrow("another sort order");
    const { rows, problems } = await listPosts(Post, query);
    expect([rows.length, problems.length]).toEqual([2, 1]);
  });
});

describe("paging", () => {
  async function follow(query: string, way: "after" | "before", start = "") {
    const { rows, links } = await listPosts(Post, `${query}&${way}=${start}`, 7);
    const slugs = rows.map(({ slug }) => slug);
    const onward = cursorIn(way === "after" ? links.next : links.previous);
    if (!onward) return { pages: [slugs], end: links };
    const rest = await follow(query, way, onward);
    return { pages: [slugs, ...rest.pages], end: rest.end };
  }

  test.each([
    ["one title and time", () => "2024-01-01T00:00:00Z"],
    ["times a microsecond apart", (n) => `2024-01-01T00:00:00.0000${99 - n}Z`],
  ])("shows each of 50 posts with %s once, in both directions", async (_, timeOf) => {
    await givenPosts(
      ...Array.from({ length: 50 }, (_, n) => ({
        slug: `p${n}`,
        title: "T",
        updatedAt: timeOf(n),
      })),
    );
    for (const query of ["", "scopes[]=sort_by_title_asc", "scopes[]=sort_by_updated"]) {
      const forward = await follow(query, "after");
      expect(forward.pages.flat()).toHaveLength(50);
      expect(new Set(forward.pages.flat()).size).toBe(50);
      const backward = await follow(query, "before", cursorIn(forward.end.previous));
      expect(backward.pages).toEqual(forward.pages.slice(0, -1).toReversed());
    }
  });

  test("neither repeats nor skips a post when another is added meanwhile", async () => {
    await givenPosts(...[1, 2, 3, 4].map((n) => ({ title: `${n}`, updatedAt: `202${n}-01-01` })));
    const { next } = await json("limit=2");
    await givenPosts("Newest");
    expect(await titles(`after=${next}`)).toEqual(["1", "2"]);
  });
});

test("a post with several matching tags is listed once and counted once", async () => {
  await givenPosts({ title: "Both", tags: ["a", "b"] }, { title: "One", tags: ["a"] });
  expect(await json("scopes[][tagged]=a&scopes[][tagged]=b")).toMatchObject({
    posts: [{ title: "Both" }],
    total: 1,
    counts: { published: 1 },
  });
});

test("the JSON holds post records without their bodies", async () => {
  const time = "2024-05-01T09:00:00Z";
  const record = {
    slug: "hi",
    title: "Hi",
    author: "News desk",
    tags: ["z", "a"],
    updatedAt: time,
  };
  await givenPosts({ ...record, body: "Text" });
  expect((await json("")).posts).toEqual([{ ...record, status: "published", publishedAt: null }]);
});

/** The statements that load a list's rows. */
async function statementsFor(query: string) {
  const sent = [];
  const logger = { logQuery: (sql, params) => void sent.push({ sql, params }) };
  await listPosts(Post.using(drizzle(database().$client, { logger })), query);
  return sent.filter(({ sql }) => sql.includes("opening_of("));
}

test("a short period is sorted without an index, and an empty one needs no query for its page", async () => {
  await givenPosts("Today");
  expect(await statementsFor("scopes[]=last_year")).toMatchObject([
    { sql: expect.stringContaining("order by coalesce(") },
  ]);
  expect(await statementsFor("scopes[]=last_year&scopes[]=archived")).toEqual([]);
});

test("an empty list is explained by the SQL of its chain", async () => {
  await givenPosts("Today");
  const { sql, counts } = await explain(Post, await listPosts(Post, "scopes[][with_title]=none"));
  expect(sql).toMatch(/^select.*containing \('none'\).*order by.*"listed_at" desc/s);
  expect(sql).not.toContain("weight");
  expect(counts.map(({ value }) => value)).toEqual([1, 0, 0]);
});

test("a search starts no parallel workers, however cheap PostgreSQL thinks them", async () => {
  await givenPosts("Needle");
  const statements = await statementsFor("scopes[][with_title]=needle");
  const plans = await database().$client.begin(async (client) => {
    await client.unsafe(`
      set local parallel_setup_cost = 0; set local parallel_tuple_cost = 0;
      set local min_parallel_table_scan_size = 0; set local enable_indexscan = off;
      set local enable_bitmapscan = off; set local cpu_operator_cost = 100`);
    return Promise.all(
      statements.map(({ sql, params }) => client.unsafe(`explain ${sql}`, params)),
    );
  });
  expect(JSON.stringify(plans)).toContain("Scan on posts");
  expect(JSON.stringify(plans)).not.toContain("Gather");
});
