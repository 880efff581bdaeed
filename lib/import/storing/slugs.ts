import { sql } from "drizzle-orm";
import { database } from "../../../db/connection";
import { posts } from "../../../db/schema";
import { limits } from "../../helpers/limits";
import { EXAMPLES_PER_NOTE, type ImportReport, quote } from "../report";
import type { IncomingPost } from "./batches";
import { isAnyOf } from "./queries";

// A post whose slug is taken is stored under the placeholder "/SLUG/KEY", which is not a valid
// slug. It gets its suffix once the whole source is stored, so that it never takes "hello-2" from a
// later post that has that slug.

const STEM_CHARACTERS = limits.slugCharacters - 10;

/** Which of the slugs that `batch` asks for are in use. */
export async function findTakenSlugs(batch: IncomingPost[]): Promise<Set<string>> {
  const slugs = batch.map((post) => post.slug);
  const rows = await database()
    .select({ slug: posts.slug })
    .from(posts)
    .where(isAnyOf(posts.slug, slugs));
  return new Set(rows.map((row) => row.slug));
}

/** Gives each post its slug if that is free, and otherwise a placeholder. */
export function claimSlugs(batch: IncomingPost[], taken: ReadonlySet<string>): IncomingPost[] {
  const claimed = new Set(taken);
  return batch.map((post) => {
    if (claimed.has(post.slug)) return { ...post, slug: `/${post.slug}/${post.importKey}` };
    claimed.add(post.slug);
    return post;
  });
}

/** Replaces each placeholder with the slug's lowest free suffix, in the order of the source. */
export async function numberWaitingSlugs(report: ImportReport): Promise<void> {
  const changes = await database().execute<{ wanted: string; slug: string; total: number }>(sql`
    with waiting as (
      select id, wanted, stem, row_number() over (partition by stem order by id) as turn
      from posts, split_part(slug, '/', 2) as wanted, left(wanted, ${STEM_CHARACTERS}) as stem
      where slug >= '/' and slug < '0'
    ), stems as (
      select stem, count(*) + (
        select count(*) from posts where slug >= stem || '-0' and slug < stem || '-:'
      ) as enough
      from waiting group by stem
    ), free as (
      select stem, stem || '-' || number as slug,
        row_number() over (partition by stem order by number) as turn
      from stems, generate_series(2, enough + 1) as number
      where not exists (select from posts where slug = stem || '-' || number)
    ), changed as (
      update posts set slug = pairs.slug
      -- A full join is never a nested loop, which stale statistics could otherwise choose.
      from (select * from waiting full join free using (stem, turn) offset 0) as pairs
      where posts.id = pairs.id
      returning posts.id, wanted, posts.slug
    )
    select wanted, slug, count(*) over ()::integer as total
    from changed order by id limit ${EXAMPLES_PER_NOTE}`);
  report.noteMany(
    "Gave a suffix to a slug that another post has",
    changes.map(({ wanted, slug }) => `${quote(wanted)} became ${quote(slug)}`),
    changes[0]?.total ?? 0,
  );
}
