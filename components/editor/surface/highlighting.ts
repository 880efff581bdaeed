import { HighlightStyle, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import type { Extension, Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

// The classes are in app/styles/editor.css.
const textStyles = HighlightStyle.define([
  { tag: [tags.heading1, tags.heading2], class: "source-heading source-large" },
  { tag: tags.heading, class: "source-heading" },
  { tag: tags.strong, class: "source-strong" },
  { tag: [tags.emphasis, tags.quote], class: "source-emphasis" },
  { tag: tags.strikethrough, class: "source-struck" },
  { tag: tags.link, class: "source-link" },
  { tag: tags.monospace, class: "source-code" },
  { tag: [tags.url, tags.attributeName, tags.attributeValue], class: "source-address" },
  { tag: [tags.tagName, tags.angleBracket], class: "source-address" },
  {
    tag: [tags.processingInstruction, tags.contentSeparator, tags.comment, tags.labelName],
    class: "source-mark",
  },
]);

const monospaceLine = Decoration.line({ class: "source-block" });

/** Code blocks and tables need their columns to line up. */
function monospaceLines({ state, viewport }: EditorView): DecorationSet {
  const lines: Range<Decoration>[] = [];
  syntaxTree(state).iterate({
    ...viewport,
    enter({ name, from, to }) {
      if (!["FencedCode", "CodeBlock", "Table"].includes(name)) return true;
      const first = state.doc.lineAt(Math.max(from, viewport.from)).number;
      const last = state.doc.lineAt(Math.min(to, viewport.to)).number;
      for (let number = first; number <= last; number++) {
        lines.push(monospaceLine.range(state.doc.line(number).from));
      }
      return false;
    },
  });
  return Decoration.set(lines);
}

export const highlighting: Extension = [
  syntaxHighlighting(textStyles),
  EditorView.decorations.of(monospaceLines),
];
