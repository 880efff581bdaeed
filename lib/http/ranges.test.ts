import { expect, test } from "vitest";
import { streamedResponse } from "./ranges";

const bytes = Buffer.from("0123456789");
const content = { size: 10, read: async (start, end) => bytes.subarray(start, end) };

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
  const response = streamedResponse(
    new Request("http://blog", { headers: { range } }),
    content,
    {},
  );
  expect([response.status, response.headers.get("content-range"), await response.text()]).toEqual([
    status,
    contentRange,
    text,
  ]);
});
