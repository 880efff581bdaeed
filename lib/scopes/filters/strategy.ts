// The seam between filters/ and large-tables/. A model without `counting()` reads every match, and its
// counts are exact. With it, the model gets a strategy that reads less.
import type { PageRequest as KeysetRequest, Rewrite } from "../relation/paging";
import type { ScopeRequest } from "./choices";
import type { FilterCounts } from "./counts";
import type { Reading } from "./facet-counts";
import type { ScopeArray } from "./params";
import type { Filterable } from "./scopes-for";

export interface Strategy {
  /** @param pageSize The size of the page that will be loaded next, to get a hint for it. */
  count(base: Filterable, request: ScopeRequest, pageSize?: number): Promise<Counts>;
  readFacets(request: FacetsRequest): Reading;
  /** How to read a list's page and facets. A strategy may count first, and go by the total. */
  plan(base: Filterable, scopes: readonly ScopeArray[], pageSize: number): Promise<ListPlan>;
}

export interface ListPlan {
  /** Set if the strategy has counted already. */
  readonly counts?: FilterCounts;
  /** Whether there is time to read every match, as ranking them does. */
  readonly readsAll: boolean;
  readonly page?: Rewrite;
  readonly facets?: Reading;
}

export interface PageRequest extends KeysetRequest {
  /** Makes PostgreSQL sort the matches, and not scan the sort order's index for them. */
  readonly isFew?: boolean | undefined;
  /** What `countsFor` gave when it was asked about this same page of these same rows. */
  readonly hint?: PageHint | undefined;
}

export interface PageHint {
  /** Scanning the sort order's index will soon fill a page. */
  readonly isMany?: boolean;
  /** Sorting the matches is quicker. */
  readonly isFew?: boolean;
  /** The positions, among the chain's lookups, of those that should use their index. */
  readonly indexed?: readonly number[];
  /** @deprecated Never set, and never read. */
  readonly keys?: string;
  /** @deprecated Never set, and never read. */
  readonly end?: readonly (string | null)[] | undefined;
}

export interface Counts extends FilterCounts {
  /** What counting learnt that will speed up the page that was named. Pass it on to `page`. */
  readonly hint?: PageHint;
}

export interface FacetsRequest {
  /** Reads only this many of the newest matches. If there are more, the counts are lower bounds. */
  readonly newest?: number | undefined;
  /** What `countsFor` gave for the same rows. */
  readonly hint?: PageHint | undefined;
}

/** The key under which a relation has its model's strategy. */
export const STRATEGY = Symbol("strategy");

export function strategyOf(relation: Filterable): Strategy {
  return (relation as Filterable & { [STRATEGY]: Strategy })[STRATEGY];
}
