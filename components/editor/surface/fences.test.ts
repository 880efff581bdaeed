import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { alignClosingFence } from "./fences";

function afterTyping(doc: string, keys: string): string {
  let state = EditorState.create({
    doc,
    selection: { anchor: doc.length },
    extensions: [alignClosingFence, markdown({ base: markdownLanguage })],
  });
  for (const key of keys) {
    state = state.update(state.replaceSelection(key), { userEvent: "input.type" }).state;
  }
  return state.doc.toString();
}

test.each([
  ["```py\nif a:\n    b\n    ", "```", "```py\nif a:\n    b\n```"],
  ["~~~\n\tb\n\t", "~~~", "~~~\n\tb\n~~~"],
  ["````\n    b\n    ", "````", "````\n    b\n````"],
  ["- ```\n      b\n      ", "```", "- ```\n      b\n  ```"],
  ["> ```\n>     b\n>     ", "```", "> ```\n>     b\n> ```"],
  ["```\n    b\n    ", "```\nOn", "```\n    b\n```\nOn"],
])("after %j, typing %j closes the block", (doc, keys, closed) => {
  expect(afterTyping(doc, keys)).toBe(closed);
});

test.each([
  ["````\n    ", "```"],
  ["```\n    ", "~~~"],
  ["```\n> ", "```"],
  ["- a\n\n  ", "````"],
  ["```\na\n```\n\n    ", "```"],
])("after %j, %j closes nothing and stays where it is typed", (doc, keys) => {
  expect(afterTyping(doc, keys)).toBe(doc + keys);
});
