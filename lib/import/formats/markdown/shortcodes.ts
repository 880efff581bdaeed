import { escapeHtml, figureHtml, imageHtml } from "../../reading/html";
import type { Shield } from "../../reading/shield";
import { argumentsIn } from "../../reading/tag-arguments";
import { fenced } from "./liquid";

type Arguments = ReturnType<typeof argumentsIn>;

const HUGO = /\{\{[<%]\s*(\/?)([\w/.-]+)((?:(?!\{\{)[\s\S]){0,2000}?)\/?\s*[>%]\}\}/g;
const ZOLA = /\{\{\s*(\w+)\(([^{}]{0,2000})\)\s*\}\}/g;
const HIGHLIGHT =
  /\{\{[<%]\s*highlight\s+"?([\w+#-]*)[^{}]{0,200}\}\}([\s\S]*?)(\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}|$)/g;
const ESCAPED = /\{\{([<%]?)\/\*([^{}]{0,2000})\*\/([>%]?)\}\}/g;

const figure = ({ src, path = src, alt, title, caption = title }: Arguments): string | undefined =>
  path && `${figureHtml(imageHtml(path, alt), escapeHtml(caption ?? ""))}\n`;
const reference = ({ 0: first, path = first }: Arguments): string | undefined =>
  path?.replace(
    /^([^#]*?)(?:\.md|\/)?(#.*)?$/,
    (_, page, anchor = "") => (page && `${page}.md`) + anchor,
  );
const tweet = ({ 0: first, 1: second = first, id = second }: Arguments): string =>
  `<https://x.com/i/status/${id}>`;

/** The built-in shortcodes of Hugo and Zola. An embed becomes a link. */
const KNOWN = new Map<string, (given: Arguments) => string | undefined>([
  ["figure", figure],
  ["image", figure],
  ["ref", reference],
  ["relref", reference],
  ["youtube", ({ 0: first, id = first }) => `<https://www.youtube.com/watch?v=${id}>`],
  ["vimeo", ({ 0: first, id = first }) => `<https://vimeo.com/${id}>`],
  ["gist", ({ 0: user, 1: id, url }) => `<${url ?? `https://gist.github.com/${user}/${id}`}>`],
  ["tweet", tweet],
  ["x", tweet],
]);

/** The shortcodes that Hugo reads even inside code. */
export function withoutShortcodeBlocks(body: string, shield: Shield): string {
  return body
    .replace(ESCAPED, (_, open, inner, close) => shield.hide(`{{${open}${inner}${close}}}`))
    .replace(HIGHLIGHT, (whole, language, code, end) => (end ? fenced(code, language) : whole));
}

/** A theme's own shortcode loses its wrapping if it wraps text, and otherwise stays as it is. */
export function withoutShortcodes(text: string, noteUnwrapped: (tag: string) => void): string {
  const wrappers = new Set(
    [...text.matchAll(HUGO)].flatMap(([, closes, name]) => (closes ? name : [])),
  );
  return text
    .replace(ZOLA, (tag, name, given) => KNOWN.get(name)?.(argumentsIn(given)) ?? tag)
    .replace(HUGO, (tag, closes, name, given) => {
      if (closes) return "";
      const known = KNOWN.get(name)?.(argumentsIn(given));
      if (known !== undefined) return known;
      // The space keeps it from being read as an HTML tag.
      if (!wrappers.has(name)) return tag.replace(/^\{\{<(?! )/, "{{< ");
      noteUnwrapped(tag);
      return "";
    });
}
