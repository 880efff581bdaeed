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

/** Rows of one period lie close together in a correlated order, so sorting them is that much cheaper. */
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
 * PostgreSQL assumes that a period's rows are spread evenly along any other order. If they are not, it
 * can scan most of an index to find them.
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

/** A condition that excludes none of a period's rows, and lets a scan in a correlated order start at them. */
export function startOfScan({ along, correlated }: Rollup, query: Query): SQL | undefined {
  if (!correlated || !isSortedBy(query, correlated.column)) return undefined;
  const { where, order } = query.options;
  const [from, to] = [boundOf(along, "lower", where), boundOf(along, "upper", where)];
  return order[0]?.direction === "asc"
    ? from && correlated.atLeast({ from, to })
    : to && correlated.atMost({ from, to });
}
