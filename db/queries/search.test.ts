import { type SQL, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { database } from "../connection";
import { postSample } from "./search";

withBlogDatabase();

const run = (statement: SQL) => database().execute(statement);
const addPosts = () =>
  run(sql`insert into posts (slug, title) select n, 'Post ' || n from generate_series(1, 6400) n`);

test("the sample's weights stand for all posts, and an index-only scan reads it", async () => {
  await addPosts();
  await run(sql`vacuum (analyze) posts`);
  const estimate = sql`select sum(weight) from ${postSample} as posts where search_title like 'post%'`;
  const [{ sum }] = await run(estimate);
  expect(Math.abs(sum - 6400)).toBeLessThan(200);
  expect(JSON.stringify(await run(sql`explain ${estimate}`))).toContain(
    "Index Only Scan using posts_by_lot",
  );
});

test("the sample follows columns that are added and dropped later", async () => {
  await addPosts();
  await run(sql`alter table posts add gone integer, add later integer default 7`);
  await run(sql`alter table posts drop gone`);
  expect([...(await run(sql`select distinct later from ${postSample} as posts`))]).toEqual([
    { later: 7 },
  ]);
});
