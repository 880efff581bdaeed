import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { FORMATTING } from "./formatting";

/** The text after some buttons are pressed. In `text`, « and » are the ends of the selection. */
function afterPressing(text: string, ...labels: string[]): string {
  let state = EditorState.create({
    doc: text.replace(/[«»]/g, ""),
    selection: { anchor: text.indexOf("«"), head: text.indexOf("»") - 1 },
    extensions: markdown({ base: markdownLanguage }),
  });
  for (const label of labels) {
    FORMATTING.find((each) => each.label === label)?.commands.markdown({
      state,
      dispatch(step) {
        state = step.state;
      },
    });
  }
  return state.doc.toString();
}

test.each([
  ["a« b »c", "a **b** c"],
  ["a b«»c", "a **bc**"],
  ["«»", "****"],
  ["«a\nb»", "**a\nb**"],
  ["«a\n\nb\n»", "**a**\n\n**b**\n"],
  ["a «b\n\nc» d", "a **b**\n\n**c** d"],
  ["«## a\n\n- b\n- [ ] c\n\n> d»", "## **a**\n\n- **b**\n- [ ] **c**\n\n> **d**"],
  ["«a\n\n```\nb\n```\n\nc»", "**a**\n\n```\nb\n```\n\n**c**"],
  ["«| a |\n| - |\n| b |»", "| **a** |\n| - |\n| **b** |"],
  ["«*a*\n\n*b*»", "***a***\n\n***b***"],
])("Bold turns %j into %j, and back", (text, bold) => {
  expect(afterPressing(text, "Bold")).toBe(bold);
  expect(afterPressing(text, "Bold", "Bold")).toBe(text.replace(/[«»]/g, ""));
});

test.each([
  ["«**a**\n\nb»", "**a**\n\n**b**"],
  ["«a **b** c\n\nd»", "**a b c**\n\n**d**"],
  ["**a «b** c»", "**a b c**"],
])("Bold on %j, which is partly bold, makes all of it bold", (text, bold) => {
  expect(afterPressing(text, "Bold")).toBe(bold);
});

test("italic goes on and off bold paragraphs", () => {
  expect(afterPressing("«a\n\nb»", "Bold", "Italic")).toBe("***a***\n\n***b***");
  expect(afterPressing("«a\n\nb»", "Bold", "Italic", "Italic")).toBe("**a**\n\n**b**");
});
