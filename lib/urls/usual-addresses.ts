import { unescape as decodePercents } from "node:querystring";
import { slugForName } from "../helpers/text";
import { authorPath, FEED_PATH, tagPath } from "./paths";

const FEED = /^\/(?:feed|rss|rss\.xml|index\.xml|atom\.xml)\/?$/;
const LIST = /^\/(tag|category|author)\/([^/]+)\/?$/;

/** This blog's path for what other blogs usually have at `path`: the feed, a tag or an author. */
export function ownPathFor(path: string): string | undefined {
  if (FEED.test(path)) return FEED_PATH;
  const [, kind, name] = LIST.exec(path) ?? [];
  if (!name) return undefined;
  const slug = slugForName(decodePercents(name));
  return kind === "author" ? authorPath({ slug }) : tagPath({ slug });
}
