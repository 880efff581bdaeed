import { withConcurrencyLimit } from "../../db/connection";
import type { Posts } from "../models/post";
import { type Count, countsFor, type FilterStep, type ScopeArray, stepsFor } from "../scopes";
import type { PostList } from "./post-list";

/** How a list was built, for a developer who asks. */
export interface Explanation {
  /** How many posts are left after each of `stepsOf(list)`. */
  readonly counts: readonly Count[];
  /** The statement that loaded the page, laid out, with its values written in. */
  readonly sql: string;
  readonly milliseconds: number;
}

/** The calls that made a list. `source` is the code for `posts`, such as "Post.visibleTo(viewer)". */
export function stepsOf(posts: Posts, source: string, list: PostList): FilterStep[] {
  const steps = [{ call: source, scopes: [] }, ...stepsFor(posts, list.scopes, "Post")];
  const ranking = { call: `.bestMatchFirst(${JSON.stringify(list.search)})`, scopes: [] };
  // The default sort is the last step, and breaks the ranking's ties.
  return list.searchOrder === "best" ? steps.toSpliced(-1, 0, ranking) : steps;
}

export async function explain(
  posts: Posts,
  steps: FilterStep[],
  list: PostList,
): Promise<Explanation> {
  const counts: Count[] = [];
  const applied: ScopeArray[] = [];
  await withConcurrencyLimit(async () => {
    for (const { scopes } of steps) {
      applied.push(...scopes);
      counts.push((await countsFor(posts, applied)).total);
    }
  });
  const { formatDialect, postgresql } = await import("sql-formatter");
  const { statements, milliseconds } = list.recording;
  const formatted = statements.map(({ sql, params }) =>
    formatDialect(sql, {
      dialect: postgresql,
      params: Object.fromEntries(params.map((value, index) => [index + 1, literalOf(value)])),
    }),
  );
  return { counts, sql: formatted.join(";\n\n"), milliseconds };
}

function literalOf(value: unknown): string {
  return typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : String(value);
}
