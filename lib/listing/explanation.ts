import { withConcurrencyLimit } from "../../db/connection";
import { limits } from "../helpers/limits";
import type { Posts } from "../models/post";
import {
  type Count,
  countsFor,
  type FilterStep,
  type ScopeArray,
  scopesFor,
  stepsFor,
} from "../scopes";
import { type PostList, searchOf } from "./post-list";

/** How a list was built, for a developer who asks. */
export interface Explanation {
  /** How many posts there are at the start, and then after each of `stepsOf(list)`. */
  readonly counts: readonly Count[];
  /** The statement that the calls stand for, laid out, with its values written in. */
  readonly sql: string;
  readonly milliseconds: number;
}

/** The calls on `posts` that made a list. */
export function stepsOf(posts: Posts, list: PostList): FilterStep[] {
  const steps = stepsFor(posts, list.scopes, "Post");
  const ranking = { call: `.bestMatchFirst(${JSON.stringify(searchOf(list))})`, scopes: [] };
  // The default sort is the last step, and breaks the ranking's ties.
  return list.ranking === "applied" ? steps.toSpliced(-1, 0, ranking) : steps;
}

export async function explain(posts: Posts, list: PostList): Promise<Explanation> {
  const ranked = list.ranking === "applied" ? posts.bestMatchFirst(searchOf(list)) : posts;
  const page = scopesFor(ranked, list.scopes).select("id", "title").limit(limits.postsPerPage);
  const counts: Count[] = [];
  const milliseconds = await withConcurrencyLimit(async () => {
    const applied: ScopeArray[] = [];
    for (const { scopes } of [{ scopes: [] }, ...stepsOf(posts, list)]) {
      applied.push(...scopes);
      counts.push((await countsFor(posts, applied)).total);
    }
    const start = performance.now();
    await page;
    return performance.now() - start;
  });
  const { formatDialect, postgresql } = await import("sql-formatter");
  const { sql, params } = page.toSQL();
  const values = Object.fromEntries(params.map((value, index) => [index + 1, literalOf(value)]));
  return { counts, sql: formatDialect(sql, { dialect: postgresql, params: values }), milliseconds };
}

function literalOf(value: unknown): string {
  return typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : String(value);
}
