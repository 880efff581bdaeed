import { basename } from "node:path/posix";
import { type Fields, textOf, wordOf } from "../../reading/loose";
import type { Kind } from "./engines/engine";
import { publicationDate } from "./fields";
import type { Document } from "./front-matter";
import { MARKDOWN_FILE, nameOf, stemOf } from "./naming";

export const PROJECT_FILE =
  /(?:^|\/)(?:readme|licen[cs]e|changelog|contributing|code[_-]of[_-]conduct|security|agents|claude)\b[^/]*$/i;
export const POSTS_FOLDER = /(?:^|\/)_?(?:posts?|blogs?|articles|news)\//i;
const PAGES_FOLDER = /^_?pages?\//i;
const LOOP_OVER_POSTS = /\{%-?\s*for\s[^%]{0,100}\b(?:site|collections|paginator|pagination)\./;
const UNSEEN = /<(style|script)\b.*?(?:<\/\1>|$)|<!--.*?(?:-->|$)/gis;
/** A list with fewer words than this of its own is not worth a page. */
const WORDS_OF_A_PAGE = 40;

/** What the front matter says that the file is. */
export function declaredKind({ layout, type }: Fields): Kind | undefined {
  const words = [layout, type].map(wordOf);
  if (words.includes("page")) return "page";
  return words.includes("post") ? "post" : undefined;
}

/**
 * Tells posts from pages among `paths`, for the engines that do not. A post is in a folder of posts,
 * or has a date. But a file at the top, beside folders of posts, is a page even with a date.
 */
export function kindsAmong(paths: readonly string[]): (path: string, fields: Fields) => Kind {
  const inFolders = paths.filter((path) => MARKDOWN_FILE.test(path) && stemOf(path).includes("/"));
  const hasPostsFolder = inFolders.some((path) => POSTS_FOLDER.test(path));
  return (path, fields) => {
    const declared = declaredKind(fields);
    if (declared) return declared;
    const stem = stemOf(path);
    if (POSTS_FOLDER.test(stem) || /drafts\//.test(stem) || nameOf(path).day) return "post";
    const isBesidePosts = hasPostsFolder && (!stem.includes("/") || PAGES_FOLDER.test(stem));
    return publicationDate(fields) && !isBesidePosts ? "post" : "page";
  };
}

/** What a file is, if it is neither a post nor a page in any engine. */
export function whatElse(file: string, kind: Kind, { fields, body }: Document): string | undefined {
  const { layout, type, template, redirectto, title, pagination } = fields ?? {};
  const isRedirect = /\bredirect/.test([layout, type, template].map(wordOf).join(" "));
  if (redirectto || isRedirect) return "a redirect";
  if (!textOf(title) && body.trim() === "") return "a file with no title and no text";
  if (!fields && PROJECT_FILE.test(file)) return "a project's own file";
  if (kind === "post") return undefined;
  if (/^404\b/.test(basename(stemOf(file)))) return "an error page";
  if (body.trim() === "") return "a page with no text of its own";
  const isList = pagination || (LOOP_OVER_POSTS.test(body) && !hasOwnText(body));
  return isList ? "a page that only lists others" : undefined;
}

export function hasOwnText(template: string): boolean {
  const text = template.replace(UNSEEN, " ").replace(/\{[{%][^{}]*\}|<[^<>]*>/g, " ");
  return (text.match(/\p{Script=Han}|\p{L}+/gu)?.length ?? 0) >= WORDS_OF_A_PAGE;
}

/** A list's template without its loops over the site's posts, since the blog lists those itself. */
export function withoutLoopsOverPosts(template: string): string {
  let [kept, from, depth] = ["", 0, 0];
  for (const { 0: tag, 1: end, index } of template.matchAll(/\{%-?\s*(end)?for\b[^%]{0,200}%\}/g)) {
    if (depth === 0) {
      if (!LOOP_OVER_POSTS.test(tag)) continue;
      kept += template.slice(from, index);
      from = index;
    }
    depth += end ? -1 : 1;
    if (depth === 0) from = index + tag.length;
  }
  return kept + template.slice(from);
}
