// CommonMark reads HTML from a line that starts with a tag to the next blank line. kramdown reads
// it to the end of the element, and reads Markdown inside one that has `markdown="1"`. Blank lines
// are added and indentation removed, so that the first reads what the second did.

import { blocksOf } from "../../../reading/code";

const TAG = /<(\/?)([a-z][a-z\d]*)((?:\s[^<>]{0,2000})?)>/gi;
const VOID = /^(?:area|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const HAS_MARKDOWN = /\smarkdown=["']?(?:1|block|span)/;
const OPENS_MARKDOWN =
  /^(\s*<[a-z][^<>]{0,500}\smarkdown=["']?(?:1|block|span)[^<>]{0,500}>)(?=.*\S)/i;
/** These end with their closing tag in CommonMark too. */
const SELF_CONTAINED = /^\s*<(?:!|\?|(?:pre|script|style|textarea)\b)/i;
const DEEPEST = 100;

export function withKramdownHtml(text: string): string {
  if (!text.includes("<")) return text;
  const lines = text.split("\n");
  let open: { name: string; hasMarkdown: boolean }[] = [];
  const isInHtml = (): boolean => open.at(-1)?.hasMarkdown === false;

  function follow(html: string, { closingOnly = false } = {}): void {
    for (const [, closes, given = "", attributes = ""] of html.matchAll(TAG)) {
      const name = given.toLowerCase();
      const at = closes ? open.findLastIndex((element) => element.name === name) : -1;
      if (at >= 0) open = open.slice(0, at);
      if (closes || closingOnly || VOID.test(name) || attributes.endsWith("/")) continue;
      if (open.length < DEEPEST) open.push({ name, hasMarkdown: HAS_MARKDOWN.test(attributes) });
    }
  }

  for (const { type, map, content } of blocksOf(text)) {
    if (type === "inline") follow(content, { closingOnly: true });
    if (type === "heading_open") open = [];
    const isIndented = type === "code_block" && isInHtml() && /^\s*</.test(content);
    if (!map || !(isIndented || (type === "html_block" && !SELF_CONTAINED.test(content)))) continue;

    const own = content.split("\n").slice(0, map[1] - map[0]);
    let isInComment = false;
    for (const [offset, html] of own.entries()) {
      const at = map[0] + offset;
      const line = lines[at] ?? "";
      if (/^\s*(?:```|~~~)/.test(html)) break;
      follow(html);
      const [opened, closed] = [html.lastIndexOf("<!--"), html.lastIndexOf("-->")];
      if (opened !== closed) isInComment = opened > closed;
      const margin = /^[ \t>]*/.exec(line)?.[0] ?? "";
      const blank = `\n${margin.trimEnd()}`;
      const next = own[offset + 1]?.trim();
      const endsHtml = html.trimEnd().endsWith(">") && html.trimStart().startsWith("<");
      const isBeforeMarkdown = next && !(next.startsWith("<") && next.endsWith(">"));
      if (isIndented) lines[at] = line.replace(/^(?: {4}|\t)\s*/, "");
      else if (isInComment) continue;
      else if (OPENS_MARKDOWN.test(line)) {
        lines[at] = line.replace(OPENS_MARKDOWN, `$1${blank}\n${margin}`);
      } else if (endsHtml && isBeforeMarkdown && !isInHtml()) lines[at] = line + blank;
    }
  }
  return lines.join("\n");
}
