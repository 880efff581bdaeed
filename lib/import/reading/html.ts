import { escapeUTF8 } from "entities";
import { Parser } from "htmlparser2";

export const escapeHtml: (text: string) => string = escapeUTF8;

/** The plain text of a title or a name that may contain tags and entities. */
export function plainText(html: string): string {
  let text = "";
  new Parser({
    ontext: (piece) => {
      text += piece;
    },
  }).end(html);
  return text.replace(/\s+/g, " ").trim();
}

export function imageHtml(src: string, alt = ""): string {
  return `<img src="${escapeHtml(src)}" alt="${escapeHtml(alt)}">`;
}

export function figureHtml(content: string, caption = ""): string {
  return `<figure>${content}${caption && `<figcaption>${caption}</figcaption>`}</figure>`;
}

export function linkHtml(address: string, text = ""): string {
  return `<a href="${escapeHtml(address)}">${escapeHtml(text || address)}</a>`;
}

export function codeHtml(code: string, language?: string): string {
  const attribute = language ? ` class="language-${escapeHtml(language)}"` : "";
  return `<pre><code${attribute}>${escapeHtml(code)}</code></pre>`;
}

export function playerHtml(tag: "audio" | "video", src: string): string {
  return `<${tag} src="${escapeHtml(src)}" controls></${tag}>`;
}

/** A preview of another page, as a quotation: its title as a link, and then lines of plain text. */
export function previewHtml(address: string, title: string, ...lines: string[]): string {
  const rest = lines.filter((line) => line.trim()).map((line) => `<p>${escapeHtml(line)}</p>`);
  return `<blockquote><p>${linkHtml(address, title)}</p>${rest.join("")}</blockquote>`;
}
