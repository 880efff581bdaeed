import { expect, test } from "vitest";
import { contentInMemory } from "../images/content";
import { PART_BYTES, streamedResponse } from "./ranges";

const answer = (headers, bytes = Buffer.from("0123456789")) =>
  streamedResponse(new Request("http://blog", { headers }), contentInMemory("a", bytes), {});

test.each([
  ["", 200, null, "0123456789"],
  ["bytes=2-4", 206, "bytes 2-4/10", "234"],
  ["bytes=7-", 206, "bytes 7-9/10", "789"],
  ["bytes=8-99", 206, "bytes 8-9/10", "89"],
  ["bytes=-2", 206, "bytes 8-9/10", "89"],
  ["bytes=10-", 416, "bytes */10", ""],
  ["bytes=4-2", 200, null, "0123456789"],
  ["bytes=0-1,4-5", 200, null, "0123456789"],
])("the range %j gets %i", async (range, status, contentRange, text) => {
  const response = await answer({ range });
  expect([response.status, response.headers.get("content-range"), await response.text()]).toEqual([
    status,
    contentRange,
    text,
  ]);
});

test.each([
  [0, 3 * PART_BYTES],
  [PART_BYTES - 1, PART_BYTES + 1],
  [PART_BYTES, 2 * PART_BYTES],
  [5, 2 * PART_BYTES + 7],
])("the bytes from %i to %i come whole from their parts", async (start, end) => {
  const bytes = Buffer.alloc(3 * PART_BYTES, "0123456");
  const response = await answer({ range: `bytes=${start}-${end - 1}` }, bytes);
  expect(Buffer.from(await response.arrayBuffer()).equals(bytes.subarray(start, end))).toBe(true);
});

test("a client that has the file gets a 304, and one that has part of another gets all", async () => {
  expect((await answer({ "if-none-match": '"b", "a"' })).status).toBe(304);
  expect((await answer({ range: "bytes=2-", "if-range": '"a"' })).status).toBe(206);
  expect((await answer({ range: "bytes=2-", "if-range": '"b"' })).status).toBe(200);
});
