import { withConcurrencyLimit } from "../../db/connection";
import type { Posts } from "../models/post";
import { type Chip, type Count, countsFor } from "../scopes";
import type { PostList } from "./post-list";

/** A filter without which an empty search would have `total` posts. */
export type FilterToDrop = Chip & { readonly total: Count };

/** Each one costs a count. */
const MOST_TRIED = 6;

export async function filtersToDrop(posts: Posts, list: PostList): Promise<FilterToDrop[]> {
  const controlOf = ({ scope }: Chip): string | undefined =>
    posts.filters.find(({ name }) => name === scope[0])?.control;
  const narrowing = list.chips.filter((chip) => controlOf(chip) !== "radio");
  const isSearch = narrowing.some((chip) => controlOf(chip) === "search");
  if (list.total.value > 0 || !isSearch || narrowing.length < 2) return [];
  return withConcurrencyLimit(async () => {
    const found: FilterToDrop[] = [];
    for (const chip of narrowing.slice(-MOST_TRIED)) {
      const others = list.scopes.filter((scope) => scope !== chip.scope);
      const { total } = await countsFor(posts, others);
      if (total.value > 0) found.push({ ...chip, total });
    }
    return found;
  });
}
