import type { ScopeRequest } from "../filters/choices";
import { countFilters, type FilterCounts } from "../filters/counts";
import { type Filterable, scopesFor } from "../filters/scopes-for";
import { readPageRequest } from "../relation/paging";
import { queryOf, stateOf } from "../relation/state";
import { type Counting, countLargeTable } from "./counting";
import { hintFor, type PageHint, type PageRequest } from "./hints";
import type { CountingPlan } from "./sampling";

/** The key under which a relation has its model's `counting`. */
export const COUNTING = Symbol("counting");

export function countingOf(relation: Filterable): Counting | undefined {
  return (relation as { [COUNTING]?: Counting } | undefined)?.[COUNTING];
}

export interface Counts extends FilterCounts {
  /** What counting learnt that will speed up the page that was named. Pass it on to `page`. */
  readonly hint?: PageHint;
}

/**
 * The total of `scopesFor(base, request)`, and the number beside each checkbox. On a large table, name
 * the `page` that will be loaded next, to get a hint for it.
 * @example const { total, boxes } = await countsFor(Shirt, "scopes[]=red")
 */
export async function countsFor(
  base: Filterable,
  request: ScopeRequest = [],
  page?: PageRequest,
): Promise<Counts> {
  const listed = queryOf(stateOf(scopesFor(base, request)));
  if (page) readPageRequest(listed, page);
  const counting = countingOf(base);
  if (!counting) return countFilters(base, request);

  // If there are several calls, the last is for the total.
  let plan: CountingPlan | undefined;
  const counts = await countFilters(base, request, async (rows, subsets) => {
    const counted = await countLargeTable(counting, rows, subsets);
    plan = counted.plan;
    return counted.counts;
  });
  const hint = page && hintFor(counting, listed, page.size, counts.total, plan);
  return { ...counts, ...(hint && { hint }) };
}
