import { unescape as decodePercents } from "node:querystring";
import { checkedBody, readForeignPost } from "../../reading/foreign";
import { plainText } from "../../reading/html";
import { replaceLinks } from "../../reading/links";
import { localLink, type OldSite } from "../../reading/old-site";
import { noteRemoteImages } from "../../reading/remote-images";
import { childrenOf, type FeedElement, htmlIn, textIn } from "../../reading/xml";
import { type ImportReport, quote } from "../../report";
import type { SourcePost } from "../../source";
import type { Blog } from "./blog";
import { bodyHtml } from "./body";
import { withEnclosures } from "./enclosures";
import { dateOf, loginOf, metaValues, statusOf, taxonomyOf, typeOf, whyHidden } from "./items";
import { oldAddresses, permalinkOf } from "./old-addresses";

/** Fields that are read, or that WordPress and Jetpack keep for themselves. */
const NOT_THE_AUTHORS =
  /^(?:_|footnotes$|enclosure$|jabber_|timeline_|publicize_|wordads_|reader_|(?:email_notification|sharing_disabled|switch_like_status)$)/;

export async function readPost(
  item: FeedElement,
  blog: Blog,
  site: OldSite,
  report: ImportReport,
): Promise<SourcePost> {
  const { place } = item;
  const note = (message: string, what: string): void =>
    report.note(message, `${place}: ${quote(what)}`, structuredClone(what));
  let hiddenBecause = whyHidden(item);
  const html = bodyHtml(checkedBody(htmlIn(item, "content:encoded"), place), {
    blog,
    place,
    postId: textIn(item, "wp:post_id"),
    footnotes: metaValues(item, "footnotes")[0],
    note,
    hide: (reason) => {
      hiddenBecause ??= reason;
    },
  });
  // An attachment's own page does not come along, so a link to it leads to its file.
  const { body } = await replaceLinks(
    {
      body: checkedBody(withEnclosures(html, metaValues(item, "enclosure"), note), place),
      format: "html",
    },
    async (link) => {
      const url = localLink(link, site)?.url;
      return url && blog.attachmentAt(url)?.url;
    },
  );

  const title = plainText(textIn(item, "title"));
  if (!title) report.note('Called a post without a title "Untitled"', place);
  const coverId = metaValues(item, "_thumbnail_id").find((id) => Number(id) > 0);
  const cover = blog.attachments.get(coverId ?? "")?.url;
  if (coverId && !cover) note("Left out an attachment that the export lacks", coverId);
  const terms = childrenOf(item, "category");
  for (const term of terms.filter((each) => !taxonomyOf(each))) {
    note(
      "Left behind a term that is no tag or category",
      `${term.attributes.domain}: ${term.text}`,
    );
  }
  for (const meta of childrenOf(item, "wp:postmeta")) {
    const key = textIn(meta, "wp:meta_key");
    if (textIn(meta, "wp:meta_value") && !NOT_THE_AUTHORS.test(key))
      note("Left a custom field behind", key);
  }

  const post = await readForeignPost(
    {
      site,
      address: permalinkOf(item),
      aliases: oldAddresses(item, blog),
      kind: typeOf(item),
      slug: decodePercents(textIn(item, "wp:post_name")).replace(/__trashed(-\d+)?$/, ""),
      title: title || "Untitled",
      description: plainText(textIn(item, "excerpt:encoded")),
      cover,
      body,
      format: "html",
      status: statusOf(item) === "trash" ? "archived" : "published",
      hiddenBecause,
      author: blog.lists.authorName(loginOf(item)),
      tags: terms.filter(taxonomyOf).map(({ text }) => plainText(text)),
      publishedAt: dateOf(item, "wp:post_date") ?? textIn(item, "pubdate").replace(/.*-0001.*/, ""),
      updatedAt: dateOf(item, "wp:post_modified"),
    },
    place,
    report,
  );
  noteRemoteImages(post, report);
  return post;
}
