import { unescape as decodePercents } from "node:querystring";
import { limits } from "../../../helpers/limits";
import { textIn, type XmlElement } from "../../reading/xml";
import type { Blog } from "./blog";
import { metaValues, typeOf } from "./items";

const MOST_RENAMES = 25;
const DATE_FOLDERS = /\/\d{4}(?:\/\d\d){0,2}(?=\/.)/;

/** A post's address, unless it is a plain one such as /?p=12, which its id gives too. */
export function permalinkOf(item: XmlElement): string | undefined {
  const link = textIn(item, "link");
  return link && !link.includes("?") ? link : undefined;
}

/** The other addresses that WordPress answered with this post. */
export function oldAddresses(item: XmlElement, blog: Blog): string[] {
  const id = textIn(item, "wp:post_id");
  const plain = id ? [`/?p=${id}`, ...(typeOf(item) === "page" ? [`/?page_id=${id}`] : [])] : [];
  // Another tool's export may have a plain address and no id.
  const query = /\?(?:p|page_id)=\d+$/.exec(textIn(item, "link"))?.[0];
  if (query) plain.push(`/${query}`);
  const link = permalinkOf(item);
  const path = link && URL.parse(link, "http://blog")?.pathname;
  if (!link || !path) return plain;

  const folder = link.replace(/\/?$/, "/");
  const laterPages = textIn(item, "content:encoded")
    .split("<!--nextpage-->")
    .slice(1)
    .map((_, index) => `${folder}${index + 2}/`);
  const attachmentPages = blog
    .attachmentsOf(id)
    .map((attachment) => attachment.link)
    .filter((page) => page.startsWith(folder) && !page.includes("?"));
  const all = [...plain, ...formerPaths(path, item), ...laterPages, ...attachmentPages];
  return all.slice(0, limits.aliasesPerPost - 1);
}

/** WordPress redirects each earlier slug, under the present date or an earlier one. */
function formerPaths(path: string, item: XmlElement): string[] {
  const slug = decodePercents(textIn(item, "wp:post_name"));
  const decoded = decodePercents(path);
  const at = slug ? decoded.lastIndexOf(slug) : -1;
  const renamed = (at === -1 ? [] : metaValues(item, "_wp_old_slug"))
    .slice(-MOST_RENAMES)
    .map((old) => decoded.slice(0, at) + old + decoded.slice(at + slug.length));
  const dates = metaValues(item, "_wp_old_date")
    .filter((date) => /^\d{4}-\d\d-\d\d$/.test(date))
    .slice(-MOST_RENAMES)
    .map((date) => `/${date.replaceAll("-", "/")}`);
  return [path, ...renamed].flatMap((each) => [
    each,
    ...dates.map((date) => each.replace(DATE_FOLDERS, ({ length }) => date.slice(0, length))),
  ]);
}
