import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { database } from "../../db/connection";
import { authors, posts, tags } from "../../db/schema";
import { withBlogDatabase } from "../../test/database";
import { describeReport, importPath, importRecords } from ".";

withBlogDatabase();

const stored = () => database().select().from(posts).orderBy(posts.id);
const slugs = async () => (await stored()).map((post) => post.slug);
const counts = () => Promise.all([posts, authors, tags].map((table) => database().$count(table)));
const many = (length: number) =>
  Array.from({ length }, (_, n) => ({ title: `Post ${n}`, author: "Desk", tags: ["news"] }));

test("the summary counts posts by status", async () => {
  const report = await importRecords([{ title: "A", status: "published" }, ...many(2)]);
  expect(describeReport(report)).toBe("Imported 3 posts: 1 published, 2 draft.");
});

test("a missing slug comes from the title, in any script", async () => {
  await importRecords([{ title: "Hello, World" }, { title: "今日の天気" }, { title: "🎉" }]);
  expect(await slugs()).toEqual(["hello-world", "今日の天気", "1f389"]);
});

test("a missing updatedAt is publishedAt, or else now", async () => {
  const before = Date.now();
  await importRecords([{ title: "A", publishedAt: "2020-01-02T03:04:05Z" }, { title: "B" }]);
  const [dated, undated] = await stored();
  expect(dated?.updatedAt).toEqual(new Date("2020-01-02T03:04:05Z"));
  expect(undated?.updatedAt.getTime()).toBeGreaterThanOrEqual(before);
});

test("authors and tags are shared by name, and a second spelling is reported", async () => {
  await importRecords([{ title: "A", author: "Desk", tags: ["Café", 'a "b", {c}\\'] }]);
  const report = await importRecords([{ title: "B", author: "Desk", tags: ["CAFÉ", "NULL"] }]);
  expect(await counts()).toEqual([2, 1, 3]);
  expect(describeReport(report)).toContain('"CAFÉ" as "Café"');
});

test("different posts with one slug all survive, and take no slug that another owns", async () => {
  await importRecords([{ title: "Hello", body: "first" }]);
  const report = await importRecords([
    { title: "Hello", body: "second" },
    { title: "Hello", body: "third" },
    { title: "Bye" },
    { title: "Other", slug: "bye" },
    { title: "Owner", slug: "hello-2" },
  ]);
  expect(await slugs()).toEqual(["hello", "hello-3", "hello-4", "bye", "bye-2", "hello-2"]);
  expect(describeReport(report)).toContain('has (3):\n  "hello" became "hello-3"');
});

test("suffixes count on across batches, and keep a slug within its limit", async () => {
  const slug = "s".repeat(200);
  const report = await importRecords(many(2500).map((post) => ({ ...post, slug })));
  expect((await slugs()).at(-1)).toBe(`${"s".repeat(190)}-2500`);
  expect(describeReport(report)).toContain("and 2,489 more");
});

test("a second import adds nothing and keeps every edit", async () => {
  const source = [{ title: "Hello", body: "one" }, { title: "Hello", body: "two" }, ...many(1)];
  await importRecords(source);
  await database().execute("update posts set slug = 'new-' || id, title = 'New', body = 'New'");
  await database().delete(tags);
  const edited = await stored();
  expect(await importRecords(source)).toMatchObject({ totalAdded: 0, skipped: 3 });
  expect(await stored()).toEqual(edited);
  expect(await database().$count(tags)).toBe(0);
});

test("a record that is repeated exactly is one post", async () => {
  expect(await importRecords([...many(1), ...many(1)])).toMatchObject({
    totalAdded: 1,
    skipped: 1,
  });
});

test("two imports at once take turns", async () => {
  const reports = await Promise.all([importRecords(many(300)), importRecords(many(300))]);
  expect(reports.map((report) => report.totalAdded).sort()).toEqual([0, 300]);
});

test("a bad line after several batches leaves the blog as it was", async () => {
  const folder = await mkdtemp(join(tmpdir(), "import-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, "posts.jsonl");
  await writeFile(path, [...many(4100), {}].map((post) => JSON.stringify(post)).join("\n"));
  await expect(importPath(path)).rejects.toThrow(
    `${path}, line 4101: title is missing. Nothing was imported.`,
  );
  expect(await counts()).toEqual([0, 0, 0]);
});

test("an import that is stopped after its last batch still leaves nothing", async () => {
  const stop = new AbortController();
  const onProgress = () => stop.abort(new Error("stopped"));
  await expect(importRecords(many(3), { signal: stop.signal, onProgress })).rejects.toThrow(
    "stopped",
  );
  expect(await counts()).toEqual([0, 0, 0]);
});

test("a dry run reports what an import would do, and stores nothing", async () => {
  const source = [...many(2), { title: "Post 1" }];
  const rehearsal = await importRecords(source, { dryRun: true });
  expect(await counts()).toEqual([0, 0, 0]);
  expect(await importRecords(source)).toEqual(rehearsal);
});

test("a path that is no file is named, with the cause", async () => {
  await expect(importPath("absent.jsonl")).rejects.toThrow("absent.jsonl: there is no such file.");
});
