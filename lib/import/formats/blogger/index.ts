import { posix } from "node:path";
import { decodeHTMLStrict } from "entities";
import { checkedBody, readForeignPost } from "../../reading/foreign";
import { plainText } from "../../reading/html";
import { noteRemoteImages } from "../../reading/remote-images";
import { childrenOf, type FeedElement, feedElements, htmlIn, textIn } from "../../reading/xml";
import { type ImportReport, quote } from "../../report";
import type { Input, SourceItem, SourcePost } from "../../source";
import { type Format, filesLike } from "../format";
import { type Blog, readBlog } from "./blog";
import { ATOM, addressOf, isTrashed, labelsOf, typeOf, whyHidden } from "./entries";
import { likelyAddresses, monthFolder, oldLists } from "./old-addresses";

const START =
  /^(?:<[?!][^>]*>\s*){0,9}<(?:\w+:)?feed\b[\s\S]{0,2000}?(?:schemas\.google\.com\/blogger|tag:blogger\.com,1999)/;
/** What the account wrote as comments, on any blog. A blog's own feed has all of its comments. */
const COMMENTS_FEED = /(?:^|(?<!Blogs)\/)Comments\/[^/]+\/[^/]+$/;

export const blogger: Format = async (input) => {
  const files = await filesLike(input, /\.(?:atom|xml)$/i, START);
  if (files.length === 0) return undefined;
  return async function* (report) {
    const feeds = files.filter((file) => !COMMENTS_FEED.test(file));
    for (const file of files) {
      if (!feeds.includes(file)) report.note("Skipped a feed of the account's own comments", file);
      else if (feeds.length > 1) report.note("Merged several blogs into this one", file);
    }
    for (const file of feeds) yield* readFeed(input, file, report);
  };
};

/** Streams a feed twice: for its settings, comments and images, and then for its posts. */
async function* readFeed(
  input: Input,
  file: string,
  report: ImportReport,
): AsyncGenerator<SourceItem> {
  const blog = await readBlog(input, file);
  const labels = new Set<string>();
  for await (const entry of feedElements(input, file, ATOM, report)) {
    if (entry.name !== "entry") continue;
    const type = typeOf(entry);
    if (type === "post" || type === "page") {
      const post = await readPost(entry, blog, report);
      if (post.record.status === "published") {
        for (const label of labelsOf(entry)) labels.add(structuredClone(label));
      }
      yield post;
    } else if (type !== "comment") {
      report.note(`Skipped what is not a post but ${quote(type)}`, entry.place);
    }
  }
  const orphans = [...blog.comments.values()].reduce((sum, count) => sum + count, 0);
  report.noteMany("Left comments behind", `${file}: on posts that it does not have`, orphans);
  yield* oldLists(labels);
}

async function readPost(entry: FeedElement, blog: Blog, report: ImportReport): Promise<SourcePost> {
  const { place } = entry;
  const id = textIn(entry, "id");
  report.noteMany("Left comments behind", place, blog.comments.get(id) ?? 0);
  blog.comments.delete(id);
  const isHtml = childrenOf(entry, "title")[0]?.attributes.type === "html";
  const title = (isHtml ? plainText : decodeHTMLStrict)(textIn(entry, "title")).replace(
    /\s+/g,
    " ",
  );
  if (!title) report.note('Called a post without a title "Untitled"', place);
  const address = addressOf(entry);
  const hiddenBecause = whyHidden(entry) ?? (blog.isPrivate ? "its blog is private" : undefined);
  const publishedAt = textIn(entry, "published") || textIn(entry, "blogger:created");
  const folder = typeOf(entry) === "page" ? "/p" : monthFolder(publishedAt, blog.timeZone);
  const isGuessed = !address && !whyHidden(entry) && !isTrashed(entry);
  if (isGuessed) report.note("Guessed an old address that the export lacks from the title", place);
  const body = checkedBody(htmlIn(entry, "content"), place);
  if (/BLOG_video|blogger\.com\/video/.test(body)) {
    report.note("Left behind a video that was uploaded to Blogger", place);
  }
  const post = await readForeignPost(
    {
      site: blog.site,
      address,
      aliases: isGuessed && folder ? likelyAddresses(title, folder) : [],
      kind: typeOf(entry),
      slug: posix.basename(address ?? "", ".html"),
      title: title || "Untitled",
      description: textIn(entry, "blogger:metadescription"),
      body,
      format: "html",
      status: isTrashed(entry) ? "archived" : "published",
      hiddenBecause,
      author: childrenOf(entry, "author").map((author) => textIn(author, "name"))[0],
      tags: labelsOf(entry),
      publishedAt,
      updatedAt: textIn(entry, "updated"),
    },
    place,
    report,
  );
  noteRemoteImages(post, report);
  return post;
}
