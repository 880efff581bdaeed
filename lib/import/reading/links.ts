import { decodeHTMLAttribute } from "entities";
import type { CheckedPostRecord } from "../../models/post-record";
import { hideCode } from "./code";
import { escapeHtml } from "./html";
import { Shield } from "./shield";

type Linked = Pick<CheckedPostRecord, "body" | "format"> & { cover?: string | null | undefined };

/** Gives a link's new destination, or undefined to leave it as it is. */
export type Relink = (link: string) => Promise<string | undefined>;

const COMMENT = /<!--(?:(?!<!--)[\s\S])*?-->/g;
const TAG = /<(?:a|audio|embed|iframe|img|source|video)\s[^<>]{1,20000}>/gi;
const ATTRIBUTE = /(?<=\s(?:src|href) ?= ?)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;
const DESTINATION = String.raw`<([^<>\n\0]{1,2000})>|((?:[^\s()<\0]|\([^\s()\0]{0,200}\)){1,2000})`;
const IN_MARKDOWN = new RegExp(
  [
    // [text](destination) and [label]: destination
    String.raw`(?<=\]\(\s{0,9}|^[ >]{0,9}\[[^\]^\n][^\]\n]{0,200}\]:\s{1,9})(?:${DESTINATION})`,
    // An address that is its own text, unless it is part of another link's.
    String.raw`<(https?://[^\s<>\0]{1,2000})>`,
    String.raw`(?<=^|\s)(https?://[^\s<>()[\]\0]{0,2000}[\w/])(?![^[\n]{0,200}\])`,
  ].join("|"),
  "gm",
);

/** Replaces the destinations of a post's links and images, and its cover. Code stays as it is. */
export async function replaceLinks<Post extends Linked>(post: Post, relink: Relink): Promise<Post> {
  const replacements = new Map<string, string | undefined>();
  withLinks(post, (link) => void replacements.set(link, undefined));
  for (const link of replacements.keys()) replacements.set(link, await relink(link));
  const isChanged = [...replacements].some(([link, next]) => next !== undefined && next !== link);
  return isChanged ? withLinks(post, (link) => replacements.get(link)) : post;
}

function withLinks<Post extends Linked>(
  post: Post,
  next: (link: string) => string | undefined,
): Post {
  const { body, format, cover } = post;
  const shield = new Shield();
  const isMarkdown = format === "markdown";
  let text = (isMarkdown ? hideCode(body, shield) : body)
    .replace(COMMENT, (comment) => shield.hide(comment))
    .replace(TAG, (tag) => shield.hide(tag.replace(ATTRIBUTE, inAttribute)));
  if (isMarkdown) text = text.replace(IN_MARKDOWN, inMarkdown);
  return { ...post, body: shield.reveal(text), cover: cover && (next(cover) ?? cover) };

  function inAttribute(whole: string, double?: string, single?: string, unquoted?: string): string {
    const link = next(decodeHTMLAttribute(double ?? single ?? unquoted ?? "").trim());
    return link === undefined ? whole : `"${escapeHtml(link)}"`;
  }

  function inMarkdown(
    whole: string,
    angled?: string,
    plain?: string,
    auto?: string,
    bare?: string,
  ): string {
    const written = angled ?? plain ?? auto ?? bare ?? "";
    const link = next(decodeHTMLAttribute(written.replace(/\\([^\w\s])/g, "$1")));
    if (link === undefined) return whole;
    const destination = link.replace(/[ ()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    return auto || bare ? `[${written.replace(/[*_]/g, "\\$&")}](${destination})` : destination;
  }
}
