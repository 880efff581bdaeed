import { Writable } from "node:stream";
import { expect, test } from "vitest";
import { database } from "../../db/connection";
import { authors, posts, tags } from "../../db/schema";
import { withBlogDatabase } from "../../test/database";
import { exported } from "../../test/files";
import { limits } from "../helpers/limits";
import { importRecords } from "../import";
import { exportPosts } from ".";

withBlogDatabase();

async function exportedChunks(afterChunk = async (): Promise<unknown> => undefined) {
  const chunks: string[] = [];
  const output = new Writable({
    write(chunk, _, done) {
      chunks.push(String(chunk));
      afterChunk().then(() => done(), done);
    },
  });
  await exportPosts(output);
  return chunks;
}

const recordsIn = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const failingWith = (code: string) =>
  new Writable({ write: (_, __, done) => done(Object.assign(new Error(code), { code })) });

const LINE =
  '{"slug":"天気","title":"A \\"B\\"","body":" <p>\\r\\n😀\\\\ ","format":"html","status":"archived","author":"Desk","tags":["z","NULL","a, b"],"publishedAt":"0099-05-01T09:00:00.000001Z","updatedAt":"2024-05-02T10:00:00Z","sample":true}\n';

test("every field comes out as it went in", async () => {
  await importRecords(recordsIn(LINE));
  expect(await exported()).toBe(LINE);
});

test("an export, imported into an empty blog, exports as the same bytes", async () => {
  await importRecords([...recordsIn(LINE), { title: "Same" }, { title: "Same", tags: ["Z"] }]);
  const first = await exported();
  for (const table of [posts, tags, authors]) await database().delete(table);
  await importRecords(recordsIn(first));
  expect(await exported()).toBe(first);
});

test("an export, imported into its own blog, adds nothing", async () => {
  await importRecords([...recordsIn(LINE), { title: "Same" }, { title: "Same", body: "too" }]);
  await database().insert(posts).values({ slug: "here", title: "Written here" });
  const report = await importRecords(recordsIn(await exported()));
  expect(report).toMatchObject({ totalAdded: 0, skipped: 4 });
});

test("large posts come a few at a time, in id order, from one snapshot", async () => {
  const body = "x".repeat(limits.bodyBytes);
  await importRecords([..."edcba"].map((title) => ({ title, body })));
  // The pool itself, so that the deletion is outside the export's transaction.
  const pool = database();
  const chunks = await exportedChunks(async () => await pool.delete(posts));
  const titles = chunks.map((chunk) => recordsIn(chunk).map((record) => record.title));
  expect(titles).toEqual([["e", "d"], ["c", "b"], ["a"]]);
});

test("a write that fails ends the export", async () => {
  await importRecords([{ title: "A" }]);
  await expect(exportPosts(failingWith("EPIPE"))).rejects.toThrow("EPIPE");
  await expect(exportPosts(failingWith("ENOSPC"))).rejects.toThrow("ENOSPC");
});
