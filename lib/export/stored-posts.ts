import { and, between, type Column, gt, isNull, type SQL, sql } from "drizzle-orm";
import { database, transaction } from "../../db/connection";
import { posts } from "../../db/schema";
import type { StoredPost } from "../models/post-record";

const PAGE_POSTS = 1000;
const PAGE_BYTES = 4 * 1024 * 1024;

const isKept = isNull(posts.trashedAt);
const postBytes = sql<number>`octet_length(body) + (
  select coalesce(sum(octet_length(content)), 0)::integer
  from post_images join images on name = image_name where post_id = posts.id
)`;

/** Calls `take` with all but the trash, in id order, a few at a time, from one snapshot. */
export function forEachPage(take: (page: StoredPost[]) => Promise<void>): Promise<void> {
  async function readPages(): Promise<void> {
    for await (const page of storedPostPages()) await take(page);
  }
  return transaction(readPages, { isolationLevel: "repeatable read", accessMode: "read only" });
}

async function* storedPostPages(): AsyncGenerator<StoredPost[]> {
  for (let ids = await nextIds(); ids; ids = await nextIds(ids.last)) {
    yield await database()
      .select({
        slug: posts.slug,
        title: posts.title,
        kind: posts.kind,
        description: posts.description,
        cover: posts.cover,
        body: posts.body,
        format: posts.format,
        status: posts.status,
        author: sql<string | null>`(select name from authors where id = posts.author_id)`,
        tags: sql<string[]>`array(
          select (select name from tags where id = tag_id) from post_tags
          where post_id = posts.id order by position, tag_id
        )`,
        publishedAt: exactTime<string | null>(posts.publishedAt),
        scheduledAt: exactTime<string | null>(posts.scheduledAt),
        updatedAt: exactTime<string>(posts.updatedAt),
        isSample: posts.isSample,
        aliases: sql<
          string[]
        >`array(select path from redirects where post_id = posts.id order by path)`,
        images: sql<StoredPost["images"]>`(
          select json_agg(json_build_object(
            'name', name, 'data', translate(encode(content, 'base64'), E'\\n', '')
          ) order by name)
          from post_images join images on name = image_name where post_id = posts.id
        )`,
      })
      .from(posts)
      .where(and(isKept, between(posts.id, ids.first, ids.last)))
      .orderBy(posts.id);
  }
}

/** The ids of the page after `after`. PostgreSQL knows a body's size without reading it. */
async function nextIds(after?: number): Promise<{ first: number; last: number } | undefined> {
  const sizes = await database()
    .select({ id: posts.id, bytes: postBytes })
    .from(posts)
    .where(and(isKept, after === undefined ? undefined : gt(posts.id, after)))
    .orderBy(posts.id)
    .limit(PAGE_POSTS);
  const [first] = sizes;
  if (!first) return undefined;
  let total = 0;
  const full = sizes.find(({ bytes }) => {
    total += bytes;
    return total >= PAGE_BYTES;
  });
  return { first: first.id, last: (full ?? sizes.at(-1) ?? first).id };
}

function exactTime<Text>(column: Column): SQL<Text> {
  return sql`to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`;
}
