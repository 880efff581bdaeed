import { checkedBody, readForeignPost } from "../../reading/foreign";
import { figureHtml } from "../../reading/html";
import { type Fields, flagOf, textOf, wordOf } from "../../reading/loose";
import type { OldSite } from "../../reading/old-site";
import { type ImportReport, quote } from "../../report";
import type { SourcePost } from "../../source";
import { whyHidden } from "./access";
import { plainBody, withoutPlaceholder } from "./body";
import { documentHtml } from "./documents";
import { isInternal, type Tables } from "./tables";

interface Context {
  readonly place: string;
  /** Where the post stood, the main address first. */
  readonly addresses: string[];
  readonly site: OldSite;
  readonly tables: Tables;
  readonly report: ImportReport;
}

export function isPage(post: Fields): boolean {
  return flagOf(post.page) === true || wordOf(post.type) === "page";
}

export function readPost(post: Fields, context: Context): Promise<SourcePost> {
  const { place, addresses, site, tables, report } = context;
  const meta = { ...post, ...tables.metaOf(post) };
  const html = checkedBody(textOf(post.html) ?? documentHtml(post, place, report), place);
  const cover = textOf(post.featureimage ?? post.image);
  // A cover has no caption of its own here, so the body opens with it, just under the cover.
  const caption = cover && textOf(meta.featureimagecaption);
  const title = textOf(post.title);
  if (!title) report.note('Called a post without a title "Untitled"', place);
  if (cover && textOf(meta.featureimagealt))
    report.note("Left out a cover's alternative text", place);
  if (textOf(post.codeinjectionhead) || textOf(post.codeinjectionfoot))
    report.note("Left out a post's injected code", place);
  if (textOf(post.canonicalurl))
    report.note("Left out a canonical address", `${place}: ${quote(String(post.canonicalurl))}`);
  report.noteMany("Left comments behind", place, tables.commentsOn(post));
  const fields = {
    site,
    address: addresses[0],
    aliases: addresses.slice(1),
    kind: isPage(post) ? "page" : undefined,
    slug: textOf(post.slug),
    title: title ?? "Untitled",
    description: textOf(post.customexcerpt) ?? textOf(meta.metadescription),
    cover: cover && withoutPlaceholder(cover),
    body: plainBody(caption ? `${figureHtml("", caption)}\n${html}` : html, place, report),
    format: "html",
    hiddenBecause: whyHidden(post, tables, place, report),
    author: tables
      .authorsOf(post)
      .flatMap(({ name }) => textOf(name) ?? [])
      .join(", "),
    tags: publicTags(post, context),
    publishedAt: post.publishedat,
    updatedAt: post.updatedat,
  };
  return readForeignPost(fields, place, report);
}

function publicTags(post: Fields, { place, tables, report }: Context): string[] {
  return tables.tagsOf(post).flatMap((tag) => {
    const name = textOf(tag.name) ?? "";
    if (!isInternal(tag)) return name;
    report.note("Left out an internal tag", `${place}: ${quote(name)}`, name);
    return [];
  });
}
