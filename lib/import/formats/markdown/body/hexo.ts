// Hexo's tag plugins. It took several from Octopress, so Jekyll sites have them too.

import type { Conversion } from "./context";
import {
  alert,
  alertKind,
  codeBlock,
  destination,
  details,
  image,
  link,
  paragraphs,
  quoted,
} from "./markup";
import type { Replacement, Tag } from "./tags";
import { IMAGE_FILE } from "./theme-tags";

const ADDRESS = /^(?:[a-z]+:\S|www\.|\.{0,2}\/)/i;
const CODE_OPTION =
  /^(?:lang|line_number|line_threshold|highlight|first_line|mark|wrap|language_attr|start|linenos):/;
const NOTE_STYLE =
  /^(?:default|primary|success|info|warning|danger|no-icon|simple|modern|flat|disabled)$/;
/** NexT and Butterfly give each tab its name in a comment. */
const TAB = /<!--\s{0,9}(?:tab\b([^\n@]{0,200}?)(?:@[\w -]{0,99}?)?|endtab\s{0,9})-->/g;

export function hexoTag(tag: Tag, conversion: Conversion): Replacement {
  const words = wordsOf(tag.given);
  const [first = "", ...rest] = words;
  switch (tag.name) {
    case "img":
    case "image":
    case "asset_img":
    case "asset_image":
      // Eleventy's shortcodes of these names put commas between their arguments.
      return conversion.engine === "eleventy" ? eleventyImage(words, tag) : picture(words, tag);
    case "asset_path":
      return destination(first);
    case "asset_link":
      return link(labelIn(rest) || first, first, tag);
    case "url_for":
    case "full_url_for":
      return rest[0] && link(first, rest[0].replace(/^\/?/, "/"), tag);
    case "post_path":
      return destination(postFileOf(first));
    case "post_link": {
      const file = postFileOf(first);
      const title = conversion.titleOf?.(file.replace(/#.*/, ""));
      return link(labelIn(rest) || title || first, file, tag);
    }
    case "a":
    case "anchor":
    case "link": {
      const { before, address } = aroundAddress(words);
      return address && link(before || address, address, tag);
    }
    case "code":
    case "codeblock":
      return tag.rawInner === undefined ? undefined : code(words, tag, conversion);
    case "quote":
    case "blockquote": {
      const source = citation(words, tag);
      return tag.inner && { block: quoted(paragraphs(tag.inner(), source && `— ${source}`)) };
    }
    case "pullquote":
    case "centerquote":
    case "cq":
      return tag.inner && { block: quoted(paragraphs(tag.inner())) };
    default:
      return conversion.engine === "hexo" ? popularThemeTag(words, tag) : undefined;
  }
}

/** The tags that NexT, Butterfly and Fluid share. */
function popularThemeTag(words: string[], tag: Tag): Replacement {
  const [first = "", second = ""] = words.join(" ").split(/ ?, ?/);
  switch (tag.name) {
    case "note": {
      const title = words.filter((word) => !NOTE_STYLE.test(word)).join(" ");
      const kind = words.map(alertKind).find(Boolean) ?? "NOTE";
      return tag.inner && { block: alert(kind, title, tag.inner()) };
    }
    case "fold":
    case "folding":
    case "hideToggle":
      return tag.inner && details(words.join(" "), tag.inner());
    case "tabs":
    case "subtabs":
    case "subsubtabs":
      return tag.inner && { block: tag.inner() };
    case "label":
      return words.join(" ").replace(/^\w* ?@/, "");
    case "btn":
    case "button":
      return link(second || first, first, tag);
    case "pdf":
      return words[0] && link(words[0], words[0], tag);
    default:
      return undefined;
  }
}

/** Shows the names of tabs, before comments are masked. */
export function withTabNames(text: string): string {
  return text.replace(TAB, (_, name = "") => (name.trim() ? `**${name.trim()}**\n` : ""));
}

/** Arguments are separated by spaces, and may be quoted. */
function wordsOf(given: string): string[] {
  const words = [...given.matchAll(/"([^"]*)",?|'([^']*)',?|\S+/g)];
  return words.map(([word, double, single]) => double ?? single ?? word);
}

/** A last `true` or `false` says whether to escape the label. */
function labelIn(words: string[]): string {
  return words.join(" ").replace(/(?:^| )(?:true|false)$/, "");
}

function postFileOf(slug: string): string {
  return `_posts/${slug.replace(/(?:\.md)?(#.*)?$/, ".md$1")}`;
}

function aroundAddress(words: string[]): { before: string; address?: string; after: string } {
  const at = words.findIndex((word) => ADDRESS.test(word));
  const address = words[at];
  if (!address) return { before: words.join(" "), after: "" };
  return { before: words.slice(0, at).join(" "), address, after: words.slice(at + 1).join(" ") };
}

/** `[class names] path [width] [height] [title [alt]]` */
function picture(words: string[], tag: Tag): Replacement {
  const at = words.findIndex((word) => IMAGE_FILE.test(word) || ADDRESS.test(word));
  const address = words[at];
  if (!address || /^\w+=/.test(address)) return undefined;
  const text = words
    .slice(at + 1)
    .join(" ")
    .replace(/^(?:\d+(?: |$)){1,2}/, "");
  const titleAndAlt = /^["']/.test(text) ? wordsOf(text).join(" ") : text;
  return image(address, titleAndAlt, tag);
}

function eleventyImage([address = "", alt]: string[], tag: Tag): Replacement {
  const isPlain = IMAGE_FILE.test(address) && !/^\w+=/.test(address);
  return isPlain ? image(address, alt, tag) : undefined;
}

/** `[title] [lang:language] [address] [link text] [options]` */
function code(words: string[], tag: Tag, conversion: Conversion): Replacement {
  const language = words.find((word) => word.startsWith("lang:"))?.slice("lang:".length);
  const rest = words.filter((word) => !CODE_OPTION.test(word));
  const extension = /\.(\w+)$/.exec(aroundAddress(rest).before)?.[1];
  const block = codeBlock(tag.rawInner ?? "", language ?? extension, conversion);
  return { block: paragraphs(citation(rest, tag), block) };
}

/** `[author[, source]] [address] [link text]` */
function citation(words: string[], tag: Tag): string {
  const { before, address, after } = aroundAddress(words);
  return `${before} ${address ? link(after || address, address, tag) : ""}`.trim();
}
