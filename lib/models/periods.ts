import type { SQL } from "drizzle-orm";
import { listedNoEarlier, listedNoLater, postTally } from "../../db/queries/search";
import { posts } from "../../db/schema";
import type { Count, Options } from "../scopes";
import { boundOf } from "../scopes/bounds";
import { columnOf } from "../scopes/conditions";
import { covers } from "../scopes/tally";

// PostgreSQL expects the posts of a period all along any order, and may walk a whole index to find them.

/** Posts of one period lie together in an order by date, and far apart in an order by title. */
const MOST_TO_SORT = { byDate: 12_000, byTitle: 1000 };

/** If a period's posts are few, sorting them is quicker than any walk. */
export function isBestSorted({ where, order }: Options, total: Count): boolean {
  const sortedBy = order[0]?.by;
  const isByPeriod = covers(postTally, where) && where.map(columnOf).includes(posts.updatedAt);
  const most = sortedBy === posts.title ? MOST_TO_SORT.byTitle : MOST_TO_SORT.byDate;
  return isByPeriod && sortedBy !== posts.updatedAt && total.isExact && total.value <= most;
}

/** A condition that excludes none of a period's posts, and lets a walk by date start beside them. */
export function startOfWalk({ where, order: [first] }: Options): SQL | undefined {
  if (first?.by !== posts.listedAt) return undefined;
  const since = boundOf(posts.updatedAt, "lower", where);
  const until = boundOf(posts.updatedAt, "upper", where);
  return first.direction === "asc"
    ? since && listedNoEarlier(since, until)
    : until && listedNoLater(until, since);
}
