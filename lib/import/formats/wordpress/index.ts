import { basename, join } from "node:path";
import { unescape as decodePercents } from "node:querystring";
import { readText } from "../../reading/encoding";
import { bytesAt } from "../../reading/files";
import { checkedBody, inUtc, readForeignPost } from "../../reading/foreign";
import { figureHtml, imageHtml, plainText } from "../../reading/html";
import { IMAGE_FILE } from "../../reading/local-images";
import { ImportReport, quote } from "../../report";
import { SourceError, type SourcePost } from "../../source";
import { type Format, filesLike } from "../format";
import { bodyHtml } from "./body";
import { channelElements, childrenOf, textIn, type XmlElement } from "./elements";

/** What posts refer to, which may come after them in the file. */
interface References {
  readonly authors: Map<string, string>;
  readonly attachments: Map<string, string>;
  readonly attachmentsByPost: Map<string, string[]>;
}

const TAXONOMIES = [undefined, "category", "tag", "post_tag"];

export const wordPress: Format = async (input) => {
  const [file] = await filesLike(
    input,
    /\.(?:xml|wxr)$/i,
    input.isFolder ? /wordpress\.org\/export\// : /^</,
  );
  if (!file) return undefined;
  const start = await input.startOf(file);
  return (report) => readWordPress(join(input.root, file), start, report, input.signal);
};

/** Streams a WXR file twice: for its authors and attachments, and then for its posts. */
async function* readWordPress(
  path: string,
  start: string,
  report: ImportReport,
  signal?: AbortSignal,
): AsyncGenerator<SourcePost> {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1];
  const elements = (notes: ImportReport): AsyncGenerator<XmlElement> =>
    channelElements(readText(bytesAt(path, signal), basename(path), notes, declared));
  const references = await readReferences(elements(new ImportReport()));

  let number = 0;
  for await (const item of elements(report)) {
    if (item.name !== "item") continue;
    const place = `item ${++number} ${quote(plainText(textIn(item, "title")))}`;
    const kind = kindOf(item);
    if (kind === "post") yield await readPost(item, place, references, report);
    else report.note(`Skipped what is not a post but ${quote(kind)}`, place);
  }
}

async function readReferences(elements: AsyncIterable<XmlElement>): Promise<References> {
  const found: References = {
    authors: new Map(),
    attachments: new Map(),
    attachmentsByPost: new Map(),
  };
  // Copying lets V8 free the large chunk of the file that a substring would keep alive.
  const kept = (element: XmlElement, name: string): string =>
    structuredClone(textIn(element, name));
  for await (const element of elements) {
    if (element.name === "wp:author") {
      found.authors.set(kept(element, "wp:author_login"), kept(element, "wp:author_display_name"));
    }
    const address = kept(element, "wp:attachment_url");
    if (!IMAGE_FILE.test(address.replace(/\?.*/, ""))) continue;
    const parent = kept(element, "wp:post_parent");
    found.attachments.set(kept(element, "wp:post_id"), address);
    found.attachmentsByPost
      .set(parent, found.attachmentsByPost.get(parent) ?? [])
      .get(parent)
      ?.push(address);
  }
  return found;
}

function readPost(
  item: XmlElement,
  place: string,
  references: References,
  report: ImportReport,
): Promise<SourcePost> {
  const title = plainText(textIn(item, "title"));
  if (!title) report.note('Called a post without a title "Untitled"', place);
  // No login can hold these, and WordPress drops them too.
  const login = textIn(item, "dc:creator").replace(/^[<>]+/, "");
  const slug = decodePercents(textIn(item, "wp:post_name")).replace(/__trashed(-\d+)?$/, "");
  return readForeignPost(
    {
      site: { baseUrls: [] },
      slug,
      title: title || "Untitled",
      body: bodyOf(item, place, references, report),
      format: "html",
      status: statusOf(item) === "trash" ? "archived" : "published",
      hiddenBecause: whyHidden(item),
      author: plainText(references.authors.get(login) || login),
      tags: childrenOf(item, "category")
        .filter(({ attributes }) => TAXONOMIES.includes(attributes.domain))
        .map(({ text }) => plainText(text)),
      publishedAt: dateOf(item, "wp:post_date") ?? textIn(item, "pubdate").replace(/.*-0001.*/, ""),
      updatedAt: dateOf(item, "wp:post_modified"),
      aliases: oldAddresses(item),
    },
    place,
    report,
  );
}

function kindOf(item: XmlElement): string {
  if (statusOf(item) === "auto-draft") return "auto-draft";
  const withoutType = textIn(item, "content:encoded") ? "post" : "empty item";
  return textIn(item, "wp:post_type").toLowerCase() || withoutType;
}

function statusOf(item: XmlElement): string {
  return textIn(item, "wp:status").toLowerCase();
}

function whyHidden(item: XmlElement): string | undefined {
  if (statusOf(item) !== "publish") return `its status is ${quote(statusOf(item))}`;
  return textIn(item, "wp:post_password") ? "it has a password" : undefined;
}

function dateOf(item: XmlElement, name: string): string | undefined {
  const [universal, local] = [`${name}_gmt`, name].map((each) =>
    textIn(item, each).replace(/^0000.*/, ""),
  );
  return universal ? inUtc(universal) : local || undefined;
}

function metaValues(item: XmlElement, key: string): string[] {
  return childrenOf(item, "wp:postmeta")
    .filter((meta) => textIn(meta, "wp:meta_key") === key)
    .map((meta) => textIn(meta, "wp:meta_value"));
}

function oldAddresses(item: XmlElement): string[] {
  const [link, id] = [textIn(item, "link"), textIn(item, "wp:post_id")];
  const renamed = metaValues(item, "_wp_old_slug").map((slug) =>
    link.replace(/[^/]+(?=\/?$)/, () => slug),
  );
  return [link, id && `/?p=${id}`, ...(link.includes("?") ? [] : renamed)].filter(Boolean);
}

function bodyOf(
  item: XmlElement,
  place: string,
  references: References,
  report: ImportReport,
): string {
  if (childrenOf(item, "content:encoded")[0]?.children.length) {
    throw new SourceError(place, "its content holds HTML that is neither escaped nor in CDATA");
  }
  const attachments = (ids?: string[]): string[] =>
    ids?.flatMap((id) => references.attachments.get(id) ?? []) ??
    references.attachmentsByPost.get(textIn(item, "wp:post_id")) ??
    [];
  const html = bodyHtml(checkedBody(textIn(item, "content:encoded"), place), {
    attachments,
    noteShortcode: (code) => report.note("Left a shortcode as text", `${place}: ${quote(code)}`),
  });
  const [cover] = attachments(metaValues(item, "_thumbnail_id"));
  const body = cover && !html.includes(cover) ? `${figureHtml(imageHtml(cover))}\n${html}` : html;
  if (body.includes("<img")) report.note("Left images at their old addresses", place);
  return body;
}
