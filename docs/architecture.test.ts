import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { database } from "../db/connection";
import { limits } from "../lib/helpers/limits";
import { Post } from "../lib/models/post";
import { withBlogDatabase } from "../test/database";
import { givenPosts, listPosts } from "../test/posts";

withBlogDatabase();

const page = readFileSync("docs/architecture.md", "utf8");
const bare = (sql: string) => sql.replace(/--.*|"|\s/g, "");

test("the page shows the SQL that its request sends", async () => {
  const [, query] = /`\/posts\?(.+?)`/.exec(page);
  const [, shown] = /```sql(.+?)```/s.exec(page);
  await givenPosts("foo");
  const send = vi.spyOn(database().$client, "unsafe");
  await listPosts(Post.visibleTo(null), query, limits.postsPerPage);
  expect(send.mock.calls.map(([statement]) => bare(statement))).toContain(bare(shown));
});
