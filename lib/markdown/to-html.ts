import { typesetFormulas } from "./formulas";
import { outlineHeadings } from "./headings";
import { highlightCode } from "./highlight";
import { markdown } from "./markdown";
import { sanitise } from "./sanitise";
import type { Body, RenderOptions } from "./types";
import { linkVideos } from "./videos";

/** A Markdown table must have a header row, and a blank header would confuse a screen reader. */
const EMPTY_HEADER_CELL = /<th( [^>]*)?>\s*<\/th>/g;

/** Formats a body from its text alone. It blocks its thread, so the blog calls `renderBody` instead. */
export function toHtml({ body, format }: Body, { baseUrl }: RenderOptions = {}): string {
  const { html, ids } = sanitise(format === "html" ? body : markdown.render(body), baseUrl);
  // Patterns can read sanitised HTML: its tags are balanced, and any other < or > is escaped.
  const outlined = outlineHeadings(html, { takenIds: ids, selfLinks: !baseUrl });
  const highlighted = highlightCode(outlined.replace(EMPTY_HEADER_CELL, "<td$1></td>"));
  return typesetFormulas(linkVideos(highlighted, { format, asPlayers: !baseUrl }), format);
}
