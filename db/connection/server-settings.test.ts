import { join } from "node:path";
import { afterEach, describe, expect, test } from "vitest";
import { Post } from "../../lib/models/post";
import { countsFor } from "../../lib/scopes";
import { sitemap } from "../../lib/syndication/sitemap";
import { createBlogDatabase, createEmptyDatabase } from "../../test/database";
import { withSql } from "../../test/database-server";
import { exported, folderOf } from "../../test/files";
import { behindPgBouncer, hasPgBouncer } from "../../test/pgbouncer";
import { givenPosts } from "../../test/posts";
import { restoreBackup } from "../backup/restore";
import { writeBackup } from "../backup/write";
import { migrate } from "../migrate";
import { checkHealth, connect, database, disconnect, transaction } from "./index";

afterEach(disconnect);

const TIMES = ["0050-06-01T00:00:00.000Z", "1850-01-01T12:00:00.000Z", "2020-03-04T23:30:00.123Z"];

/** An empty database whose role has these settings, after it has run `statements`. */
async function databaseWith(settings: string[], statements = ""): Promise<string> {
  const url = await createEmptyDatabase();
  // Other tests may share the role.
  const role = `current_user in database ${new URL(url).pathname.slice(1)}`;
  const changes = settings.map((setting) => `alter role ${role} set ${setting};`);
  await withSql(url, (sql) => sql.unsafe(changes.join("") + statements));
  return url;
}

async function fill(url: string): Promise<void> {
  await migrate(url);
  connect(url);
  await givenPosts(
    ...TIMES.map((time, index) => ({ title: `100% ${index}`, tags: ["old"], publishedAt: time })),
  );
}

async function expectWhole(): Promise<void> {
  const sorted = Post.tagged("old").withTitle("0%").order("listedAt");
  const times = [];
  for await (const [post] of sorted.inBatches(1)) times.push(post.listedAt.toISOString());
  expect(times).toEqual(TIMES);
  expect(await Post.withTitle("_").count()).toBe(0);
  expect((await countsFor(Post)).total.value).toBe(TIMES.length);
  expect((await sitemap()).match(/(?<=<lastmod>)[^<]+/g)).toEqual(TIMES);
  await checkHealth();
}

const direct = async (url: string) => url;

describe.each([
  ["directly", direct],
  ...(hasPgBouncer ? [["behind PgBouncer", behindPgBouncer] as const] : []),
])("%s", (_, reach) => {
  test.each([
    [["datestyle = 'SQL, DMY'", "timezone = 'Europe/Amsterdam'"], ""],
    [["datestyle = German", "intervalstyle = sql_standard", "extra_float_digits = -15"], ""],
    [["standard_conforming_strings = off", "bytea_output = escape"], ""],
    [["default_transaction_isolation = serializable", "default_transaction_deferrable = on"], ""],
    [["array_nulls = off", "transform_null_equals = on", "quote_all_identifiers = on"], ""],
    [["default_text_search_config = german", "row_security = off", "backslash_quote = off"], ""],
    [[], "create schema authorization current_user"],
    [["search_path = app, public"], "create schema app"],
    [[], "drop schema public"],
  ])("a blog and its backup are the same under %j %s", async (settings, statements) => {
    const url = await reach(await databaseWith(settings, statements));
    await fill(url);
    await expectWhole();
    const [posts, file] = [await exported(), join(folderOf({}), "backup")];
    await writeBackup(url, file);

    for (const copy of [await createEmptyDatabase(), await databaseWith(settings, statements)]) {
      const address = await reach(copy);
      await restoreBackup(address, file);
      connect(address);
      await expectWhole();
      expect(await exported()).toBe(posts);
    }
  });
});

describe.each([
  ["search_path = app", "create schema app"],
  ["search_path = ''", ""],
  ["search_path = app, public", "create schema app; create table app.posts ()"],
])("under %s, after `%s`", (setting, statements) => {
  test("the blog sets its own search path", async () => {
    await fill(await databaseWith([setting], statements));
    await expectWhole();
  });

  test.runIf(hasPgBouncer)("behind PgBouncer, it says what to run, and that works", async () => {
    const url = await databaseWith([setting], statements);
    const refusal = await migrate(await behindPgBouncer(url)).catch((error) => error.message);
    await withSql(url, (sql) => sql.unsafe(/`(alter role .*)`/.exec(refusal)[1]));
    await fill(await behindPgBouncer(url));
    await expectWhole();
  });
});

test("if a session's settings are lost, times are read rightly or not at all", async () => {
  await fill(await createEmptyDatabase());
  const timesUnder = (setting: string) =>
    transaction(async () => {
      await database().execute(`set local ${setting}`);
      return (await Post.order("listedAt").pluck("listedAt")).map((time) => time.toISOString());
    });
  expect(await timesUnder("timezone = 'Europe/Amsterdam'")).toEqual(TIMES);
  await expect(timesUnder("datestyle = 'SQL, DMY'")).rejects.toMatchObject({
    cause: { message: expect.stringContaining("set datestyle = 'ISO'") },
  });
});

test("a transaction is read committed under any default, unless it names a level", async () => {
  connect(await databaseWith(["default_transaction_isolation = serializable"]));
  const level = async () =>
    (await database().execute("show transaction_isolation"))[0].transaction_isolation;
  expect(await level()).toBe("serializable");
  expect(await transaction(level)).toBe("read committed");
  const nested = () => transaction(level);
  expect(await transaction(nested, { isolationLevel: "repeatable read" })).toBe("repeatable read");
});

test("a role that may not use the schema public is told what to ask for", async () => {
  const url = await databaseWith([], "revoke create on schema public from pg_database_owner");
  await expect(migrate(url)).rejects.toThrow("grant all on schema public");
});

test.each([
  "alter table posts rename to gone",
  "alter table posts drop revision",
  "revoke select on tags from current_user",
  "drop table sessions",
])("the health check fails after `%s`", async (statement) => {
  const url = await createBlogDatabase();
  connect(url);
  await checkHealth();
  await withSql(url, (sql) => sql.unsafe(statement));
  await expect(checkHealth()).rejects.toThrow(/Failed query|permission denied for table tags/);
});

test("the health check does not wait for a lock on the rollup", async () => {
  const url = await createBlogDatabase();
  connect(url);
  await withSql(url, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table post_tallies`;
      await expect(checkHealth()).resolves.toBeUndefined();
    }),
  );
});
