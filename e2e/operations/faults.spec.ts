import { readdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openEmbeddedDatabase } from "../../db/embedded";
import { clusterPath } from "../../db/embedded/cluster";
import { limits } from "../../lib/helpers/limits";
import { withSql } from "../../test/database-server";
import { type Blog, expect, test } from "../support";
import { post, session } from "../support/author";
import { killDatabase, whileFrozen } from "../support/cluster";
import { statusOf, titlesAt, totalOf } from "../support/json";
import { BLOG_COMMAND, launch, runBlog } from "../support/processes";

/** Saves from several tabs without a pause, until one fails. `confirmed` grows as they go. */
function keepSaving(blog: Blog, cookie: object) {
  const confirmed: string[] = [];
  let number = 0;
  async function tab() {
    for (;;) {
      const title = `Save ${number++}`;
      const form = { title, body: title, tags: "one, two" };
      const response = await post(`${blog.url}/api/posts`, form, cookie).catch(() => undefined);
      if (!response?.ok) return;
      confirmed.push(title);
    }
  }
  return { confirmed, ended: Promise.all([tab(), tab(), tab()]) };
}

for (const victims of [["app"], ["database"], ["app", "database"]]) {
  test(`kill -9 of the ${victims.join(" and ")} loses no save, and leaves no half import`, async ({
    startBlog,
    dataFolder,
  }) => {
    test.slow();
    const settings = { BLOG_DATA_DIR: dataFolder };
    const blog = await startBlog(settings);
    const cookie = await session(blog);
    const saving = keepSaving(blog, cookie);

    // Its input never ends, so the import stays in the middle, with several batches written.
    const importing = launch([...BLOG_COMMAND, "import", "-"], settings);
    const lines = Array.from({ length: 5000 }, (_, number) => `{"title":"Import ${number}"}\n`);
    importing.child.stdin.write(lines.join(""));
    await withSql(blog.databaseUrl, async (sql) => {
      const lastId = async () =>
        Number((await sql`select last_value from posts_id_seq`)[0].last_value);
      await expect.poll(lastId, { timeout: 30_000 }).toBeGreaterThan(4000);
    });
    await expect.poll(() => saving.confirmed.length).toBeGreaterThan(10);

    if (victims.includes("app")) await Promise.all([blog, importing].map((p) => p.stop("SIGKILL")));
    if (victims.includes("database")) killDatabase(dataFolder);
    importing.child.stdin.end();
    expect((await importing.finished).status).not.toBe(0);
    await blog.stop();
    await saving.ended;

    const next = await startBlog(settings);
    const posts = (await next.run(["export"])).stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const saved = posts.filter(({ sample }) => !sample);
    expect(saved.map(({ title }) => title)).toEqual(expect.arrayContaining(saving.confirmed));
    for (const { title, body, tags } of saved)
      expect([body, tags]).toEqual([title, ["one", "two"]]);
    expect(await totalOf(next, "", cookie)).toBe(posts.length);
  });
}

test("while the database is down or hung everything says so, and then recovers", async ({
  startBlog,
  dataFolder,
}) => {
  let database = await openEmbeddedDatabase(dataFolder);
  try {
    const blog = await startBlog({ DATABASE_URL: database.url });
    const cookie = await session(blog);
    expect(await (await fetch(`${blog.url}/api/health`)).json()).toEqual({ status: "ok" });
    await database.close();

    for (const path of ["/posts", "/posts/any", "/api/posts", "/feed.xml", "/api/health"]) {
      for (const headers of [{}, cookie]) {
        const response = await fetch(blog.url + path, { headers });
        expect([path, response.status]).toEqual([path, 503]);
        expect(await response.text()).toContain("The database cannot be reached");
      }
    }
    expect((await post(`${blog.url}/api/posts`, { title: "Lost" }, cookie)).status).toBe(503);
    expect(blog.output()).toContain("The database cannot be reached");
    for (const secret of [new URL(database.url).password, cookie.cookie.slice(-30), "Lost"]) {
      expect(blog.output()).not.toContain(secret);
    }

    database = await openEmbeddedDatabase(dataFolder);
    await expect.poll(() => statusOf(blog)).toBe(200);
    await whileFrozen(dataFolder, async () => expect(await statusOf(blog, "/posts")).toBe(503));
    await expect.poll(() => statusOf(blog, "/api/health")).toBe(200);
    await post(`${blog.url}/api/posts`, { title: "Back" }, cookie);
    expect(await titlesAt(blog, "", cookie)).toEqual(["Back"]);
  } finally {
    await database.close();
  }
});

