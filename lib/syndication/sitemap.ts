import { escapeUTF8 } from "entities";
import { limits } from "../helpers/limits";
import { siteUrl } from "../http/site-url";
import { Post, type Posts } from "../models/post";
import { RecordNotFoundError, range } from "../scopes";
import { POSTS_PATH, postPath, SITEMAP_PATH } from "../urls/paths";

const published = Post.withPages().published();

/** Every published post and page, or an index of parts if they are too many for one file. */
export async function sitemap(size: number = limits.addressesPerSitemap): Promise<string> {
  const fitsOneFile = (await published.limit(size).count()) < size;
  if (fitsOneFile) return urlSet(published, [POSTS_PATH]);

  const lastId = (await published.maximum("id")) ?? 0;
  const parts: string[] = [];
  for (let part = 0; part * size <= lastId; part++) {
    if (part > 0 && !(await postsInPart(part, size).exists())) continue;
    parts.push(`<sitemap>${location(`${SITEMAP_PATH}?part=${part}`)}</sitemap>`);
  }
  return document("sitemapindex", parts);
}

/** Ids start at 1, which leaves room in the first part for the list's own address. */
export async function sitemapPart(
  part: number,
  size: number = limits.addressesPerSitemap,
): Promise<string> {
  const posts = postsInPart(part, size);
  if (part > 0 && !(await posts.exists())) throw new RecordNotFoundError();
  return urlSet(posts, part === 0 ? [POSTS_PATH] : []);
}

/** Parts are ranges of ids, so a post never changes part, and no part needs a slow offset. */
function postsInPart(part: number, size: number): Posts {
  return published.where({ id: range({ gte: part * size, lt: (part + 1) * size }) });
}

async function urlSet(posts: Posts, otherPaths: string[]): Promise<string> {
  const urls = otherPaths.map((path) => `<url>${location(path)}</url>`);
  for await (const batch of posts.select("slug", "kind", "updatedAt").inBatches(5000)) {
    for (const post of batch) {
      const lastChange = `<lastmod>${post.updatedAt.toISOString()}</lastmod>`;
      urls.push(`<url>${location(postPath(post))}${lastChange}</url>`);
    }
  }
  return document("urlset", urls);
}

function location(path: string): string {
  return `<loc>${escapeUTF8(siteUrl(path))}</loc>`;
}

function document(root: string, children: string[]): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${children.join("\n")}
</${root}>
`;
}
