import { markdown } from "../../markdown/markdown";
import type { Shield } from "./shield";

const CODE_SPAN = /(?<![`\\])(`{1,3})(?!`)(?:.|\n(?!\n)){1,1000}?(?<!`)\1(?!`)/g;

/** Masks the code blocks and code spans of Markdown. MDX has no `indented` blocks. */
export function hideCode(text: string, shield: Shield, { indented = true } = {}): string {
  const lines = text.split("\n");
  const tokens: Parameters<typeof markdown.block.parse>[3] = [];
  markdown.block.parse(text, markdown, {}, tokens);
  for (const { type, map } of tokens) {
    if (!map || !(type === "fence" || (indented && type === "code_block"))) continue;
    for (let index = map[0]; index < map[1]; index++)
      lines[index] = shield.hide(lines[index] ?? "");
  }
  return lines.join("\n").replace(CODE_SPAN, (code) => shield.hide(code));
}
