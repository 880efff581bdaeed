// The parts of `listFor`, for a program that wants only the numbers.
import { readPageRequest } from "../relation/paging";
import { queryOf, stateOf } from "../relation/state";
import { wholeNumber } from "../sql/errors";
import type { ScopeRequest } from "./choices";
import { countFacets, type Facets } from "./facet-counts";
import { checkBase, type Filterable, scopesFor } from "./scopes-for";
import { type Counts, type FacetsRequest, type PageRequest, strategyOf } from "./strategy";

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
  checkBase(base);
  if (page) readPageRequest(queryOf(stateOf(scopesFor(base, request))), page);
  return strategyOf(base).count(base, request, page?.size);
}

/**
 * The values of each facet among the rows of `scopesFor(base, request)`, with their counts.
 * @example const { owned_by } = await facetsFor(Shirt, "scopes[]=red")
 */
export async function facetsFor(
  base: Filterable,
  request: ScopeRequest = [],
  options: FacetsRequest = {},
): Promise<Facets> {
  checkBase(base);
  if (options.newest !== undefined) wholeNumber("newest", options.newest, 1);
  return countFacets(base, request, strategyOf(base).readFacets(options));
}
