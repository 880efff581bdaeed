import { markdown } from "../../../markdown/markdown";
import { codeHtml, escapeHtml, figureHtml, imageHtml } from "../../reading/html";
import { parseJson } from "../../reading/json";
import { type Fields, fieldsOf, listOf, textOf } from "../../reading/loose";
import { type ImportReport, quote } from "../../report";

type NoteCard = (name: string) => void;

/**
 * Renders the editor's document, for a post without HTML, as in a file made for Ghost's importer.
 */
export function documentHtml(post: Fields, place: string, report: ImportReport): string {
  const noteCard: NoteCard = (name) => report.note("Left out a card", `${place}: ${quote(name)}`);
  const read = (value: unknown): Fields =>
    fieldsOf(typeof value === "string" ? parseJson(value, place) : value);
  if (post.lexical) return lexicalHtml(read(post.lexical).root, noteCard);
  if (post.mobiledoc) return mobiledocHtml(read(post.mobiledoc), noteCard);
  const paragraphs = textOf(post.plaintext)?.split(/\n\n+/) ?? [];
  return paragraphs.map((text) => element("p", escapeHtml(text))).join("\n");
}

const raw = (value: unknown): string => (typeof value === "string" ? value : "");

function element(tag: unknown, content: string, href?: unknown): string {
  const name = /^\w+$/.test(raw(tag)) ? tag : "span";
  return `<${name}${href ? ` href="${escapeHtml(raw(href))}"` : ""}>${content}</${name}>`;
}

function cardHtml(name: string, card: Fields, noteCard: NoteCard): string {
  if (name === "html" || name === "embed") return raw(card.html);
  if (name.endsWith("markdown")) return markdown.render(raw(card.markdown));
  if (name === "image")
    return figureHtml(imageHtml(raw(card.src), raw(card.alt)), raw(card.caption));
  if (name === "code" || name === "codeblock") return codeHtml(raw(card.code), raw(card.language));
  if (name === "hr" || name === "horizontalrule") return "<hr>";
  noteCard(name);
  return "";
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

function lexicalHtml(value: unknown, noteCard: NoteCard): string {
  const node = fieldsOf(value);
  const type = raw(node.type);
  if (type === "linebreak") return "<br>";
  if (type.endsWith("text")) {
    const tags = TEXT_TAGS.filter((_, bit) => Number(textOf(node.format)) & (1 << bit));
    return tags.reduce((html, tag) => element(tag, html), escapeHtml(raw(node.text)));
  }
  if (!node.children) return cardHtml(type, node, noteCard);
  const content = listOf(node.children)
    .map((child) => lexicalHtml(child, noteCard))
    .join("");
  const tag = node.tag ?? NODE_TAGS.get(type);
  return tag ? element(tag, content, node.url) : content;
}

function mobiledocHtml(document: Fields, noteCard: NoteCard): string {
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
      return cardHtml(raw(name), fieldsOf(payload), noteCard);
    })
    .join("\n");
}