test("slow queries are cut off, and other requests overtake them", async ({ startBlog }) => {
  const blog = await startBlog();
  await blog.reset([{ title: "Open", status: "published" }]);
  await withSql(blog.databaseUrl, (sql) =>
    sql.begin(async (tx) => {
      // Only a list reads the rollup.
      await tx`lock table post_tallies`;
      const waiting = async () =>
        (
          await tx`select from pg_locks
        where relation = 'post_tallies'::regclass and not granted`
        ).length;
      let answered = 0;
      const lists = Array.from({ length: 2 * limits.connections }, (_, number) =>
        statusOf(blog, `/posts?${number}`).finally(() => answered++),
      );
      await expect.poll(waiting).toBe(limits.listsAtOnce);
      expect([await statusOf(blog, "/posts/open"), await statusOf(blog, "/api/health")]).toEqual([
        200, 200,
      ]);
      expect(answered).toBeLessThan(lists.length);

      expect(new Set(await Promise.all(lists))).toEqual(new Set([503]));
      await expect.poll(waiting).toBe(0);
    }),
  );
  expect(blog.output()).toContain("The database took too long to answer");
  expect(await titlesAt(blog)).toEqual(["Open"]);
});

test("a data folder of another PostgreSQL is refused, and left as it is", async ({
  dataFolder,
}) => {
  await (await openEmbeddedDatabase(dataFolder)).close();
  const cluster = realpathSync(clusterPath(dataFolder));
  writeFileSync(join(cluster, "PG_VERSION"), "14\n");
  const state = () =>
    readdirSync(cluster, { recursive: true, encoding: "utf8" }).map(
      (file) => `${file} ${statSync(join(cluster, file)).mtimeMs}`,
    );
  const before = state();
  const { status, stderr } = await runBlog(["start"], { BLOG_DATA_DIR: dataFolder });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/PostgreSQL 14.*`backup`/)]);
  expect(state()).toEqual(before);
});

test("a database of a newer release is refused", async ({ startBlog }) => {
  const blog = await startBlog();
  await blog.stop();
  await withSql(
    blog.databaseUrl,
    (sql) =>
      sql`insert into drizzle.__drizzle_migrations (hash, created_at) values ('later', 9e15)`,
  );
  const { status, stderr } = await blog.run(["start"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/newer release.*Upgrade/)]);
});

test("a backup of a running blog brings back its posts and its sign-ins", async ({
  startBlog,
  dataFolder,
}) => {
  const blog = await startBlog();
  const cookie = await session(blog);
  await post(`${blog.url}/api/posts`, { title: "Private notes" }, cookie);
  const file = join(dataFolder, "blog.backup");
  expect(await blog.run(["backup", file])).toMatchObject({ status: 0 });

  const settings = { BLOG_DATA_DIR: dataFolder };
  expect((await runBlog(["backup", `${file}2`], settings)).stderr).toContain("There is no blog in");
  expect(await runBlog(["restore", file], settings)).toMatchObject({
    stdout: "Restored the blog, with 1 post.\n",
  });
  const restored = await startBlog(settings);
  expect(await titlesAt(restored, "", cookie)).toEqual(["Private notes"]);
  expect(await titlesAt(restored)).toEqual([]);
});
