// A theme's own shortcodes, includes and components. Their templates are never run, so what they
// showed is told from their names and arguments.

import type { TagArguments } from "../../../reading/tag-arguments";
import type { Conversion } from "./context";
import {
  alert,
  alertKind,
  codeBlock,
  details,
  embed,
  figure,
  image,
  link,
  paragraphs,
  quoted,
} from "./markup";
import { type Replacement, type Tag, withoutBlankEnds } from "./tags";

export const IMAGE_FILE = /\.(?:avif|gif|jpe?g|png|svg|webp)(?:[?#].*)?$/i;
const MEDIA_FILE = /\.(?:(mp4|webm|mov|m4v|ogv)|mp3|m4a|ogg|wav|flac)$/i;
const TEXT_KEY =
  /^(?:(?:sub)?title|heading|header|label|caption|text|content|body|message|note|quote|summary|description|author|attr|attribution|cite|credit)$/;
const SETTING_KEY = /class|style|size|srcset|option|command|icon|width|height|alt$|^rel$/;
const IMAGE_KEY = /src|path|image|img|file|url|^\d+$/;

/** What a tag that its engine does not define becomes. Undefined if nothing in it is for readers. */
export function themeTag(tag: Tag, given: TagArguments, conversion: Conversion): Replacement {
  if (/^(?:comment|hidden|todo)$/i.test(tag.name) && tag.inner) {
    conversion.note("Left out a template's comment", tag.source);
    return "";
  }
  const known = embedOf(tag, given) ?? notation(tag, conversion);
  if (known !== undefined) return known;
  const result = tag.inner ? wrapper(tag, given, tag.inner()) : single(tag, given);
  if (result !== undefined) {
    conversion.note("Left out a component or shortcode, and kept its text and images", tag.source);
  }
  return result;
}

/** The services that engines, plugins and themes all embed under the same names. */
function embedOf(tag: Tag, given: TagArguments): Replacement {
  if (tag.rawInner?.trim()) return undefined;
  const { 0: first, 1: second, url = first, src = url, videoid = src, id = videoid } = given;
  const service = (given.provider ?? tag.name).toLowerCase().replace(/[_-]?(?:player|embed)$/, "");
  const start = Number(given.start) ? `&t=${given.start}` : "";
  const addresses = new Map([
    [
      "youtube",
      second === "playlist"
        ? `https://www.youtube.com/playlist?list=${id}`
        : `https://www.youtube.com/watch?v=${id?.replace("?", "&")}${start}`,
    ],
    ["vimeo", `https://vimeo.com/${id}`],
    ["gist", `https://gist.github.com/${id}${/^[\da-f]+$/.test(second ?? "") ? `/${second}` : ""}`],
    ["tweet", `https://x.com/i/status/${given.id ?? second ?? id}`],
    ["instagram", `https://www.instagram.com/p/${id}/`],
    ["jsfiddle", `https://jsfiddle.net/${id}/`],
  ]);
  const address = addresses.get(service.replace(/^(?:x|twitter|tweet)(?:_simple)?$/, "tweet"));
  if (!id || /^(?:https?:)?\/\//.test(id)) {
    return id && (address || service === "iframe") ? embed(id, tag) : undefined;
  }
  return address && embed(address, tag);
}

/** Diagrams and formulas, whose source is no Markdown. */
function notation({ name, rawInner, isAlone }: Tag, conversion: Conversion): Replacement {
  if (!rawInner?.trim()) return undefined;
  if (/^(?:mermaid|plantuml|graphviz)$/i.test(name)) {
    return { block: codeBlock(rawInner, name.toLowerCase(), conversion) };
  }
  if (!/^(?:math|mathjax|katex|latex)$/i.test(name)) return undefined;
  const formula = rawInner.includes("$") ? rawInner : `$$${rawInner}$$`;
  return isAlone ? { block: formula } : formula;
}

function wrapper(tag: Tag, given: TagArguments, inner: string): Replacement {
  const words = wordsIn(given);
  const title = words.join(" — ");
  const picture = pictureIn(given);
  const text = paragraphs(picture && image(picture, altIn(given), tag), inner);
  const address = given.href ?? given.link ?? given.url;
  if (!tag.isAlone && !text.includes("\n")) {
    const linked = address && !picture && !text.includes("](") ? `[${text}](${address})` : inner;
    return (picture ? text : linked) + (title && ` (${title})`);
  }
  if (/^(?:details|spoiler|collapse|expand|fold(?:ing)?|accordion)$/i.test(tag.name)) {
    return details(title || given[0], text);
  }
  if (/^(?:block|pull)?quote$/i.test(tag.name)) {
    return { block: quoted(paragraphs(text, title && `— ${title}`)) };
  }
  const kind = alertKindOf(tag, given);
  if (kind) return { block: alert(kind, title, text) };
  const heading = address && !picture ? link(title || address, address, tag) : title;
  return heading || picture || tag.isAlone
    ? { block: paragraphs(heading && `**${heading}**`, text) }
    : withoutBlankEnds(inner);
}

function single(tag: Tag, given: TagArguments): Replacement {
  const text = wordsIn(given).join(" — ");
  const picture = pictureIn(given);
  // A gallery lists its files in one argument.
  const gallery = picture?.split(",").map((file) => file.trim()) ?? [];
  if (gallery.length > 1 && gallery.every((file) => IMAGE_FILE.test(file))) {
    return { block: paragraphs(...gallery.map((file) => image(file, altIn(given), tag)), text) };
  }
  if (picture) {
    if (!text) return image(picture, altIn(given), tag);
    return figure(picture, altIn(given), text, given.link ?? given.href);
  }
  const media = Object.values(given).find((value) => MEDIA_FILE.test(value ?? ""));
  const address = media ?? given.href ?? given.link ?? given.url ?? given.to;
  if (address) return link(text || address, address, tag);
  if (!text) return undefined;
  if (tag.isAlone) {
    const kind = alertKindOf(tag, given);
    return { block: kind ? alert(kind, undefined, text) : text };
  }
  // A note in the margin would otherwise run into its sentence.
  return /note/i.test(tag.name) ? ` (${text})` : text;
}

function alertKindOf({ name, isInHtml }: Tag, given: TagArguments): string | undefined {
  const kind = isInHtml ? undefined : alertKind(name);
  return kind && (alertKind(given.type ?? given.color ?? given[0]) ?? kind);
}

function altIn(given: TagArguments): string | undefined {
  return Object.entries(given).find(([key]) => key.endsWith("alt"))?.[1];
}

function pictureIn(given: TagArguments): string | undefined {
  const { 0: entry } = Object.entries(given).filter(
    ([key, value = ""]) =>
      (IMAGE_KEY.test(key) && IMAGE_FILE.test(value)) || (key === "src" && "alt" in given),
  );
  return entry?.[1];
}

/** The arguments that readers saw: those with a text's name, and others that are several words. */
function wordsIn(given: TagArguments): string[] {
  return Object.entries(given).flatMap(([key, value = ""]) => {
    const isPhrase = /\S\s+\S|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Thai}]/u.test(value);
    const isText = TEXT_KEY.test(key) || (isPhrase && !SETTING_KEY.test(key));
    return (isText && !IMAGE_FILE.test(value) && value.trim()) || [];
  });
}
