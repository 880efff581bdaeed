import { isolateHistory } from "@codemirror/commands";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { BodyFormat } from "../saving/fields";
import { toMarkdown } from "./to-markdown";

/** Uploads pasted and dropped files, and turns formatted text into Markdown. */
export function pasteAndDrop(
  format: BodyFormat,
  onImages: (view: EditorView, files: File[]) => void,
): Extension {
  return EditorView.domEventHandlers({
    paste({ clipboardData: data }, view) {
      if (!data) return false;
      // A word processor copies a picture of its text along with the text.
      if (data.files.length > 0 && !data.types.includes("text/rtf")) {
        onImages(view, [...data.files]);
        return true;
      }
      if (format === "html" || isInCode(view.state) || isSourceOrAddress(data)) return false;
      const markdown = toMarkdown(data.getData("text/html"));
      if (!markdown) return false;
      view.dispatch(view.state.replaceSelection(markdown), {
        annotations: isolateHistory.of("full"),
        scrollIntoView: true,
        userEvent: "input.paste",
      });
      return true;
    },

    drop({ dataTransfer: data, clientX: x, clientY: y }, view) {
      if (!data?.files.length) return false;
      view.dispatch({ selection: { anchor: view.posAtCoords({ x, y }, false) } });
      onImages(view, [...data.files]);
      return true;
    },
  });
}

/** Code editors and address bars also copy HTML, but their plain text is what is meant. */
function isSourceOrAddress(data: DataTransfer): boolean {
  return (
    data.types.includes("vscode-editor-data") || /^https?:\/\/\S+$/.test(data.getData("text/plain"))
  );
}

function isInCode(state: EditorState): boolean {
  const cursor = syntaxTree(state).cursorAt(state.selection.main.from, -1);
  do {
    if (["FencedCode", "CodeBlock", "InlineCode"].includes(cursor.name)) return true;
  } while (cursor.parent());
  return false;
}
