import { expect, test } from "vitest";
import { splitAtMatches } from "./matches";

const marked = (text: string, ...searches: string[]) =>
  splitAtMatches(text, searches)
    .map((piece, index) => (index % 2 === 1 ? `[${piece}]` : piece))
    .join("");

test.each([
  ["The other", "the", "[The] o[the]r"],
  ["Décoration", "decor", "[Décor]ation"],
  ["De\u0301cor", "de", "[De\u0301]cor"],
  ["İstanbul", "ist", "[İst]anbul"],
  ["Straße 1", "sse", "Stra[ße] 1"],
  ["Let’s go", "let's", "[Let’s] go"],
  ["😀 今日の天気", "天気", "😀 今日の[天気]"],
  ["a.c abc", "a.c", "[a.c] abc"],
  ["Nothing", "x", "Nothing"],
])("%s searched for %s is %s", (text, search, expected) => {
  expect(marked(text, search)).toBe(expected);
});

test("overlapping matches of several searches become one", () => {
  expect(marked("abcdef", "abc", "cd")).toBe("[abcd]ef");
});
