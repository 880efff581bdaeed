import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { describeReport, ImportReport } from "../report";
import { readText } from "./encoding";

async function read(...chunks: string[]) {
  const report = new ImportReport();
  const bytes = Readable.from(chunks.map((chunk) => Buffer.from(chunk, "latin1")));
  let text = "";
  for await (const piece of readText(bytes, "a.md", report)) text += piece;
  return { text, summary: describeReport(report) };
}

test.each([
  [["caf\xc3\xa9, it\x92s so"], "café, it\uFFFDs so"],
  [["caf\xc3\xa9, ", "it\x92s so"], "café, it\uFFFDs so"],
  [["it\x92s \xe5\xa4\xa9 so"], "it\uFFFDs 天 so"],
  [["cut \xe2\x80 short"], "cut \uFFFD short"],
])("a stray bad byte in UTF-8 is replaced, with a note: %j", async (chunks, expected) => {
  const { text, summary } = await read(...chunks);
  expect(text).toBe(expected);
  expect(summary).toMatch(/not UTF-8 with \uFFFD \(1\):\n {2}a\.md: ".*\uFFFD/);
});

test("Windows-1252 is not taken for damaged UTF-8", async () => {
  expect((await read("\x93caf\xe9\x94 so")).text).toBe("“café” so");
});

test.each([
  ["Windows-1251", "a \xcf\xf0\xe8\xe2\xe5\xf2 b"],
  ["Shift JIS", "a \x82\xb1\x82\xf1\x82\xc9\x82\xbf\x82\xcd b"],
])("%s is refused, and not replaced", async (_, bytes) => {
  await expect(read(bytes)).rejects.toThrow("a.md: the text is not valid UTF-8");
});
