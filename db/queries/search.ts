import { type SQL, sql } from "drizzle-orm";
import { posts } from "../schema";

// The conditions and counts that stay quick among a million posts. The functions that they call
// are explained in db/migrations.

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
    // A lone accent folds to nothing, which has no trigrams and is in every title.
    byIndex: sql`${byRow} and (fold_text(${words}) = '' or ${hasTrigrams})`,
  };
}

/** Only `@>` can use the index, but on a row it takes ten times as long as `any`. */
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

/** The post is dated no earlier than the first of those that were updated in a period. */
export function listedNoEarlier(since: SQL, until: SQL = sql`'infinity'`): SQL {
  return sql`${posts.listedAt} >= (select first_listed(${since}, ${until}))`;
}

/** The post is dated no later than the last of those that were updated in a period. */
export function listedNoLater(until: SQL, since: SQL = sql`'-infinity'`): SQL {
  return sql`${posts.listedAt} <= (select last_listed(${since}, ${until}))`;
}

export const postTally = {
  by: [posts.status, posts.isPublic],
  along: posts.updatedAt,
  rows: (bounds: SQL): SQL => sql`tallied_posts(${bounds})`,
};

/** The rows of the view `post_sample`, with every column, so that any filter can be tried on them. */
export const postSample: SQL = sql`(
  select *, (select greatest(reltuples / 1000, 64) from pg_class where oid = 'posts'::regclass) as weight
  from posts where lot_of(id) < 1024 order by lot_of(id) limit 1000)`;
