import { posts } from "../../db/schema";
import { postTally } from "../../db/search";
import type { Count, Options } from "../scopes";
import { columnOf } from "../scopes/conditions";
import { covers } from "../scopes/tally";

/** Posts of one period lie together in an order by date, and far apart in an order by title. */
const MOST_TO_SORT = { byDate: 12_000, byTitle: 1000 };

/**
 * PostgreSQL expects the posts of a period all along any order, and may walk a whole index to find
 * them. If they are few, sorting them is quicker.
 */
export function isBestSorted({ where, order }: Options, total: Count): boolean {
  const sortedBy = order[0]?.by;
  const isByPeriod = covers(postTally, where) && where.map(columnOf).includes(posts.updatedAt);
  const most = sortedBy === posts.title ? MOST_TO_SORT.byTitle : MOST_TO_SORT.byDate;
  return isByPeriod && sortedBy !== posts.updatedAt && total.isExact && total.value <= most;
}
