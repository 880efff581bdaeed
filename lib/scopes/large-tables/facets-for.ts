import type { ScopeRequest } from "../filters/choices";
import { countFacets, type Facets } from "../filters/facet-counts";
import type { Filterable } from "../filters/scopes-for";
import { NO_LIMIT } from "../relation/options";
import { amend, type Query } from "../relation/query";
import { isAmong } from "../relation/subqueries";
import { wholeNumber } from "../sql/errors";
import { orderTerm } from "../sql/ordering";
import { primaryKeyOf } from "../sql/tables";
import { countingOf } from "./counts-for";
import { followingHint, type PageHint } from "./hints";
import { isLookup } from "./lookup";
import { type Rollup, scanColumnFor } from "./rollup";

export interface FacetsRequest {
  /** Reads only this many of the newest matches. If there are more, the counts are lower bounds. */
  readonly newest?: number | undefined;
  /** What `countsFor` gave for the same rows. */
  readonly hint?: PageHint | undefined;
}

/**
 * The values of each facet among the rows of `scopesFor(base, request)`, with their counts.
 * @example const { owned_by } = await facetsFor(Shirt, "scopes[]=red")
 */
export async function facetsFor(
  base: Filterable,
  request: ScopeRequest = [],
  { newest, hint }: FacetsRequest = {},
): Promise<Facets> {
  if (newest !== undefined) wholeNumber("newest", newest, 1);
  const rollup = countingOf(base)?.rollup;
  const hinted = <Given extends Query>(query: Given, given = hint): Given =>
    query.options.where.some(isLookup) ? followingHint(query, { hint: given }, rollup) : query;
  // A hint that there are many matches is for finding the first few, and would slow reading them all.
  if (newest === undefined) {
    return countFacets(base, request, hint?.isMany ? {} : { rewrite: hinted });
  }

  return countFacets(base, request, {
    atMost: newest,
    // The keys are found first, because a covering index can give those without reading any row.
    // Scanning it beats sorting even a few thousand matches, unless each must be tested in the table.
    rewrite: (matches) => {
      const { joins, where } = matches.options;
      const isSlowByRow = where.some((each) => isLookup(each) && each.sql.forms.isSlowByRow);
      const sorted = amend(matches, { order: newestFirst(matches, rollup), limit: newest });
      const first = hinted(sorted, hint && !isSlowByRow ? { isMany: true } : hint);
      const rest = joins.length > 0 ? where : [];
      return amend(matches, { ...NO_LIMIT, where: [...rest, isAmong(first)] });
    },
  });
}

function newestFirst({ table, options }: Query, rollup?: Rollup): Query["options"]["order"] {
  const columns = rollup ? [scanColumnFor(rollup, options.where)] : primaryKeyOf(table);
  return columns.map((column) => orderTerm(column, "desc"));
}
