import { sql } from "drizzle-orm";
import { beforeEach, expect, test } from "vitest";
import { addSamplesToNewBlog } from "../../lib/import/samples";
import { Post } from "../../lib/models/post";
import { countsFor } from "../../lib/scopes";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { database, transaction } from "../connection";

withBlogDatabase();
beforeEach(() =>
  givenPosts(
    { title: "Tea", tags: ["hot"], author: "Desk", updatedAt: "2020-03-04T00:00:00Z" },
    { title: "Ice", tags: ["cold"], status: "draft" },
  ),
);

/** Runs statements as a dump does, with an empty search path. */
const run = (statements: string) =>
  transaction(() => database().execute(sql.raw(`set local search_path = ''; ${statements}`)));

const rollup = async () => [
  ...(await database().execute(
    sql`select span, sum(count)::int as count from post_tallies group by span order by span`,
  )),
];
const TWO_POSTS = [
  { span: "day", count: 2 },
  { span: "month", count: 2 },
];

test.each([
  "truncate public.post_tags",
  "truncate public.tags restart identity cascade",
  "delete from public.post_tags",
])("after `%s`, tag filters find nothing", async (statement) => {
  await run(statement);
  await givenPosts({ title: "Soup", tags: ["hot"] });
  expect(await Post.tagged("hot").pluck("title")).toEqual(["Soup"]);
  expect(await Post.tagged("cold").count()).toBe(0);
  expect((await countsFor(Post)).total.value).toBe(3);
});

test.each([
  "truncate public.posts cascade",
  "truncate public.authors cascade",
  "delete from public.posts",
])("after `%s`, the blog is empty, and is not taken for a new one", async (statement) => {
  await run(statement);
  expect(await rollup()).toEqual([]);
  expect(await addSamplesToNewBlog()).toBe(0);
});

test("a truncated rollup is counted again", async () => {
  await run("truncate public.post_tallies");
  expect(await rollup()).toEqual(TWO_POSTS);
});

test.each([
  ["posts", "post_tags", "post_tallies"],
  ["post_tallies", "posts", "post_tags"],
])("a data-only dump of %s, %s and %s counts each post once", async (...tables) => {
  const stored = { posts: "id, slug, title, status, updated_at, tag_ids" };
  const saved = tables.map(
    (name) => `create temp table saved_${name} on commit drop as
      select ${stored[name] ?? "*"} from public.${name};`,
  );
  const loaded = tables.map(
    (name) =>
      `insert into public.${name} ${stored[name] ? `(${stored[name]})` : ""} table saved_${name};`,
  );
  await run(`${saved.join("")} truncate public.posts cascade; ${loaded.join("")}
    insert into drizzle.__drizzle_migrations table drizzle.__drizzle_migrations`);
  expect(await rollup()).toEqual(TWO_POSTS);
  expect(await Post.tagged("hot").pluck("title")).toEqual(["Tea"]);
});
