import { escapeHtml, figureHtml, imageHtml } from "../../reading/html";
import { parseJson } from "../../reading/json";
import { type Fields, fieldsOf, listOf, textOf } from "../../reading/loose";
import { type ImportReport, quote } from "../../report";
import { isEmailOnly } from "./access";
import { cardHtml, raw } from "./cards";

type RenderCard = (name: string, card: Fields) => string;

/**
 * Renders the editor's document, for a post without HTML, as in a file made for Ghost's importer.
 */
export function documentHtml(post: Fields, place: string, report: ImportReport): string {
  const renderCard: RenderCard = (name, card) => {
    if (isEmailOnly(name, card)) return "";
    const html = cardHtml(name, card);
    if (html === undefined) report.note("Left out a card", `${place}: ${quote(name)}`);
    return html ?? "";
  };
  const read = (value: unknown): Fields =>
    fieldsOf(typeof value === "string" ? parseJson(value, place) : value);
  if (post.lexical) return lexicalHtml(read(post.lexical).root, renderCard);
  if (post.mobiledoc) return mobiledocHtml(read(post.mobiledoc), renderCard);
  if (post.markdown) return renderCard("markdown", post);
  const paragraphs = textOf(post.plaintext)?.split(/\n\n+/) ?? [];
  return paragraphs.map((text) => element("p", escapeHtml(text))).join("\n");
}

function element(tag: unknown, content: string, href?: unknown): string {
  const name = /^\w+$/.test(raw(tag)) ? tag : "span";
  return `<${name}${href ? ` href="${escapeHtml(raw(href))}"` : ""}>${content}</${name}>`;
}

/** The tag for each bit of a Lexical text node's format, lowest bit first. */
const TEXT_TAGS = ["strong", "em", "s", "u", "code", "sub", "sup", "mark"];
const NODE_TAGS = new Map([
  ["paragraph", "p"],
  ["listitem", "li"],
  ["link", "a"],
  ["quote", "blockquote"],
  ["extended-quote", "blockquote"],
  ["aside", "blockquote"],
]);

function lexicalHtml(value: unknown, renderCard: RenderCard): string {
  const node = fieldsOf(value);
  const type = raw(node.type);
  if (type === "linebreak") return "<br>";
  if (type.endsWith("text") || type === "tk" || type === "tab") {
    const tags = TEXT_TAGS.filter((_, bit) => Number(textOf(node.format)) & (1 << bit));
    return tags.reduce((html, tag) => element(tag, html), escapeHtml(raw(node.text)));
  }
  if (!node.children) return renderCard(type, node);
  const content = listOf(node.children)
    .map((child) => lexicalHtml(child, renderCard))
    .join("");
  const tag = node.tag ?? NODE_TAGS.get(type);
  return tag ? element(tag, content, node.url) : content;
}

function mobiledocHtml(document: Fields, renderCard: RenderCard): string {
  const entry = (table: unknown, index: unknown): unknown[] =>
    listOf(listOf(table)[Number(textOf(index))]);

  function inline(markers: unknown): string {
    const open: unknown[][] = [];
    return listOf(markers)
      .map((marker) => {
        const [isAtom, opened, closed, text] = listOf(marker);
        open.push(
          ...listOf(opened)
            .slice(0, TEXT_TAGS.length)
            .map((index) => entry(document.markups, index)),
        );
        const html = open
          .slice(-TEXT_TAGS.length)
          .reduceRight(
            (content, [tag, attributes]) =>
              element(tag, content, tag === "a" && listOf(attributes)[1]),
            isAtom ? "<br>" : escapeHtml(raw(text)),
          );
        open.splice(open.length - (Number(textOf(closed)) || 0));
        return html;
      })
      .join("");
  }

  return listOf(document.sections)
    .map((section) => {
      const [kind, first, second] = listOf(section);
      if (kind === 1) return element(first, inline(second));
      if (kind === 2) return figureHtml(imageHtml(raw(first)));
      if (kind === 3)
        return element(
          first,
          listOf(second)
            .map((item) => element("li", inline(item)))
            .join(""),
        );
      const [name, payload] = entry(document.cards, first);
      return renderCard(raw(name), fieldsOf(payload));
    })
    .join("\n");
}
