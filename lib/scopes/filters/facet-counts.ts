import { NO_LIMIT } from "../relation/options";
import { amend, onlyFirst } from "../relation/query";
import { type ModelQuery, queryOf, stateOf } from "../relation/state";
import { dialectOf } from "../sql/dialects";
import { fail, wholeNumber } from "../sql/errors";
import type { Choice, ScopeRequest } from "./choices";
import { byName, type FacetListing, type Filter, isCalled } from "./declaration";
import { checkListing, isCountedApart } from "./facet";
import type { FacetRequest, FacetValue, ListedFacet } from "./facet-request";
import { groupEach } from "./facets-grouped";
import { countTogether } from "./facets-postgres";
import { applyAnyOf, type Filterable, scopesFor, validChoices } from "./scopes-for";

/** By each facet's name in a URL. */
export type Facets = Readonly<Record<string, FacetValue[]>>;

/** A way to read the matches. If it reads only some, `atMost` says how many. */
export interface Reading {
  readonly rewrite?: (matches: ModelQuery) => ModelQuery;
  readonly atMost?: number | undefined;
  /** Whether the chosen values are listed even if they come after a facet's limit. */
  readonly keepsChosen?: boolean;
}

type FacetFilter = Filter & { readonly facet: ListedFacet };

/** The values of every facet among the rows of `scopesFor(base, request)`. */
export async function countFacets(
  base: Filterable,
  request: ScopeRequest,
  reading: Reading,
): Promise<Facets> {
  const chosen = validChoices(base, request);
  const facets = base.filters.filter(isFacet);
  // A value that would replace or join the chosen ones is counted without those, so among other rows.
  const apart = facets.filter(
    (filter) => isCountedApart(filter.facet) && chosen.some((choice) => choice.filter === filter),
  );
  const groups = [facets.filter((each) => !apart.includes(each)), ...apart.map((each) => [each])];
  const counted = await Promise.all(groups.map((each) => countAmong(base, chosen, each, reading)));
  const found = new Map(counted.flat());
  return byName(facets.map((filter) => [filter, found.get(filter.name) ?? []]));
}

export interface ValuesRequest extends FacetListing {
  readonly offset?: number;
}

/**
 * Any part of one facet's values, with exact counts: for a page that lists them all.
 * @example await valuesFor(Shirt, "scopes[]=red", "owned_by", { order: "asc", limit: 100, offset: 200 })
 */
export async function valuesFor(
  base: Filterable,
  request: ScopeRequest,
  name: string,
  listing: ValuesRequest = {},
): Promise<FacetValue[]> {
  const chosen = validChoices(base, request);
  const filter = base.filters.filter(isFacet).find((each) => isCalled(each, name));
  if (!filter) return fail(`No facet is called "${name}" in a URL.`);
  const { order = filter.facet.order, limit, offset = 0 } = listing;
  checkListing({ order, limit });
  wholeNumber("The offset", offset, 0);
  const facet = { ...filter.facet, order, limit, offset };
  const [counted] = await countAmong(base, chosen, [{ ...filter, facet }], {});
  return counted?.[1] ?? [];
}

/** What the database calls a chosen value, read from one row of `base` that has it. */
export async function labelFor(base: Filterable, choice: Choice): Promise<string | undefined> {
  const having = applyAnyOf(base, [choice]);
  const reading = { rewrite: onlyFirst, keepsChosen: true };
  const [counted] = await countAmong(having, [choice], [choice.filter].filter(isFacet), reading);
  return counted?.[1].find(({ value }) => value === choice.scope[1])?.label;
}

function isFacet(filter: Filter): filter is FacetFilter {
  return filter.facet !== undefined;
}

async function countAmong(
  base: Filterable,
  chosen: readonly Choice[],
  filters: readonly FacetFilter[],
  { rewrite = (same) => same, atMost, keepsChosen }: Reading,
): Promise<[name: string, values: FacetValue[]][]> {
  if (filters.length === 0) return [];
  const apart = filters.filter(({ facet }) => isCountedApart(facet)).map(({ name }) => name);
  const scopes = chosen.map(({ scope }) => scope);
  const kept = scopes.filter(([name]) => !apart.includes(name));
  const listed = queryOf(stateOf(scopesFor(base, kept)));
  const matches = rewrite(amend(listed, { ...NO_LIMIT, order: [], lock: undefined }));

  const requests = filters.map(
    ({ name, facet }): FacetRequest => ({
      ...facet,
      keepsChosen: keepsChosen && isCountedApart(facet),
      chosen: chosen.filter(({ filter }) => filter.name === name),
    }),
  );
  const { grouping } = dialectOf(matches.table);
  const found = await (grouping
    ? groupEach(grouping, requests, matches, atMost)
    : countTogether(requests, matches, atMost));
  return filters.map(({ name, facet: { fixedLabels } }, index) => [
    name,
    (found[index] ?? []).map((each) => ({
      ...each,
      label: fixedLabels?.get(each.value) ?? each.label,
    })),
  ]);
}
