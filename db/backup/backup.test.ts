import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { addUser } from "../../lib/accounts/users";
import { namedImage } from "../../lib/images";
import { storeImage } from "../../lib/images/store";
import { Post } from "../../lib/models/post";
import { readPostForm } from "../../lib/posts/post-form";
import { createPost, updatePost } from "../../lib/posts/saving";
import { countsFor } from "../../lib/scopes";
import { createDataFolder, removeDataFolder } from "../../test/data-folder";
import { createBlogDatabase, createEmptyDatabase } from "../../test/database";
import { withSql } from "../../test/database-server";
import { png } from "../../test/images";
import { connect, disconnect } from "../connection";
import { allMigrations, migrate } from "../migrate";
import { restoreBackup } from "./restore";
import { writeBackup } from "./write";

const folder = createDataFolder();
const backup = join(folder, "blog.backup");
const source = await createBlogDatabase();
const form = (fields) => readPostForm(new URLSearchParams(fields));

beforeAll(async () => {
  connect(source);
  await addUser({ name: "Desk", email: "desk@example.com", password: "correct horse battery" });
  const image = await namedImage(png());
  await storeImage(image);
  const body = `![](/images/${image.name})\n\\.\n\t\\N 😀 \u2028 ${"long ".repeat(100_000)}`;
  const post = { title: "Tea", body, tags: "a, b", author: "Desk", status: "published" };
  const { id, revision } = await createPost(form(post));
  await updatePost({ id, revision }, form({ ...post, title: "More tea", slug: "more" }));
  await Post.where({ id: (await createPost(form({ title: "Gone" }))).id }).deleteAll();
  await writeBackup(source, backup);
});
afterAll(async () => {
  await disconnect();
  removeDataFolder(folder);
});

const everything = (url: string) =>
  withSql(url, async (sql) => {
    const contents = {};
    for (const { tablename } of await sql`select * from pg_tables where schemaname = 'public'`) {
      contents[tablename] = [...(await sql`select t::text from ${sql(tablename)} t order by 1`)];
    }
    return contents;
  });

function fileOf(content: Buffer) {
  const file = join(folder, "given");
  writeFileSync(file, content);
  return file;
}

test("a restored blog has every row of every table, and can be written to", async () => {
  const url = await createEmptyDatabase();
  await restoreBackup(url, backup);
  const restored = await everything(url);
  expect(restored).toEqual(await everything(source));
  for (const table of ["users", "credentials", "post_versions", "images", "redirects"]) {
    expect(restored[table]).toHaveLength(1);
  }

  connect(url);
  expect((await createPost(form({ title: "Coffee", tags: "c", author: "Guest" }))).id).toBe(3);
  expect((await countsFor(Post)).total.value).toBe(2);
  expect(await Post.tagged("c").count()).toBe(1);
});

test("an older release's database is saved as it is, and migrated as it is restored", async () => {
  const [old, url] = [await createEmptyDatabase(), await createEmptyDatabase()];
  await migrate(old, allMigrations().slice(0, 1));
  await withSql(old, (sql) => sql`insert into posts (id, slug, title) values (7, 'old', 'Old')`);
  await writeBackup(old, join(folder, "old.backup"));
  expect(await everything(old)).not.toHaveProperty("users");
  await restoreBackup(url, join(folder, "old.backup"));
  connect(url);
  expect(await Post.withTitle("old").pluck("id")).toEqual([7]);
  expect((await countsFor(Post)).total.value).toBe(1);
});

test("only its owner can read a backup, and none is overwritten", async () => {
  expect(statSync(backup).mode & 0o777).toBe(0o600);
  await expect(writeBackup(source, backup)).rejects.toThrow("exists already");
});

test("a database without a blog gives no backup", async () => {
  const file = join(folder, "empty.backup");
  await expect(writeBackup(await createEmptyDatabase(), file)).rejects.toThrow("holds no blog");
  expect(existsSync(file)).toBe(false);
});

test("a blog is never restored over", async () => {
  await expect(restoreBackup(source, backup)).rejects.toThrow("holds a blog already");
});

const edited = (bytes: Buffer, from: RegExp, to: string) =>
  gzipSync(gunzipSync(bytes).toString().replace(from, to));

test.each([
  ["is not a backup", () => Buffer.from('{"title":"An export"}\n')],
  ["is not a backup", () => Buffer.alloc(0)],
  ["newer release", (bytes) => edited(bytes, /"migration":/, "$&9")],
  ["Nothing was restored", (bytes) => bytes.subarray(0, -20)],
  ["Nothing was restored", (bytes) => bytes.fill(0, bytes.length - 8, bytes.length - 4)],
  ["Nothing was restored", (bytes) => edited(bytes, /\tpublished\t/, "\tlost\t")],
])("a damaged file is refused, and leaves the database empty: %s", async (message, damage) => {
  const url = await createEmptyDatabase();
  await expect(restoreBackup(url, fileOf(damage(readFileSync(backup))))).rejects.toThrow(message);
  expect(await everything(url)).toEqual({});
});

test("dates that an older release wrote in another style are never guessed at", async () => {
  const url = await createEmptyDatabase();
  const dayFirst = /(?<=\b1\t)[^\t]+(?=\t[^\t]+\tpublished)/;
  const file = fileOf(edited(readFileSync(backup), dayFirst, "04/03/2020 10:00:00 CET"));
  await expect(restoreBackup(url, file)).rejects.toThrow("set PGDATESTYLE=DMY");

  vi.stubEnv("PGDATESTYLE", "DMY");
  onTestFinished(() => void vi.unstubAllEnvs());
  await restoreBackup(url, file);
  connect(url);
  expect(await Post.pluck("publishedAt")).toEqual([new Date("2020-03-04T09:00:00Z")]);
});
