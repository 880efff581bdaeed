import type { Posts } from "../models/post";
import type { Counts, FilterGroup } from "../scopes";
import type { PostList } from "./post-list";

/**
 * The groups of checkboxes that cannot narrow `posts`, as each box selects all of them or none.
 * The filters in force do not count, so that no group comes or goes while a reader is choosing.
 */
export function idleGroupsOf(
  posts: Posts,
  list: PostList,
  { total, boxes }: Counts,
): FilterGroup[] {
  const isUseful = ({ name }: { name: string }): boolean => {
    const { value = 0, isExact = false } = boxes[name] ?? {};
    const isChosen = list.scopes.some(([chosen]) => chosen === name);
    return isChosen || !isExact || (value > 0 && value < total.value);
  };
  const groups = new Set(posts.filters.flatMap(({ group }) => group ?? []));
  return [...groups].filter(
    (group) => !posts.filters.some((filter) => filter.group === group && isUseful(filter)),
  );
}
