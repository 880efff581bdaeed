import { insertNewlineContinueMarkupCommand } from "@codemirror/lang-markdown";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, StateCommand, Transaction, TransactionSpec } from "@codemirror/state";

/** A line with no text, in a quote or outside one. */
const BLANK = /^[\s>]*$/;

const continueMarkup = insertNewlineContinueMarkupCommand({ nonTightLists: false });

/**
 * Continues a list or a quote, and ends it on an empty line. Markdown would join the next line to
 * the last item, so a blank line is left between them.
 */
export const continueOrEndBlock: StateCommand = ({ state, dispatch }) => {
  function dispatchSpaced(step: Transaction): void {
    const { changes, selection } = step;
    const isEnded = step.newDoc.lines === state.doc.lines;
    const spacing = isEnded ? blankLinesAround(step.state) : {};
    const options = { scrollIntoView: true, userEvent: "input" };
    dispatch(state.update({ changes, selection, ...options }, { ...spacing, sequential: true }));
  }
  const leaving = leaveQuote(state);
  if (!leaving) return continueMarkup({ state, dispatch: dispatchSpaced });
  dispatchSpaced(leaving);
  return true;
};

/** Takes the innermost mark off an empty line of a quote. */
function leaveQuote(state: EditorState): Transaction | undefined {
  const { empty, head } = state.selection.main;
  const line = state.doc.lineAt(head);
  const mark = line.from + line.text.lastIndexOf(">");
  if (!empty || !BLANK.test(line.text) || mark < line.from || head <= mark) return undefined;
  const node = syntaxTree(state).resolveInner(mark, 1);
  if (node.name !== "QuoteMark" || node.parent?.name === "FencedCode") return undefined;
  return state.update({ changes: { from: mark, to: line.to }, selection: { anchor: mark } });
}

/** Sets the caret's line apart from its neighbours, unless it is an item of an outer list. */
function blankLinesAround({ doc, selection }: EditorState): TransactionSpec {
  const { number, text, from, to } = doc.lineAt(selection.main.head);
  if (!BLANK.test(text)) return {};
  const gap = text.trimEnd();
  const needsGap = (line: number): boolean =>
    line >= 1 && line <= doc.lines && !gap.startsWith(doc.line(line).text.trimEnd());
  const before = needsGap(number - 1) ? `${gap}\n` : "";
  const after = needsGap(number + 1) ? `\n${gap}` : "";
  return {
    changes: { from, to, insert: before + text + after },
    selection: { anchor: to + before.length },
  };
}
