import { expect, test } from "vitest";
import { limits } from "../helpers/limits";
import { postRecordSchema, printInstant, toPostRecord } from "./post-record";

const faults = (fields: object) =>
  postRecordSchema.safeParse({ title: "T", ...fields }).error?.issues.map((i) => i.message);

test("only the title is required, and a missing status means draft", () => {
  expect(postRecordSchema.parse({ title: " Hello " })).toEqual({
    title: "Hello",
    body: "",
    format: "markdown",
    status: "draft",
    author: null,
    tags: [],
    publishedAt: null,
    sample: false,
    aliases: [],
    images: [],
  });
});

test.each([
  ["title is missing", { title: undefined }],
  ["title is empty", { title: " " }],
  ["title must be text", { title: {} }],
  ["title is longer than 500 characters", { title: "a".repeat(501) }],
  ["title is longer than 2,000 bytes with its ligatures spelled out", { title: "ﷺ".repeat(99) }],
  ["body contains a NUL character (U+0000)", { body: "a\0" }],
  ["body is larger than 2 MB", { body: "é".repeat(limits.bodyBytes / 2 + 1) }],
  ["author contains half of a Unicode surrogate pair", { author: "\ud83d" }],
  ["a tag is longer than 200 characters", { tags: ["a".repeat(201)] }],
  ["tags has more than 150 names", { tags: Array.from({ length: 201 }, (_, n) => `t${n}`) }],
  ["status must be published, draft or archived", { status: "live" }],
])("a fault names the field and the cause: %s", (message, fields) => {
  expect(faults(fields)).toEqual([message]);
});

test("values at the limits pass, and an emoji is one character", () => {
  expect(faults({ title: "😀".repeat(500), body: "a".repeat(limits.bodyBytes) })).toBeUndefined();
});

test.each(["Rust-1.0", "今日の天気", "c++_tips", "привет"])("%s is a slug", (slug) => {
  expect(faults({ slug })).toBeUndefined();
});

test.each(["..", ".", "a/b", "a b", "a?b", "a#b", "100%", "a\\b"])("%s is no slug", (slug) => {
  expect(faults({ slug })).toEqual([expect.stringContaining("slug must be one part")]);
});

test("tags keep their order, and spellings of one tag count once", () => {
  const { tags } = postRecordSchema.parse({ title: "T", tags: ["Z", "C++", "z", "C"] });
  expect(tags).toEqual(["Z", "C++", "C"]);
});

test.each([
  ["00.000000Z", "00Z"],
  ["00.120000Z", "00.120Z"],
  ["00.000010Z", "00.000010Z"],
  ["10Z", "10Z"],
])("seconds of %s print as %s", (given, printed) => {
  expect(printInstant(`2024-05-01T09:00:${given}`)).toBe(`2024-05-01T09:00:${printed}`);
});

test("a record leaves out the default format, a false sample mark and an absent body", () => {
  const post = { slug: "a", title: "A", status: "draft" as const, author: null, tags: [] };
  const dates = { publishedAt: null, updatedAt: new Date(0) };
  expect(toPostRecord({ ...post, ...dates, format: "markdown", isSample: false })).toStrictEqual({
    ...post,
    publishedAt: null,
    updatedAt: "1970-01-01T00:00:00Z",
  });
});
