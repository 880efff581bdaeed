import { sql } from "drizzle-orm";
import { database } from "../../../db/connection";
import type { ImportReport } from "../report";
import { insertAliases, insertImages, type PostIds } from "./attachments";
import type { IncomingPost } from "./batches";
import type { Names } from "./names";
import { rowsOf } from "./queries";

/** Stores posts whose slugs and keys are known to be free, with all that belongs to them. Gives their ids. */
export async function insertPosts(
  batch: IncomingPost[],
  { authorIds, tagIds }: Names,
  report: ImportReport,
): Promise<PostIds> {
  if (batch.length === 0) return new Map();
  const rows = batch.map((post) => ({
    slug: post.slug,
    title: post.title,
    kind: post.kind,
    description: post.description,
    cover: post.cover,
    body: post.body,
    format: post.format,
    status: post.status,
    author_id: post.author && authorIds.get(post.author),
    published_at: post.publishedAt,
    scheduled_at: post.scheduledAt,
    updated_at: post.updatedAt,
    is_sample: post.sample,
    import_key: post.importKey,
    // Two of its names may have been merged.
    tag_ids: [...new Set(post.tags.map((name) => tagIds.get(name)))],
  }));
  // One statement, so that PostgreSQL can do all of it while the next batch is being read.
  const inserted = await database().execute<{ id: string; import_key: string }>(sql`
    with inserted as (
      insert into posts (
        slug, title, body, format, status, author_id, published_at, updated_at, is_sample,
        import_key, tag_ids, kind, description, cover, scheduled_at
      )
      select slug, title, body, format, status, author_id, published_at,
        coalesce(updated_at, published_at, now()), is_sample, import_key, tag_ids, kind,
        description, cover, scheduled_at
      from ${rowsOf(rows)} as given(
        slug text, title text, body text, format body_format, status post_status, author_id integer,
        published_at timestamptz, updated_at timestamptz, is_sample boolean, import_key uuid,
        tag_ids integer[], kind post_kind, description text, cover text, scheduled_at timestamptz
      )
      returning id, import_key, tag_ids
    ), linked as (
      insert into post_tags (post_id, tag_id, position)
      select id, tag_id, number - 1
      from inserted, unnest(tag_ids) with ordinality as given(tag_id, number)
    )
    select id, import_key from inserted`);

  const postIds = new Map(inserted.map((row) => [row.import_key, Number(row.id)]));
  await insertImages(batch, postIds);
  await insertAliases(batch, postIds, report);

  for (const { status, kind } of batch) {
    report.added[status] += 1;
    if (kind === "page") report.pages += 1;
  }
  return postIds;
}
