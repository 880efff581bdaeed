import { expect, onTestFinished, test } from "vitest";
import { forEachPage } from "../../lib/export/stored-posts";
import { Post } from "../../lib/models/post";
import { toPostRecord } from "../../lib/models/post-record";
import { countsFor } from "../../lib/scopes";
import { createBlogDatabase, createEmptyDatabase } from "../../test/database";
import { withSql } from "../../test/database-server";
import { connect, disconnect } from "../connection";
import { allMigrations, migrate } from "./index";

const later = (...sql: string[]) => [
  ...allMigrations(),
  { sql, bps: true, hash: "later", folderMillis: Number.MAX_SAFE_INTEGER },
];
const tablesOf = (url: string) =>
  withSql(url, (sql) => sql`select from pg_tables where schemaname in ('public', 'drizzle')`);

test("copies that start together migrate once", async () => {
  const url = await createEmptyDatabase();
  const applied = await Promise.all([migrate(url), migrate(url), migrate(url)]);
  expect(applied.sort()).toEqual([0, 0, allMigrations().length]);
});

test("an older database gets only the migrations that it lacks", async () => {
  const url = await createEmptyDatabase();
  expect(await migrate(url, allMigrations().slice(0, 1))).toBe(1);
  expect(await migrate(url, later("create table later ()"))).toBe(allMigrations().length);
});

test("a failed migration changes nothing", async () => {
  const url = await createEmptyDatabase();
  await expect(migrate(url, later("select 1 / 0"))).rejects.toThrow("division by zero");
  expect(await tablesOf(url)).toHaveLength(0);
});

test("a database from a newer release is refused", async () => {
  const url = await createBlogDatabase();
  await migrate(url, later("create table later ()"));
  await expect(migrate(url)).rejects.toThrow("newer release");
});

test("a database that is not UTF-8 is refused untouched", async () => {
  const url = await createEmptyDatabase(
    "template template0 encoding 'LATIN1' locale 'C' locale_provider libc",
  );
  await expect(migrate(url)).rejects.toThrow("encoding is LATIN1");
  expect(await tablesOf(url)).toHaveLength(0);
});

test("posts stored under the first migration come through all later ones whole", async () => {
  const url = await createEmptyDatabase();
  await migrate(url, allMigrations().slice(0, 1));
  await withSql(url, (sql) =>
    sql.unsafe(`
      insert into authors (slug, name) values ('desk', 'Desk');
      insert into tags (slug, name) values ('tea', 'Tea'), ('news', 'News');
      insert into posts (slug, title, body, format, status, author_id, published_at, updated_at, is_sample)
      values
        ('café', 'Café 😀', '*One*', 'markdown', 'published', 1, '2020-01-02 03:04:05.678901Z', '2021-01-01Z', false),
        ('two', 'Two', '<p>Two</p>', 'html', 'draft', null, null, '2022-01-01Z', true);
      insert into post_tags (post_id, tag_id, position) values (1, 2, 0), (1, 1, 1);`),
  );
  await migrate(url);
  connect(url);
  onTestFinished(disconnect);

  const records = [];
  await forEachPage(async (page) => void records.push(...page.map(toPostRecord)));
  expect(records).toEqual([
    {
      slug: "café",
      title: "Café 😀",
      body: "*One*",
      status: "published",
      author: "Desk",
      tags: ["News", "Tea"],
      publishedAt: "2020-01-02T03:04:05.678901Z",
      updatedAt: "2021-01-01T00:00:00Z",
    },
    {
      slug: "two",
      title: "Two",
      body: "<p>Two</p>",
      format: "html",
      status: "draft",
      author: null,
      tags: [],
      publishedAt: null,
      updatedAt: "2022-01-01T00:00:00Z",
      sample: true,
    },
  ]);
  expect(await Post.tagged("tea").withTitle("cafe").byAuthor("desk").pluck("slug")).toEqual([
    "café",
  ]);
  const { total, boxes } = await countsFor(Post);
  expect([total.value, boxes.draft.value]).toEqual([2, 1]);
});

test("the tests' role owns its database, and has no other right", async () => {
  const roles = await withSql(
    await createBlogDatabase(),
    (sql) => sql`
      select rolsuper or rolcreatedb or rolcreaterole or rolreplication or rolbypassrls as "hasMore"
      from pg_roles where pg_has_role(oid, 'member') and rolname <> 'pg_database_owner'`,
  );
  expect(roles).toEqual([{ hasMore: false }]);
});

test("replacing the sample's view lets a running search finish", async () => {
  const url = await createEmptyDatabase();
  await migrate(url, allMigrations().slice(0, 6));
  const waiting = () =>
    withSql(
      url,
      (sql) =>
        sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
    );
  let migrated: Promise<number> | undefined;
  await withSql(url, (sql) =>
    sql.begin(async (search) => {
      await search`select from posts`;
      // A later migration that needs the table would complete a deadlock, if the view came first.
      migrated = migrate(url, later("alter table posts add later integer"));
      await expect.poll(waiting, { timeout: 30_000 }).toHaveLength(1);
      expect(await search`select is_common('tea')`).toEqual([{ is_common: false }]);
    }),
  );
  expect(await migrated).toBe(allMigrations().length - 5);
});
