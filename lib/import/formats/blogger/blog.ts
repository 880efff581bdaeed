import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { MEGABYTE } from "../../../helpers/limits";
import { fileInside, readWhole } from "../../reading/files";
import type { OldSite } from "../../reading/old-site";
import { feedElements, keptTextIn, textIn } from "../../reading/xml";
import { ImportReport } from "../../report";
import type { Input } from "../../source";
import { SourceError } from "../../source";
import { Album } from "./album";
import { ATOM, isPageLink, parentOf, typeOf } from "./entries";

/** What must be known of a blog before its first post is read. */
export interface Blog {
  readonly site: OldSite;
  readonly isPrivate: boolean;
  readonly timeZone: string;
  /** The number of comments, by the id of their post. */
  readonly comments: Map<string, number>;
}

/** The only settings that are kept. Others hold the e-mail addresses of authors and readers. */
const SETTINGS = [
  "blog_name",
  "blog_publishing_mode",
  "blog_read_access_mode",
  "blog_subdomain",
  "blog_time_zone",
];

export async function readBlog(input: Input, file: string): Promise<Blog> {
  const settings = await settingsBeside(input, file);
  const comments = new Map<string, number>();
  const album = new Album();
  const baseUrls: string[] = [];
  for await (const element of feedElements(input, file, ATOM, new ImportReport())) {
    if (isPageLink(element) && element.attributes.href) baseUrls.push(element.attributes.href);
    if (element.name !== "entry") continue;
    const type = typeOf(element);
    if (type === "comment") {
      const post = structuredClone(parentOf(element));
      comments.set(post, (comments.get(post) ?? 0) + 1);
    } else if (type === "settings") {
      const name = textIn(element, "id").split(".").at(-1)?.toLowerCase() ?? "";
      if (SETTINGS.includes(name)) settings.set(name, keptTextIn(element, "content"));
    } else album.learn(textIn(element, "content"));
  }

  const subdomain = settings.get("blog_subdomain");
  // With a domain of its own, the publishing mode is that domain.
  const hosts = [
    settings.get("blog_publishing_mode"),
    subdomain && (subdomain.includes(".") ? subdomain : `${subdomain}.blogspot.com`),
  ];
  baseUrls.push(...hosts.filter((host) => host?.includes(".")).map((host) => `https://${host}/`));
  const files = await album.filesFor(join(input.root, file), settings.get("blog_name"));
  const isPrivate = (settings.get("blog_read_access_mode") || "PUBLIC").toUpperCase() !== "PUBLIC";
  const timeZone = settings.get("blog_time_zone") || "UTC";
  return { site: { baseUrls, ...files }, isPrivate, timeZone, comments };
}

/** Takeout has settings.csv beside feed.atom, and settings(1).csv for a second blog of one name. */
async function settingsBeside({ root }: Input, feed: string): Promise<Map<string, string>> {
  const place = feed.replace(/[^/]*?(\(\d+\))?\.\w+$/, "settings$1.csv");
  const path = place === feed ? undefined : await fileInside(root, join(root, place));
  if (!path) return new Map();
  const text = await readWhole(path, { place, maxBytes: MEGABYTE, report: new ImportReport() });
  try {
    const [names = [], values = []] = parse(text, {
      relax_column_count: true,
      skip_empty_lines: true,
    });
    return new Map(SETTINGS.map((name) => [name, values[names.indexOf(name)]?.trim() ?? ""]));
  } catch {
    throw new SourceError(
      place,
      "it is not valid CSV, so it cannot say whether the blog was public",
    );
  }
}
