import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { continueOrEndBlock } from "./enter";

/** The text after Enter, with a bar for the caret. */
function afterEnter(text: string) {
  let state = EditorState.create({
    doc: text.replace("|", ""),
    selection: { anchor: text.indexOf("|") },
    extensions: markdown({ base: markdownLanguage }),
  });
  continueOrEndBlock({
    state,
    dispatch(step) {
      state = step.state;
    },
  });
  const { head } = state.selection.main;
  return `${state.sliceDoc(0, head)}|${state.sliceDoc(head)}`;
}

test.each([
  ["- a|", "- a\n- |"],
  ["> a|", "> a\n> |"],
  ["- a\n- |", "- a\n\n|"],
  ["- a\n- b\n- |", "- a\n- b\n\n|"],
  ["- a\n\n- b\n\n- |", "- a\n\n- b\n\n|"],
  ["- [ ] a\n- [ ] |", "- [ ] a\n\n|"],
  ["1. a\n2. |\n3. b", "1. a\n\n|\n\n2. b"],
  ["- a\n  - b\n  - |", "- a\n  - b\n- |"],
  ["- |", "|"],
  ["> a\n> |", "> a\n\n|"],
  ["> > a\n> > |", "> > a\n>\n> |"],
  ["> - a\n> - |", "> - a\n>\n> |"],
  ["> - a\n>\n> |", "> - a\n>\n\n|"],
  ["```\n> |\n```", "```\n> |\n```"],
  ["> ```\n> a\n> |\n> ```", "> ```\n> a\n> |\n> ```"],
])("Enter turns %j into %j", (before, after) => {
  expect(afterEnter(before)).toBe(after);
});
