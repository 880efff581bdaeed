import type { ScopeRequest } from "../filters/choices";
import { type Count, countFilters } from "../filters/counts";
import { type Filterable, scopesFor } from "../filters/scopes-for";
import type { Counts, Strategy } from "../filters/strategy";
import { NO_OPTIONS } from "../relation/options";
import { queryOf, stateOf } from "../relation/state";
import { type Counting, countLargeTable } from "./counting";
import { readingFor } from "./facets";
import { followingHint, hintFor } from "./hints";
import { rollupRows, sumWeights } from "./rollup";
import type { CountingPlan } from "./sampling";

// Plugs this folder into `listFor`, `countsFor` and `facetsFor`. A model without `counting` reads every
// match. With `counting`, a list is counted first, and the total then decides how the page is queried
// and how many matches the facets read.

const READ_EVERY_MATCH: Strategy = {
  count: (base, request) => countFilters(base, request),
  readFacets: (request) => readingFor(request),
  plan: async () => ({ readsAll: true }),
};

export function strategyFor(counting: Counting | undefined): Strategy {
  if (!counting) return READ_EVERY_MATCH;
  const { rollup, cap, newestForFacets = cap } = counting;
  return {
    count: (base, request, pageSize) => countWithHint(counting, base, request, pageSize),
    readFacets: (request) => readingFor(request, rollup),

    // The counts come first, because they say how much more work the list can afford.
    async plan(base, scopes, pageSize) {
      const { hint, ...counts } = await countWithHint(counting, base, scopes, pageSize);
      const readsAll = await canReadAll(counting, base, counts.total);
      return {
        counts,
        readsAll,
        page: (query) => followingHint(query, { hint }, rollup),
        facets: readingFor({ hint, newest: readsAll ? undefined : newestForFacets }, rollup),
      };
    },
  };
}

async function countWithHint(
  counting: Counting,
  base: Filterable,
  request: ScopeRequest,
  pageSize: number | undefined,
): Promise<Counts> {
  // If there are several calls, the last is for the total.
  let plan: CountingPlan | undefined;
  const counts = await countFilters(base, request, async (rows, subsets) => {
    const counted = await countLargeTable(counting, rows, subsets);
    plan = counted.plan;
    return counted.counts;
  });
  if (pageSize === undefined) return counts;
  const listed = queryOf(stateOf(scopesFor(base, request)));
  const hint = hintFor(counting, listed, pageSize, counts.total, plan);
  return { ...counts, ...(hint && { hint }) };
}

async function canReadAll(
  { cap, rollup, smallTable = 0 }: Counting,
  base: Filterable,
  total: Count,
): Promise<boolean> {
  if (total.isExact && total.value <= cap) return true;
  if (!rollup || total.value > smallTable) return false;
  const table = { table: base.table, database: stateOf(base).database, options: NO_OPTIONS };
  const [size = 0] = await sumWeights(table, rollupRows(rollup, []), [[]]);
  return size <= smallTable;
}
