import { withConcurrencyLimit } from "../../db/connection";
import type { Posts } from "../models/post";
import { type Choice, type Count, countsFor, type ScopeArray } from "../scopes";
import type { PostList } from "./post-list";

/** A filter without which an empty search would have posts. */
export interface WayOut {
  readonly choice: Choice;
  /** The scopes that are left without it. */
  readonly scopes: readonly ScopeArray[];
  readonly total: Count;
}

/** Each one costs a count. */
const MOST_TRIED = 6;

export async function waysOutOf(posts: Posts, list: PostList): Promise<WayOut[]> {
  const narrowing = list.chosen.filter(({ filter }) => filter.control !== "radio");
  const isSearch = narrowing.some(({ filter }) => filter.control === "search");
  if (list.counts.total.value > 0 || !isSearch || narrowing.length < 2) return [];
  return withConcurrencyLimit(async () => {
    const ways: WayOut[] = [];
    for (const choice of narrowing.slice(-MOST_TRIED)) {
      const scopes = list.scopes.filter((scope) => scope !== choice.scope);
      const { total } = await countsFor(posts, scopes);
      if (total.value > 0) ways.push({ choice, scopes, total });
    }
    return ways;
  });
}
