// The plain Markdown that tags become, or HTML where a tag stands in HTML.

import markdownIt from "markdown-it";
import { codeHtml, escapeHtml, figureHtml, imageHtml, linkHtml } from "../../../reading/html";
import type { Conversion } from "./context";
import { type Replacement, type Tag, withoutBlankEnds } from "./tags";

type Place = Pick<Tag, "isInHtml" | "isAlone">;

const [WITH_HTML, WITHOUT_HTML] = [markdownIt({ html: true }), markdownIt()];

const ALERTS = {
  NOTE: /^(?:note|info|notice|admonition|alert|callout|aside)$/i,
  TIP: /^(?:tip|hint|success)$/i,
  IMPORTANT: /^important$/i,
  WARNING: /^warn(?:ing)?$/i,
  CAUTION: /^(?:caution|danger|error)$/i,
};

/** The kind of alert that themes mean by this word, if any. */
export function alertKind(word = ""): string | undefined {
  return Object.entries(ALERTS).find(([, words]) => words.test(word))?.[0];
}

export function alert(kind: string, title: string | undefined, text: string): string {
  return quoted(`[!${kind}]\n${paragraphs(title && `**${title}**`, text)}`);
}

export function quoted(text: string): string {
  return text.replace(/^/gm, "> ");
}

export function paragraphs(...texts: (string | undefined)[]): string {
  return texts.flatMap((text) => withoutBlankEnds(text ?? "") || []).join("\n\n");
}

export function details(summary: string | undefined, text: string): Replacement {
  const opening = `<details><summary>${inlineHtml(summary || "Details")}</summary>`;
  return { block: paragraphs(opening, text, "</details>") };
}

/** A code block. Its lines are masked, so that no later step reads tags in them. */
export function codeBlock(given: string, language = "", { shield, isHtml }: Conversion): string {
  const code = withoutBlankEnds(shield.reveal(given));
  if (isHtml) return shield.hide(codeHtml(code, language));
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  const lines = [fence + language, ...code.split("\n"), fence];
  return lines.map((line) => shield.hide(line)).join("\n");
}

export function link(text: string, address: string, { isInHtml }: Place): string {
  if (isInHtml) return `<a href="${escapeHtml(address)}">${escapeHtml(text)}</a>`;
  return `[${escapeMarkdown(text)}](${destination(address)})`;
}

export function image(address: string, alt = "", place: Place): string {
  return place.isInHtml ? imageHtml(address, alt) : `!${link(alt, address, place)}`;
}

export function figure(address: string, alt = "", caption = "", href?: string): Replacement {
  const picture = imageHtml(address, alt);
  const linked = href ? `<a href="${escapeHtml(href)}">${picture}</a>` : picture;
  return { block: figureHtml(linked, inlineHtml(caption)) };
}

/** What stands for an embed: its address, which is a player if it is a video's and is alone. */
export function embed(address: string, { isAlone, isInHtml }: Place): Replacement {
  if (isInHtml) return `<p>${linkHtml(address)}</p>`;
  const text = `<${address.replace(/^\/\//, "https://").replaceAll(" ", "%20")}>`;
  return isAlone ? { block: text } : text;
}

/** A caption is Markdown. It has HTML only if a tag is closed in it, so that `<T>` stays text. */
function inlineHtml(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return (/<\/|<br/.test(line) ? WITH_HTML : WITHOUT_HTML).renderInline(line);
}

function escapeMarkdown(text: string): string {
  return text.replace(/[[\]*_<\\]/g, "\\$&");
}

export function destination(address: string): string {
  return address.replace(/[ ()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}
