import { posix } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import { type Element, find, findAll, matches, parseHtml, textIn } from "../../reading/html-tree";

/** The hash that ends a story's addresses and its file's name. */
const HASH = /(?:^|-)([\da-f]{8,16})$/;

export interface Story {
  readonly title: string;
  readonly description: string | undefined;
  readonly cover: string | undefined;
  readonly slug: string | undefined;
  readonly hash: string | undefined;
  readonly addresses: string[];
  readonly author: Element | undefined;
  readonly tags: string[];
  readonly publishedAt: string | undefined;
  readonly hiddenBecause: string | undefined;
  readonly body: Element | undefined;
  /** The parts of the body that have gone to other fields. */
  readonly moved: Element[];
}

export function hashIn(path: string): string | undefined {
  return HASH.exec(posix.basename(path))?.[1];
}

export function readStory(html: string, file: string): Story {
  const nodes = parseHtml(html, file);
  const body = findAll(nodes, "section").find(({ attribs }) => attribs["data-field"] === "body");
  const footer = findAll(nodes, "footer").at(-1) ?? nodes;
  const blocks = body ? findAll(body, "p, h1, h2, h3, h4, blockquote, pre, li, figure") : [];
  const stated = textIn(find(nodes, ".p-name"));
  const summary = textIn(find(nodes, ".p-summary"));

  const heading = blocks
    .slice(0, 3)
    .find((block) => matches(block, ".graf--title, h1, h2, h3") && repeats(block, stated));
  const subtitle = blocks
    .slice(0, 4)
    .find((block) => matches(block, ".graf--subtitle") && (!summary || repeats(block, summary)));
  // Where a story has no subtitle, Medium fills in its opening words.
  const isExcerpt = blocks
    .slice(0, 6)
    .some((block) => !matches(block, "figure") && opensWith(block, summary));
  const opening = blocks.find((block) => block !== heading && block !== subtitle);
  const image = opening && matches(opening, "figure") ? find(opening, "img") : undefined;
  const cover = image?.attribs["data-is-featured"] === "true" ? image : undefined;
  // Medium marks no reply as one. But a reply has no heading, and takes its first words for a title.
  const isReply =
    !heading &&
    !blocks.some((block) => matches(block, ".graf--title")) &&
    (!stated || blocks.slice(0, 3).some((block) => opensWith(block, stated)));

  const canonical = URL.parse(find(footer, ".p-canonical")?.attribs.href ?? "")?.pathname;
  const name = posix.basename(file, ".html");
  const hash = hashIn(canonical ?? "") ?? hashIn(name);
  const publishedAt = find(footer, ".dt-published")?.attribs.datetime;
  const isDraft = name.startsWith("draft_") || !publishedAt;
  return {
    title: textIn(heading) || stated,
    description: textIn(subtitle) || (isExcerpt ? undefined : summary),
    cover: cover?.attribs.src,
    slug: decodePercents(posix.basename(canonical ?? "")).replace(HASH, "") || undefined,
    hash,
    // A story was also at the top of its author's subdomain, or of a publication's own domain.
    addresses: [
      ...(canonical ? [canonical, `/${posix.basename(canonical)}`] : []),
      ...(hash ? [`/p/${hash}`] : []),
    ],
    author: find(footer, ".p-author"),
    tags: findAll(footer, ".p-tag").map(textIn),
    publishedAt,
    hiddenBecause: isDraft
      ? "it was a draft"
      : isReply
        ? "it looks like a reply to another story"
        : undefined,
    body,
    moved: [heading, subtitle && !find(subtitle, "a") ? subtitle : undefined, cover].filter(
      (each) => each !== undefined,
    ),
  };
}

const squeezed = (text: string): string => text.replace(/\s|…$/g, "");

function opensWith(block: Element, text: string): boolean {
  return text !== "" && squeezed(textIn(block)).startsWith(squeezed(text));
}

/** Medium cuts a long title or subtitle short in the file's header, and not in the body. */
function repeats(block: Element, text: string): boolean {
  return text.endsWith("…") ? opensWith(block, text) : squeezed(textIn(block)) === squeezed(text);
}
