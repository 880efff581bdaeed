import {
  find,
  findAll,
  htmlOf,
  matches,
  parseHtml,
  type Rewrite,
  tagHtml,
  textIn,
} from "../../reading/html-tree";
import { type ImportReport, quote } from "../../report";
import { cardHtml, starsHtml } from "./cards";

const NEEDS_REWRITING =
  /kg-(?:video|audio|file|bookmark|callout|toggle|signup|product|button)-card|\s(?:srcset|poster)=/;

/** Ghost's HTML needs Ghost's scripts and styles. This makes plain the cards that would be junk without them. */
export function plainBody(html: string, place: string, report: ImportReport): string {
  const rewrite: Rewrite = (element) => {
    const { name, attribs, children } = element;
    const video = matches(element, ".kg-video-card") ? find(element, "video") : element;
    // Ghost's own poster is a blank image of the video's shape.
    const preview = attribs["data-kg-custom-thumbnail"] || video?.attribs.poster;
    if (preview?.includes("/") && !preview.includes("spacergif.org")) {
      report.note("Left out a video's preview image", place);
    }
    // The blog makes its own sizes of each image.
    if (attribs.srcset || attribs.poster) {
      const { srcset, sizes, poster, ...rest } = attribs;
      const src = name === "img" ? (rest.src ?? srcset?.trim().split(/,?\s/)[0]) : rest.src;
      return tagHtml(name, { ...rest, src }, htmlOf(children, rewrite));
    }
    if (matches(element, ".kg-product-card-rating")) {
      return starsHtml(findAll(element, ".kg-product-card-rating-active").length);
    }
    const text = (selector: string): string => textIn(find(element, selector));
    const inner = (selector: string): string =>
      htmlOf(find(element, selector)?.children ?? [], rewrite);
    const [, card] = /\bkg-(\w+)-card(?:\s|$)/.exec(attribs.class ?? "") ?? [];
    const link = card && find(element, "a")?.attribs.href;
    switch (card) {
      case "video":
      case "audio": {
        const src = findAll(element, `${card}, source`).find((each) => each.attribs.src)?.attribs
          .src;
        return (
          (src &&
            cardHtml(card, {
              src,
              caption: inner("figcaption"),
              title: text(".kg-audio-title"),
            })) ||
          undefined
        );
      }
      case "file":
        if (!find(element, ".kg-file-card-container")) return undefined;
        return cardHtml(card, {
          src: link,
          filetitle: text(".kg-file-card-title"),
          filecaption: text(".kg-file-card-caption"),
          filename: text(".kg-file-card-filename"),
        });
      case "bookmark": {
        if (!find(element, ".kg-bookmark-title")) return undefined;
        const metadata = {
          title: text(".kg-bookmark-title"),
          description: text(".kg-bookmark-description"),
          // Ghost swaps these two classes.
          publisher: text(".kg-bookmark-author"),
          author: text(".kg-bookmark-publisher"),
        };
        return cardHtml(card, { url: link, metadata, caption: inner("figcaption") });
      }
      case "button":
        return link ? cardHtml(card, { buttonurl: link, buttontext: textIn(element) }) : undefined;
      case "callout":
        if (!find(element, ".kg-callout-text")) return undefined;
        return cardHtml(card, {
          calloutemoji: text(".kg-callout-emoji"),
          callouttext: inner(".kg-callout-text"),
        });
      case "toggle":
        if (!find(element, ".kg-toggle-content")) return undefined;
        return cardHtml(card, {
          heading: inner(".kg-toggle-heading-text"),
          content: inner(".kg-toggle-content"),
        });
      case "signup":
        report.note("Left out a card", `${place}: ${quote(card)}`);
        return "";
      default:
        return undefined;
    }
  };
  return withoutPlaceholder(
    NEEDS_REWRITING.test(html) ? htmlOf(parseHtml(html, place), rewrite) : html,
  );
}

/** Ghost stores its own address as a placeholder. */
export function withoutPlaceholder(text: string): string {
  return text.replace(/__GHOST_URL__\/?/g, "/");
}
