import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { database } from "../../../db/connection";
import { withBlogDatabase } from "../../../test/database";
import { Post } from "../../models/post";
import { importRecords } from "../index";
import { LARGE_IMPORT } from "./writer";

withBlogDatabase();

const large = Array.from({ length: LARGE_IMPORT + 1 }, (_, n) => ({
  title: `Post ${n}`,
  updatedAt: `${2000 + (n % 25)}-01-01T00:00:00Z`,
}));
const definitions = async () =>
  [
    ...(await database().execute(sql`
      select indexdef from pg_indexes where schemaname = 'public'
      union all select conname || pg_get_constraintdef(oid) from pg_constraint order by 1`)),
  ].map(Object.values);

test("a large import ends with the indexes and keys that it began with", async () => {
  const before = await definitions();
  let hasRebuilt = false;
  await importRecords(large, { onIndexing: () => (hasRebuilt = true) });
  expect(hasRebuilt).toBe(true);
  expect(await definitions()).toEqual(before);
  expect(await Post.withTitle("post 10000").count()).toBe(1);
  const stored = await Post.order(sql`ctid`).pluck("updatedAt");
  expect(stored).toEqual(await Post.sortByUpdated().pluck("updatedAt"));
});

test("and so does one that fails", async () => {
  const before = await definitions();
  const spoilt = [...large, ...large.slice(0, 3000), { title: "" }];
  await expect(importRecords(spoilt)).rejects.toThrow("title is empty");
  expect(await definitions()).toEqual(before);
  expect(await Post.count()).toBe(0);
});
