import { dirname, join } from "node:path/posix";
import { Post } from "../../models/post";
import { type Destination, movedFrom, standingAt } from "../../urls/destinations";
import { postPath } from "../../urls/paths";
import { replaceLinks } from "../reading/links";
import { localLink, type OldSite } from "../reading/old-site";
import type { ImportReport } from "../report";
import type { PostIds } from "./attachments";
import type { IncomingPost } from "./batches";

const HAS_LOCAL_LINK = /\]\((?!https?:)|\]: (?!https?:)|(?:src|href)=(?!["']?https?:)/i;
const THIS_BLOG: OldSite = { baseUrls: [] };
const POSTS_AT_ONCE = 20;
const REMEMBERED_LINKS = 10_000;

/**
 * Follows the local links of the imported posts, once all of them are stored. Those from another
 * engine are pointed at their new addresses, and any that lead nowhere end the summary.
 */
export class LocalLinks {
  private readonly postIds = new Map<OldSite, number[]>();
  private readonly destinations = new Map<string, Destination | undefined>();

  watch(batch: IncomingPost[], ids: PostIds): void {
    for (const { site = THIS_BLOG, body, cover, importKey } of batch) {
      if (site === THIS_BLOG && !cover && !HAS_LOCAL_LINK.test(body)) continue;
      const known = this.postIds.get(site) ?? [];
      known.push(ids.get(importKey) ?? 0);
      this.postIds.set(site, known);
    }
  }

  async follow(report: ImportReport, signal?: AbortSignal): Promise<void> {
    const posts = Post.withPages().select(
      "id",
      "slug",
      "kind",
      "isPublic",
      "format",
      "body",
      "cover",
    );
    for (const [site, ids] of this.postIds) {
      for (let start = 0; start < ids.length; start += POSTS_AT_ONCE) {
        signal?.throwIfAborted();
        for (const post of await posts
          .where({ id: ids.slice(start, start + POSTS_AT_ONCE) })
          .order("id")) {
          const linked = await replaceLinks(post, async (link) => {
            const found = await this.destinationOf(link, site, postPath(post));
            const isDead = found === undefined || (post.isPublic && found?.isPublic === false);
            const example = `${postPath(post)}: ${link.slice(0, 2000)}${found ? ", which is not published" : ""}`;
            if (isDead) report.note("Found local links and images that lead nowhere", example);
            const isRight = found?.address === join(dirname(postPath(post)), link);
            return site === THIS_BLOG || isRight ? undefined : found?.address;
          });
          if (linked === post) continue;
          await Post.withPages()
            .where({ id: post.id })
            .updateAll({ body: linked.body, cover: linked.cover });
        }
      }
    }
  }

  /** Null if the link leads to another site, or within its own page. */
  private async destinationOf(
    link: string,
    site: OldSite,
    page: string,
  ): Promise<Destination | null | undefined> {
    const local = /^(?:#|$)/.test(link) ? undefined : localLink(link, site, page);
    if (!local) return null;
    const { pathname, search, hash } = local.url;
    const key = [pathname, local.withinBase, search].join(" ");
    if (!this.destinations.has(key)) {
      if (this.destinations.size >= REMEMBERED_LINKS) this.destinations.clear();
      this.destinations.set(
        key,
        await firstDestination([...new Set([pathname, local.withinBase])], search),
      );
    }
    const found = this.destinations.get(key);
    return found && { ...found, address: found.address + hash };
  }
}

/** An address's old meaning comes first, because another post may have taken it here. */
async function firstDestination(paths: string[], search: string): Promise<Destination | undefined> {
  for (const find of [movedFrom, standingAt]) {
    for (const path of paths) {
      const found = await find(path + search);
      if (found) return found;
    }
  }
  return undefined;
}
