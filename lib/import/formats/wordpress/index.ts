import { childrenOf, type FeedElement, feedElements, textIn } from "../../reading/xml";
import { ImportReport, quote } from "../../report";
import type { Input, SourceItem } from "../../source";
import { type Format, filesLike } from "../format";
import { Blog } from "./blog";
import { typeOf, WXR } from "./items";
import { readPost } from "./post";
import { siteOf } from "./uploads";

const SKIPPED: Partial<Record<string, string>> = {
  attachment: "Left the media library behind, apart from the files that posts use",
  wp_block: "Left synced patterns behind, apart from their copies in posts",
};

export const wordPress: Format = async (input) => {
  const start = input.isFolder ? /<rss\b[^<>]*wordpress\.org\/export\//i : /^</;
  const files = await filesLike(input, /\.(?:xml|wxr)$/i, start);
  return files.length > 0 ? (report) => readWordPress(input, files, report) : undefined;
};

/** Streams the files twice: for what posts refer to, and then for the posts. */
async function* readWordPress(
  input: Input,
  files: string[],
  report: ImportReport,
): AsyncGenerator<SourceItem> {
  for (const [blog, ownFiles] of await blogsIn(input, files)) {
    const site = await siteOf(blog, input, ownFiles[0] ?? "");
    for (const file of ownFiles) {
      for await (const item of feedElements(input, file, WXR, report)) {
        if (item.name !== "item") continue;
        if (blog.isRepeated(item, file)) {
          report.note("Skipped an item that another file of the export has too", item.place);
          continue;
        }
        noteComments(item, report);
        const type = typeOf(item);
        if (type === "post" || type === "page") yield await readPost(item, blog, site, report);
        else {
          const message = Object.hasOwn(SKIPPED, type) && SKIPPED[type];
          report.note(message || `Skipped what is not a post but ${quote(type)}`, item.place);
        }
      }
    }
    yield* blog.lists.oldLists(URL.parse(site.baseUrls[0] ?? "")?.pathname ?? "/");
  }
}

/** Each blog with its files. A channel's link tells blogs apart, since their ids would collide. */
async function blogsIn(input: Input, files: string[]): Promise<Map<Blog, string[]>> {
  const byLink = new Map<string, Blog>();
  const blogs = new Map<Blog, string[]>();
  let blog = new Blog(files.length > 1);
  for (const file of files) {
    let hasItems = false;
    for await (const element of feedElements(input, file, WXR, new ImportReport())) {
      hasItems ||= element.name === "item";
      if (element.name === "link" && !hasItems) {
        const link = element.text.trim().replace(/^https?:\/\/(?:www\.)?|\/$/g, "");
        blog = byLink.get(link) ?? (byLink.size === 0 ? blog : new Blog(true));
        byLink.set(link, blog);
      }
      blog.learn(element, file);
    }
    blogs.set(blog, [...(blogs.get(blog) ?? []), file]);
  }
  return blogs;
}

function noteComments(item: FeedElement, report: ImportReport): void {
  const comments = childrenOf(item, "wp:comment");
  const unwanted = comments.filter((each) =>
    /spam|trash/.test(textIn(each, "wp:comment_approved")),
  );
  report.noteMany("Left comments behind", item.place, comments.length - unwanted.length);
  report.noteMany("Left spam and deleted comments behind", item.place, unwanted.length);
}
