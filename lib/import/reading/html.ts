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

export function linkHtml(address: string): string {
  return `<a href="${escapeHtml(address)}">${escapeHtml(address)}</a>`;
}

export function codeHtml(code: string, language?: string): string {
  const attribute = language ? ` class="language-${escapeHtml(language)}"` : "";
  return `<pre><code${attribute}>${escapeHtml(code)}</code></pre>`;
}
