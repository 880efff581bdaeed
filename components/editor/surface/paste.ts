import { isolateHistory } from "@codemirror/commands";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { BodyFormat } from "../saving/fields";
import { parseCopied, simplified } from "./copied-html";
import { toMarkdown } from "./to-markdown";

type Clipboard = Pick<DataTransfer, "types" | "getData">;

/** The nodes in which Markdown reads neither marks nor escapes. */
const LITERAL = /^(?:FencedCode|CodeBlock|InlineCode|Formula|FormulaBlock|HTMLBlock)$/;
/** The first or last line of a block that must not share a line with other text. */
const BLOCK_LINE = /^(?:#+ |> |\| |- |\d+\. |```|---| {4})/;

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
      const source = sourceToPaste(view.state, format, data);
      if (!source) return false;
      view.dispatch(view.state.replaceSelection(source), {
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

/** The source that shows readers what was copied, or nothing if the plain text is that source. */
export function sourceToPaste(
  state: EditorState,
  format: BodyFormat,
  data: Clipboard,
): string | undefined {
  const [html, text] = [data.getData("text/html"), data.getData("text/plain")];
  // Code editors and address bars also copy HTML, but their plain text is what is meant.
  if (!html || data.types.includes("vscode-editor-data") || /^https?:\/\/\S+$/.test(text)) {
    return undefined;
  }
  if (format === "html") return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  if (isInLiteral(state)) return undefined;
  const body = parseCopied(html);
  if (isTypedMarkdown(body)) return undefined;
  const markdown = toMarkdown(simplified(body));
  return markdown ? fitted(markdown, text, state) : undefined;
}

/** Bare lines, as an app for notes copies them, may be Markdown. A `<` in them could hide words. */
function isTypedMarkdown(body: HTMLElement): boolean {
  const elements = Array.from(body.querySelectorAll("*"));
  return (
    elements.length > 0 &&
    elements.every((each) => each.matches("div, br") && each.attributes.length === 0) &&
    !body.textContent.includes("<")
  );
}

/** Sets a block apart from the text around the selection. Words keep the spaces at their ends. */
function fitted(markdown: string, copied: string, { doc, selection }: EditorState): string {
  const { from, to } = selection.main;
  const lines = markdown.split("\n");
  const gap = (line: string | undefined, beside: string, copiedEnd: string | undefined): string => {
    if (/^\n*$/.test(beside)) return "";
    if (BLOCK_LINE.test(line ?? "")) return beside.includes("\n") ? "\n" : "\n\n";
    return copiedEnd === " " ? " " : "";
  };
  const before = doc.sliceString(Math.max(0, from - 2), from).replace(/\n(?=.)/, "");
  const after = doc.sliceString(to, to + 2).replace(/(?<=.)\n/, "");
  return gap(lines[0], before, copied[0]) + markdown + gap(lines.at(-1), after, copied.at(-1));
}

function isInLiteral(state: EditorState): boolean {
  const cursor = syntaxTree(state).cursorAt(state.selection.main.from, -1);
  do {
    if (LITERAL.test(cursor.name)) return true;
  } while (cursor.parent());
  return false;
}
