import { syntaxTree } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";

const FENCE_ALONE = /^([\s>]*)(`{3,}|~{3,})$/;

/**
 * Puts a closing fence under the opening one as it is typed. Enter keeps the indentation of the
 * code above, and Markdown reads an indented fence as more code.
 */
export const alignClosingFence: Extension = EditorState.transactionFilter.of((typing) => {
  if (!typing.isUserEvent("input.type")) return typing;
  const { startState: state, newDoc, newSelection } = typing;
  const line = newDoc.lineAt(newSelection.main.head);
  const [, indent = "", fence] = FENCE_ALONE.exec(line.text) ?? [];
  if (!fence) return typing;

  const cursor = syntaxTree(state).cursorAt(state.selection.main.from, -1);
  while (cursor.name !== "FencedCode") if (!cursor.parent()) return typing;
  const opening = cursor.node.firstChild;
  if (!opening || opening.to >= line.from) return typing;
  if (!fence.startsWith(state.sliceDoc(opening.from, opening.to))) return typing;

  // The marks of a quote are repeated on each line, and a list's bullet becomes spaces.
  const margin = state.sliceDoc(state.doc.lineAt(opening.from).from, opening.from);
  const insert = margin.replace(/[^\s>]/g, " ");
  if (insert.trimEnd() !== indent.trimEnd()) return typing;
  const changes = { from: line.from, to: line.from + indent.length, insert };
  return [typing, { changes, sequential: true }];
});
