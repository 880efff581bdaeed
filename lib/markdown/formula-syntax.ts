import type { MarkdownIt, StateBlock, StateInline } from "markdown-it";
import { FORMULA } from "./formula-text";

const FORMULA_HERE = new RegExp(FORMULA, "y");
const ONLY_FORMULA = new RegExp(`^${FORMULA.source}$`);
const FENCE = /^(?:```|~~~)/;

/**
 * Keeps Markdown's own rules away from formulas. Each stays text, dollars and all, in an element of
 * the class `formula`. That passes the sanitiser, after which `typesetFormulas` finds it.
 */
export function formulaSyntax(markdown: MarkdownIt): void {
  markdown.inline.ruler.before("escape", "formula", inlineFormula);
  markdown.block.ruler.after("fence", "formula", blockFormula, {
    alt: ["paragraph", "reference", "blockquote", "list"],
  });
  markdown.renderer.rules.formula = (tokens, index) =>
    `<p class="formula">${markdown.utils.escapeHtml(tokens[index]?.content ?? "")}</p>\n`;
}

function inlineFormula(state: StateInline, silent: boolean): boolean {
  FORMULA_HERE.lastIndex = state.pos;
  const source = FORMULA_HERE.exec(state.src)?.[0];
  // A backtick means that the closing dollars are in a code span.
  if (!source || state.pos + source.length > state.posMax || /(?<!\\)`/.test(source)) return false;
  if (!silent) {
    state.push("formula_open", "span", 1).attrSet("class", "formula");
    state.push("text_special", "", 0).content = source;
    state.push("formula_close", "span", -1);
  }
  state.pos += source.length;
  return true;
}

/** A formula that starts a line and ends one. Its lines may look like a list or a heading. */
function blockFormula(state: StateBlock, first: number, end: number, silent: boolean): boolean {
  const textOf = (line: number): string =>
    state.src
      .slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line])
      .trim();
  const indentOf = (line: number): number => (state.sCount[line] ?? 0) - state.blkIndent;
  const opening = textOf(first);
  if (indentOf(first) >= 4 || !opening.startsWith("$$")) return false;

  const lines = [opening];
  for (let text = opening.slice(2); !text.includes("$$"); lines.push(text)) {
    const line = first + lines.length;
    if (line >= end) return false;
    text = textOf(line);
    // Only dollars on a line of their own are sure enough to be read on past a blank line.
    if (text ? indentOf(line) < 0 || FENCE.test(text) : opening !== "$$") return false;
  }
  const source = lines.join("\n");
  if (!ONLY_FORMULA.test(source) || (lines.includes("") && lines.at(-1) !== "$$")) return false;
  if (!silent) {
    state.push("formula", "p", 0).content = source;
    state.line = first + lines.length;
  }
  return true;
}
