import { sql } from "drizzle-orm";
import { database } from "../../../db/connection";
import { posts } from "../../../db/schema";
import { limits } from "../../helpers/limits";
import { Post } from "../../models/post";
import { postPath } from "../../urls/paths";
import { isReserved } from "../../urls/routes";
import { type ImportReport, quote } from "../report";
import type { IncomingPost } from "./batches";
import { isAnyOf } from "./queries";

// A post whose slug is taken is stored under the placeholder "/SLUG/KEY", which is not a valid
// slug. It gets its suffix once the whole source is stored, so that it never takes "hello-2" from a
// later post that has that slug.

const STEM_CHARACTERS = limits.slugCharacters - 10;
const NOTES = {
  post: "Gave a suffix to a slug that another post has",
  page: "Gave a suffix to a slug that another page or the blog itself has",
};

type Change = { kind: keyof typeof NOTES; wanted: string; slug: string };

/** Which of the addresses that `batch` asks for are in use. A post and a page may share a slug. */
export async function findTakenPaths(batch: IncomingPost[]): Promise<Set<string>> {
  const slugs = batch.map((post) => post.slug);
  const rows = await Post.withPages().where(isAnyOf(posts.slug, slugs)).select("slug", "kind");
  return new Set(rows.map(postPath));
}

/** Gives each post its slug if that is free, and otherwise a placeholder. */
export function claimSlugs(batch: IncomingPost[], takenPaths: ReadonlySet<string>): IncomingPost[] {
  const claimed = new Set(takenPaths);
  return batch.map((post) => {
    const path = postPath(post);
    if (claimed.has(path) || isReserved(post))
      return { ...post, slug: `/${post.slug}/${post.importKey}` };
    claimed.add(path);
    return post;
  });
}

/** Replaces each placeholder with the slug's lowest free suffix, in the order of the source. */
export async function numberWaitingSlugs(report: ImportReport): Promise<void> {
  const changes = await database().execute<Change>(sql`
    with kept as not materialized (
      select id, slug from posts where trashed_at is null
    ), waiting as (
      select id, wanted, stem, row_number() over (partition by stem order by id) as turn
      from kept, split_part(slug, '/', 2) as wanted, left(wanted, ${STEM_CHARACTERS}) as stem
      where slug >= '/' and slug < '0'
    ), stems as (
      select stem, count(*) + (
        select count(*) from kept where slug >= stem || '-0' and slug < stem || '-:'
      ) as enough
      from waiting group by stem
    ), free as (
      select stem, stem || '-' || number as slug,
        row_number() over (partition by stem order by number) as turn
      from stems, generate_series(2, enough + 1) as number
      where not exists (select from kept where slug = stem || '-' || number)
    ), changed as (
      update posts set slug = pairs.slug
      -- A full join is never a nested loop, which stale statistics could otherwise choose.
      from (select * from waiting full join free using (stem, turn) offset 0) as pairs
      where posts.id = pairs.id
      returning posts.id, kind, wanted, posts.slug
    )
    select kind, wanted, slug from changed order by id`);
  for (const { kind, wanted, slug } of changes) {
    report.note(NOTES[kind], `${quote(wanted)} became ${quote(slug)}`);
  }
}
