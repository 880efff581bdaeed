import { basename } from "node:path";
import { textOf, wordOf } from "../../reading/loose";
import { publicationDate } from "./fields";
import type { Document } from "./front-matter";
import { INDEX_FILE, nameOf } from "./naming";
import type { Site } from "./site";

export const SECTION_FILE = /^_index\./i;
const PROJECT_FILE = /^(?:readme|licen[cs]e|changelog|contributing|code_of_conduct|security)\b/i;
const JEKYLL_POSTS = /(?:^|\/)_(?:posts|drafts)\//;
const POSTS = /(?:^|\/)(?:posts?|blog|articles|news)\//i;
const TOP_OF_SITE = /^(?:src\/)?(?:content\/|pages\/)?[^/]+(?:\/index\.\w+)?$/i;

/** Returns a function that says what a file of `site` is, if it is not a post. */
export function nonPosts(site: Site): (file: string, document: Document) => string | undefined {
  const isJekyll = site.files.some((file) => JEKYLL_POSTS.test(file));
  const hasPostsFolder = site.files.some((file) => POSTS.test(file));
  const holdsPages = site.isWholeSite || /^(?:content|pages)$/.test(basename(site.root));

  return (file, { fields, body }) => {
    // The blog's own export says what each file is.
    if (fields?.bodyformat) return undefined;
    const name = basename(file);
    const { layout, type, template, redirectto, title } = fields ?? {};
    if (SECTION_FILE.test(name)) return "a section index";
    const kind = [layout, type, template].map(wordOf).join(" ");
    if (redirectto || /\bredirect/.test(kind)) return "a redirect";
    if (!textOf(title) && body.trim() === "") return "a file with no title and no text";
    if (!fields && PROJECT_FILE.test(name)) return "a project's own file";
    if ([layout, type].map(wordOf).includes("page")) return "a page";
    if (isJekyll) return JEKYLL_POSTS.test(file) ? undefined : "a page";

    const isDated = Boolean(publicationDate(fields ?? {}) ?? nameOf(site, file).day);
    if (INDEX_FILE.test(file) && site.files.length > 1 && !isDated) return "a section index";
    const isBesidePosts = hasPostsFolder && !POSTS.test(file) && !/drafts\//.test(file);
    return isBesidePosts && (!isDated || (holdsPages && TOP_OF_SITE.test(file)))
      ? "a page"
      : undefined;
  };
}
