import { is, type SQL, sql } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import type { Count } from "../filters/counts";
import type { PageHint, PageRequest } from "../filters/strategy";
import { combinesRows } from "../relation/grouping";
import { amend, type Query } from "../relation/query";
import { isOnAnyOf, rawCondition } from "../sql/conditions";
import { isSameColumn } from "../sql/tables";
import { boundOf } from "./bounds";
import type { Counting } from "./counting";
import { isLookup, withCommonLookups, withLookups } from "./lookup";
import { covers, type Rollup } from "./rollup";
import type { CountingPlan } from "./sampling";

// A page can be found in two ways: by scanning the index of its sort order until enough rows match, or
// by finding every match and sorting those. The first is quick for many matches and the second for few.
// PostgreSQL has to guess how many there are, but `countsFor` has just counted them. A hint passes that
// on, and the page's query is then written so that only the better plan fits it. No hint changes a row.

/**
 * How many times the cap a date range may match and still be sorted directly, if the page is sorted by
 * the rollup's `correlated` column. Such rows lie close together, so sorting them is cheaper.
 */
const CAPS_TO_SORT_IF_CORRELATED = 12;

export function hintFor(
  { cap, rollup }: Counting,
  listed: Query,
  pageSize: number,
  total: Count,
  plan: CountingPlan | undefined,
): PageHint | undefined {
  const { where } = listed.options;
  if (!where.some(isLookup)) {
    return rollup && isSmallPeriod(rollup, listed, total, cap) ? { isFew: true } : {};
  }
  if (!plan) return undefined;
  // A scan reads about pageSize × tableSize / total entries, and a sort reads all of the matches.
  if (!total.isExact || total.value ** 2 > pageSize * plan.tableSize) return { isMany: true };
  return { isFew: true, indexed: plan.indexed };
}

/**
 * Whether the list is a date range with so few matches that they should be sorted directly. PostgreSQL
 * assumes that a range's rows are spread evenly through any other sort index. If they are not, it can
 * scan most of that index to find them.
 */
function isSmallPeriod(rollup: Rollup, listed: Query, total: Count, cap: number): boolean {
  const { where } = listed.options;
  const isPeriod = covers(rollup, where) && where.some((each) => isOnAnyOf([rollup.along], each));
  if (!isPeriod || !total.isExact || isSortedBy(listed, rollup.along)) return false;
  const isCorrelated = isSortedBy(listed, rollup.correlated?.column);
  return total.value <= cap * (isCorrelated ? CAPS_TO_SORT_IF_CORRELATED : 1);
}

function isSortedBy({ options }: Query, column: PgColumn | undefined): boolean {
  const by = options.order[0]?.by;
  return is(by, PgColumn) && isSameColumn(by, column);
}

/** The query of a page, written for the plan that the request asks for. */
export function followingHint<Given extends Query>(
  query: Given,
  { hint, isFew }: Pick<PageRequest, "hint" | "isFew">,
  rollup: Rollup | undefined,
): Given {
  const { where, order } = query.options;
  const conditions = !hint
    ? where
    : hint.isMany
      ? withCommonLookups(where)
      : withLookups(where, hint.indexed);
  if ((isFew || hint?.isFew) && !combinesRows(query.options)) {
    // `coalesce` of one value changes nothing, but it matches no index.
    const unindexed = order.map((term) => ({ ...term, by: sql`coalesce(${term.by})` }));
    return amend(query, { where: conditions, order: unindexed });
  }
  const start = hint && rollup && startOfScan(rollup, query);
  return amend(query, { where: start ? [...conditions, rawCondition(start)] : conditions });
}

/**
 * A redundant bound on the rollup's `correlated` column, derived from the date range. It excludes no
 * match, but lets an index scan on that column start near the first match.
 */
export function startOfScan({ along, correlated }: Rollup, query: Query): SQL | undefined {
  if (!correlated || !isSortedBy(query, correlated.column)) return undefined;
  const { where, order } = query.options;
  const [from, to] = [boundOf(along, "lower", where), boundOf(along, "upper", where)];
  return order[0]?.direction === "asc"
    ? from && correlated.atLeast({ from, to })
    : to && correlated.atMost({ from, to });
}
