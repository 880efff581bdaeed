import { decodeHTML } from "entities";
import { escapeHtml, figureHtml, imageHtml, linkHtml, previewHtml } from "../../reading/html";
import {
  type Element,
  find,
  findAll,
  htmlOf,
  matches,
  type Node,
  type Rewrite,
  tagHtml,
  textIn,
} from "../../reading/html-tree";
import { type Fields, fieldsOf, listOf, textOf } from "../../reading/loose";
import { type ImportReport, quote } from "../../report";

const PROMPT =
  ".subscription-widget-wrap, .subscription-widget-wrap-editor, .subscription-widget, .subscribe-widget, .install-substack-app-embed, .community-chat, .directMessage";
const PROMPT_ADDRESS =
  /%%\w+%%|[?&]action=share|\/(?:subscribe|comments|leaderboard)\/?(?:[?#]|$)|substack\.com\/(?:app|refer)\b/;
const CONTROLS =
  "button, svg, form, source, .image-link-expand, .paywall-jump, .header-anchor-parent";
const PREVIEW =
  ".embedded-post-wrap, .digest-post-embed, .embedded-publication-wrap, .tweet, .twitter-embed, .instagram, .instagram-embed-wrap, .comment, .bluesky-wrap";
const KEPT_ATTRIBUTES = /^(?:href|src|alt|title|id|start|colspan|rowspan|width|height)$/;
const IMAGE_SERVICE = "https://substackcdn.com/image/fetch/";

/** Plain HTML for a body. Many of Substack's widgets are empty elements, with their words in `data-attrs`. */
export function plainBody(nodes: Node[], place: string, report: ImportReport): string {
  const notes: string[] = [];
  const rewrite: Rewrite = (element) => {
    const { name, attribs, children } = element;
    const is = (selector: string): boolean => matches(element, selector);
    const inner = (of = element): string => htmlOf(of.children, rewrite);
    const data = dataOf(element);
    const text = (value: unknown): string => decodeHTML(textOf(value) ?? "");

    const button = is(".button-wrapper, .captioned-button-wrap")
      ? findAll(element, "a").at(-1)
      : undefined;
    if (is(PROMPT) || PROMPT_ADDRESS.test(button?.attribs.href ?? "")) {
      report.note("Left out a prompt to subscribe, share or comment", place);
      return "";
    }
    if (is(CONTROLS) && !(name === "source" && attribs.src)) return "";
    if (is("img")) return imageOf(attribs.src ?? text(data.src), attribs.alt || text(data.alt));
    if (is(".image3") && data.src)
      return figureHtml(imageOf(text(data.src), text(data.alt)), escapeHtml(text(data.title)));
    if (
      is(".image-link") &&
      /^(?:$|https:\/\/(?:substackcdn|cdn\.substack)\.com\/image\/)/.test(attribs.href ?? "")
    )
      return inner();
    if (data.gallery) {
      const { images, caption, alt } = fieldsOf(data.gallery);
      const each = listOf(images).map((image) => imageOf(text(fieldsOf(image).src), text(alt)));
      return figureHtml(each.join(""), escapeHtml(text(caption)));
    }
    if (is(".footnote-anchor")) {
      return `<sup class="footnote-ref">${tagHtml("a", { href: localAnchor(element), id: attribs.id }, `[${inner()}]`)}</sup>`;
    }
    const [number, note] = is(".footnote")
      ? [find(element, ".footnote-number"), find(element, ".footnote-content")]
      : [];
    if (number && note) {
      const back = tagHtml("a", { href: localAnchor(number), class: "footnote-backref" }, "↩︎");
      const content = inner(note)
        .trim()
        .replace(/(?:<\/p>)?$/, (end) => ` ${back}${end}`);
      notes.push(
        tagHtml(
          "li",
          { id: number.attribs.id ?? attribs.id, value: textIn(number), class: "footnote-item" },
          content,
        ),
      );
      return "";
    }
    if (is(".mention-wrap") && data.name)
      return data.url ? linkHtml(text(data.url), text(data.name)) : escapeHtml(text(data.name));
    if (data.persistentexpression)
      return `<p>$$${escapeHtml(String(data.persistentexpression))}$$</p>`;
    const file = is(".file-embed-wrapper") && find(element, ".file-embed-button")?.attribs.href;
    if (file) {
      const [title, about] = [".file-embed-details-h1", ".file-embed-description"].map((each) =>
        textIn(find(element, each)),
      );
      return previewHtml(file, title ?? "", about ?? "");
    }
    const isEmpty =
      attribs["data-attrs"] && !textIn(element) && !find(element, "img, iframe, audio, video, hr");
    if (is(PREVIEW) || (isEmpty && !is("iframe, audio, video"))) {
      const preview = previewOf(data);
      if (preview) return preview;
      if (isEmpty) {
        report.note(
          "Left out a widget whose content is not in the export",
          `${place}: ${quote(attribs.class ?? name)}`,
        );
        return "";
      }
    }
    if (is(".pullquote, .callout-block")) return `<blockquote>${inner()}</blockquote>`;
    if (is("picture, .image2-inset, .captioned-image-container")) return inner();
    const kept = Object.entries(attribs).filter(
      ([key]) => KEPT_ATTRIBUTES.test(key) || (key === "class" && is("pre, code")),
    );
    return is("script, style")
      ? ""
      : tagHtml(name, Object.fromEntries(kept), htmlOf(children, rewrite));
  };
  const html = htmlOf(nodes, rewrite).trim();
  if (notes.length === 0) return html;
  return `${html}<hr class="footnotes-sep"><section class="footnotes"><ol class="footnotes-list">${notes.join("")}</ol></section>`;
}

function dataOf({ attribs }: Element): Fields {
  const json = attribs["data-attrs"];
  if (!json) return {};
  try {
    // Some widgets have their quotation marks escaped twice.
    return fieldsOf(JSON.parse(json.startsWith("{&") ? decodeHTML(json) : json));
  } catch {
    return {};
  }
}

function localAnchor({ attribs }: Element): string | undefined {
  return attribs.href?.replace(/^[^#]*/, "");
}

/** Few browsers show HEIC or TIFF, so Substack's pages had its image service convert them. */
function imageOf(src: string, alt: string): string {
  const needsConverting = /\.(?:hei[cf]|tiff?)$/i.test(src) && !src.includes("/image/fetch/");
  return imageHtml(
    needsConverting ? `${IMAGE_SERVICE}f_auto,q_auto:good/${encodeURIComponent(src)}` : src,
    alt,
  );
}

/** An embedded post, publication, note or tweet. */
function previewOf(data: Fields): string | undefined {
  const first = (...values: unknown[]): string =>
    decodeHTML(values.map(textOf).find(Boolean) ?? "");
  const instagram = data.instagramid && `https://www.instagram.com/p/${textOf(data.instagramid)}/`;
  const video = first(data.videoid);
  if (/^[\w-]{11}$/.test(video)) return `<p>${linkHtml(`https://youtu.be/${video}`)}</p>`;
  const address = first(data.canonicalurl, data.url, data.baseurl, instagram);
  if (!address) return undefined;
  const [note, quoted] = [fieldsOf(data.comment), fieldsOf(data.quotedtweet)];
  const photos = listOf(data.photos)
    .map((photo) => first(fieldsOf(photo).imgurl))
    .filter(Boolean);
  const preview = previewHtml(
    address,
    first(data.title, data.name, note.name, data.authorname),
    first(
      data.fulltext,
      data.truncatedbodytext,
      data.caption,
      data.herotext,
      data.description,
      data.text,
      note.body,
    ),
    quoted.fulltext ? `${first(quoted.name)}: ${first(quoted.fulltext)}` : "",
    first(data.publicationname),
  );
  return preview + photos.map((src) => figureHtml(imageHtml(src))).join("");
}
