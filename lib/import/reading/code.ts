import { markdown } from "../../markdown/markdown";
import type { Shield } from "./shield";

const CODE_SPAN = /(?<![`\\])(`{1,3})(?!`)(?:.|\n(?!\n)){1,1000}?(?<!`)\1(?!`)/g;
const FENCE = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})(.*)/;

interface Options {
  /** False for MDX and Hexo, where only a fence makes a code block, however far it is indented. */
  readonly indented?: boolean;
  /** Changes each span, and each line of a block, before it is masked. */
  readonly rewrite?: (code: string) => string;
}

/** Masks the code blocks and code spans of Markdown. A block's indentation stays in view. */
export function hideCode(text: string, shield: Shield, options: Options = {}): string {
  const { indented = true, rewrite = (code) => code } = options;
  const lines = text.split("\n");
  for (const [start, end] of indented ? codeBlocksIn(text) : fencesIn(lines)) {
    for (let index = start; index < end; index++) {
      const line = lines[index] ?? "";
      const code = line.replace(/^[ \t>]+/, "");
      lines[index] = line.slice(0, line.length - code.length) + shield.hide(rewrite(code));
    }
  }
  return lines.join("\n").replace(CODE_SPAN, (code) => shield.hide(rewrite(code)));
}

export function blocksOf(text: string): Parameters<typeof markdown.block.parse>[3] {
  const tokens: ReturnType<typeof blocksOf> = [];
  markdown.block.parse(text, markdown, {}, tokens);
  return tokens;
}

function* codeBlocksIn(text: string): Generator<[number, number]> {
  for (const { type, map } of blocksOf(text)) {
    if (map && (type === "fence" || type === "code_block")) yield map;
  }
}

function* fencesIn(lines: string[]): Generator<[number, number]> {
  let open: { fence: string; start: number } | undefined;
  for (const [index, line] of lines.entries()) {
    const [, fence, rest = ""] = FENCE.exec(line.slice(0, 1000)) ?? [];
    if (!fence) continue;
    if (!open) open = { fence, start: index };
    else if (fence.startsWith(open.fence) && !rest.trim()) {
      yield [open.start, index + 1];
      open = undefined;
    }
  }
  if (open) yield [open.start, lines.length];
}
