import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../../helpers/errors";
import { limits } from "../../../helpers/limits";
import { describeReport, ImportReport } from "../../report";
import { readJsonLines } from "./index";

async function read(input: string | Buffer, chunkSize = 65_536) {
  const bytes = Buffer.from(input);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunkSize) {
    chunks.push(bytes.subarray(at, at + chunkSize));
  }
  const report = new ImportReport();
  const posts = [];
  for await (const post of readJsonLines(Readable.from(chunks), report)) posts.push(post);
  return { posts, record: posts[0]?.record, summary: describeReport(report) };
}

const TEXT = '{"title":"Café 😀"}\n\n{"title":"天気"}\n';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", TEXT],
  ["no last line break", TEXT.trim()],
  ["a byte-order mark", `\uFEFF${TEXT}`],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["CR", TEXT.replaceAll("\n", "\r")],
  ["UTF-16LE", utf16(`\uFEFF${TEXT}`)],
  ["UTF-16BE", utf16(`\uFEFF${TEXT}`).swap16()],
  ["UTF-16 without a mark", utf16(TEXT)],
])("%s gives the same posts and line numbers, however it is cut", async (_, input) => {
  for (const chunkSize of [1, 3, 1000]) {
    const { posts } = await read(input, chunkSize);
    expect(posts.map(({ place, record }) => [place, record.title])).toEqual([
      ["line 1", "Café 😀"],
      ["line 3", "天気"],
    ]);
  }
});

test("Windows-1252 is read, and reported as a guess", async () => {
  const { record, summary } = await read(Buffer.from('{"title":"\x93Caf\xe9\x94 \x80"}', "latin1"));
  expect(record?.title).toBe("“Café” €");
  expect(summary).toContain("read as Windows-1252 (1):\n  line 1");
});

test.each([
  ["damaged UTF-8", '{"title":"\xc3\xa9"}\n{"title":"\xe9"}'],
  ["Windows-1251", '\n{"title":"\xcf\xf0\xe8\xe2\xe5\xf2"}'],
])("%s is not mistaken for Windows-1252", async (_, bytes) => {
  await expect(read(Buffer.from(bytes, "latin1"))).rejects.toThrow("line 2: the text is not valid");
});

test("keys and keywords may be in any letter case, and tags in one string", async () => {
  const line = '{"Title":1984,"STATUS":" Published","published_at":"2024-05-01","Tags":"a, b c,"}';
  const { record, summary } = await read(line);
  expect(record).toMatchObject({
    title: "1984",
    status: "published",
    publishedAt: "2024-05-01T00:00:00Z",
    tags: ["a", "b c"],
  });
  expect(summary).toContain("Read a time without a zone as UTC");
});

test("an unknown key is reported, however often another one came before", async () => {
  const { summary } = await read(`${'{"title":"a","id":1}\n'.repeat(50)}{"title":"b","text":"x"}`);
  expect(summary).toContain('(51):\n  line 1: "id"\n  line 51: "text"\n  and 49 more');
});

test.each([
  ["2024/My post", "2024-my-post"],
  ["%E5%A4%A9%E6%B0%97", "天気"],
  ["..", undefined],
])("the slug %s is repaired, and reported", async (slug, repaired) => {
  const { record, summary } = await read(JSON.stringify({ title: "T", slug }));
  expect(record?.slug).toBe(repaired);
  expect(summary).toContain("Changed a slug");
});

test.each([
  ["not valid JSON", '{"title":"cut'],
  ["each line must hold one whole post", '[{"title":"a"}]'],
  ["title is missing", '{"body":"a"}'],
  ["title is given twice", '{"title":"a","Title":"b"}'],
  ['updatedAt "03/04/2024" is ambiguous', '{"title":"a","updatedAt":"03/04/2024"}'],
  ["publishedAt must be a time", '{"title":"a","publishedAt":1714554000}'],
  ["the line is longer than 80 MB", "x".repeat(84_000_000)],
  ["it has more than 500,000 values", `{"title":"a","x":[${"{},".repeat(500_000)}{}]}`],
  ["it has more than 100,000 different keys", JSON.stringify({ ...Array(100_001).fill(0) })],
  [
    "it has more than 100,000 different keys",
    JSON.stringify({ x: Array.from({ length: 100_000 }, (_, key) => ({ [key]: 0 })) }),
  ],
  ["slug is longer than 200", `{"title":"a","slug":"${"ab ".repeat(100_000)}"}`],
  ["images must be a list of objects", `{"title":"a","images":[${"{},".repeat(200_000)}{}]}`],
  ["tags has more than 150 names", `{"title":"a","tags":"${", ,ab".repeat(1000)}"}`],
])("a bad line is reported by number and cause: %s", async (cause, line) => {
  await expect(read(`{"title":"fine"}\n${line}`)).rejects.toThrow(`line 2: ${cause}`);
});

test("a post may have as many images as its body can link to", async () => {
  const name = `${"0".repeat(32)}.png`;
  const length = Math.floor(limits.bodyBytes / `/images/${name}`.length);
  const images = Array.from({ length }, () => ({ name, data: "" }));
  const { record } = await read(
    JSON.stringify({ title: "A", body: "{},:".repeat(500_000), images }),
  );
  expect(record?.images).toHaveLength(length);
});

test("any input gives posts or a named error", async () => {
  const key = fc.constantFrom("title", "slug", "tags", "author", "updatedAt", "__proto__");
  const input = fc.oneof(
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
    fc.dictionary(key, fc.jsonValue()).map((fields) => JSON.stringify({ title: "T", ...fields })),
  );
  await fc.assert(
    fc.asyncProperty(input, async (each) => {
      await read(each).catch((error) => expect(error).toBeInstanceOf(UserError));
    }),
    { seed: 1, numRuns: 500 },
  );
});
