import { markdown } from "../../../markdown/markdown";
import {
  codeHtml,
  escapeHtml,
  figureHtml,
  imageHtml,
  linkHtml,
  playerHtml,
  previewHtml,
} from "../../reading/html";
import { tagHtml } from "../../reading/html-tree";
import { type Fields, fieldsOf, listOf } from "../../reading/loose";

export const raw = (value: unknown): string => (typeof value === "string" ? value : "");

const wrapped = (tag: string, html: unknown): string =>
  raw(html) ? `<${tag}>${html}</${tag}>` : "";

const picture = (src: unknown, alt?: unknown): string => (src ? imageHtml(raw(src), raw(alt)) : "");

const button = (isShown: unknown, address: unknown, text: unknown): string =>
  isShown !== false && address ? wrapped("p", linkHtml(raw(address), raw(text))) : "";

const captioned = (html: string, { caption }: Fields): string =>
  raw(caption) ? figureHtml(html, raw(caption)) : html;

/** Plain HTML for one of the editor's cards, from its fields. Undefined for a card that is not known. */
export function cardHtml(name: string, card: Fields): string | undefined {
  switch (name) {
    case "html":
      return raw(card.html);
    case "markdown":
    case "card-markdown":
      return markdown.render(raw(card.markdown));
    case "embed":
      return captioned(raw(card.html) || button(true, card.url, ""), card);
    case "code":
    case "codeblock":
      return captioned(codeHtml(raw(card.code), raw(card.language)), card);
    case "hr":
    case "horizontalrule":
      return "<hr>";
    case "paywall":
      return "";
    case "image": {
      const image = picture(card.src, card.alt);
      const linked = card.href ? tagHtml("a", { href: raw(card.href) }, image) : image;
      return figureHtml(linked, raw(card.caption));
    }
    case "gallery": {
      const images = listOf(card.images).map(fieldsOf);
      return figureHtml(
        images.map(({ src, alt }) => picture(src, alt)).join(""),
        raw(card.caption),
      );
    }
    case "before-after": {
      const images = [card.beforeimage, card.afterimage].map((each) => picture(fieldsOf(each).src));
      return figureHtml(images.join(""), raw(card.caption));
    }
    case "video":
      return figureHtml(playerHtml("video", raw(card.src)), raw(card.caption));
    case "audio":
      return figureHtml(playerHtml("audio", raw(card.src)), escapeHtml(raw(card.title)));
    case "file":
      return previewHtml(
        raw(card.src),
        raw(card.filetitle) || raw(card.filename),
        raw(card.filecaption),
      );
    case "bookmark": {
      const { title, description, author, publisher } = fieldsOf(card.metadata);
      const byline = [publisher, author].map(raw).filter(Boolean).join(" · ");
      return captioned(previewHtml(raw(card.url), raw(title), raw(description), byline), card);
    }
    case "button":
      return button(true, card.buttonurl, card.buttontext);
    case "callout":
      return wrapped(
        "blockquote",
        `${escapeHtml(raw(card.calloutemoji))} ${raw(card.callouttext)}`.trim(),
      );
    case "toggle":
      return `<details>${wrapped("summary", card.heading)}${raw(card.content)}</details>`;
    case "header":
      return [
        picture(card.backgroundimagesrc),
        wrapped("h2", card.header),
        wrapped("p", card.subheader),
        button(card.buttonenabled, card.buttonurl, card.buttontext),
      ].join("");
    case "call-to-action":
      return [
        card.hassponsorlabel ? wrapped("div", card.sponsorlabel) : "",
        picture(card.imageurl),
        wrapped("div", card.textvalue),
        button(card.showbutton, card.buttonurl, card.buttontext),
      ].join("");
    case "product":
      return [
        picture(card.productimagesrc),
        wrapped("h4", card.producttitle),
        card.productratingenabled ? starsHtml(Number(card.productstarrating)) : "",
        wrapped("div", card.productdescription),
        button(card.productbuttonenabled, card.producturl, card.productbutton),
      ].join("");
    default:
      return undefined;
  }
}

export function starsHtml(rating: number): string {
  return `<p>${[1, 2, 3, 4, 5].map((star) => (star <= rating ? "★" : "☆")).join("")}</p>`;
}
