import { type SQL, sql } from "drizzle-orm";
import { posts } from "../schema";

// The conditions and counts that stay quick among a million posts. The functions that they call
// are explained in db/schema/sql/.

/** One condition in the forms that the engine's `lookup` takes. */
type Forms = { byIndex: SQL; byRow: SQL; usual?: SQL };

/** The title holds `text` literally, ignoring case and accents. */
export function titleContains(text: string): Forms {
  const [title, words] = [posts.searchTitle, text.trim()];
  const byRow = sql`${title} like containing(${words})`;
  const hasTrigrams = sql`trigrams_in(${title}) @@ trigrams_of(${words})`;
  return {
    usual: sql`${byRow} and (is_common(${words}) or ${hasTrigrams})`,
    byRow,
    // A lone accent folds to the empty text, which has no trigrams but must match every title.
    byIndex: sql`${byRow} and (fold_text(${words}) = '' or ${hasTrigrams})`,
  };
}

/** Only `@>` can use the GIN index, but `any` is ten times as quick at checking a single row. */
export function hasTag(slug: string): Forms {
  const id = sql`tag_id(${slug})`;
  return {
    byIndex: sql`${posts.tagIds} @> array[${id}]`,
    byRow: sql`${id} = any(${posts.tagIds})`,
  };
}

export function hasAuthor(slug: string): SQL {
  return sql`${posts.authorId} = author_id(${slug})`;
}

/** A range of times of update, which may be open at either end. */
type Period = { from: SQL | undefined; to: SQL | undefined };

const endsOf = ({ from, to }: Period): SQL =>
  sql`${from ?? sql`'-infinity'`}, ${to ?? sql`'infinity'`}`;

/** Describes the rollup to the engine, which takes exact counts by status and date from it. */
export const postCounts = {
  by: [posts.status, posts.isPublic],
  along: posts.updatedAt,
  only: [
    [posts.kind, "post"],
    [posts.trashedAt, null],
  ] as const,
  rows: (bounds: SQL): SQL => sql`(
    select *, 'post'::post_kind as kind, null::timestamptz as trashed_at from tallied_posts(${bounds}))`,
  correlated: {
    column: posts.listedAt,
    atLeast: (period: Period): SQL =>
      sql`${posts.listedAt} >= (select first_listed(${endsOf(period)}))`,
    atMost: (period: Period): SQL =>
      sql`${posts.listedAt} <= (select last_listed(${endsOf(period)}))`,
  },
};

/** The sample's rows, with every column of posts, and as `weight` how many posts each stands for. */
export const postSample: SQL = sql`(
  select *, (select post_sample_weight()) as weight from post_sample())`;
