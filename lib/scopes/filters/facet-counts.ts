import { sql } from "drizzle-orm";
import { compile } from "../relation/compile";
import { NO_LIMIT } from "../relation/options";
import { amend } from "../relation/query";
import { type ModelQuery, queryOf, stateOf } from "../relation/state";
import { selecting } from "../relation/subqueries";
import { connect } from "../sql/database";
import { fail, wholeNumber } from "../sql/errors";
import { run } from "../sql/running";
import type { Choice, ScopeRequest } from "./choices";
import { byName, type FacetListing, type Filter, isCalled } from "./declaration";
import { checkListing, isCountedApart } from "./facet";
import { type ListedFacet, listingOf, sourceOf } from "./facet-sql";
import { type Filterable, scopesFor, validChoices } from "./scopes-for";

// One statement finds the matching rows once, keeps from each what the facets need, and then groups
// that once for each facet.

export interface FacetValue {
  /** The filter's argument, as it is written in a URL. */
  readonly value: string;
  readonly label: string;
  /** The total that choosing this value gives. */
  readonly count: number;
  /** False if only some of the matches were read, so that `count` is a lower bound. */
  readonly isExact: boolean;
}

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

  const parts = filters.map(({ name, facet }, index) => {
    const { columns, source } = sourceOf(facet, matches, index);
    const picked = scopes.flatMap((scope) => (scope[0] === name ? (scope[1] ?? []) : []));
    return {
      columns,
      listing: listingOf(
        { ...facet, keepsChosen: keepsChosen && isCountedApart(facet) },
        index,
        source,
        picked,
      ),
    };
  });
  const columns = Object.assign({}, ...parts.map((part) => part.columns));
  const listings = parts.map(({ listing }) => listing);
  const isExact = atMost ? sql`(select count(*) < ${atMost} from "~matches")` : sql`true`;
  const statement = sql`(
    with "~matches" as ${compile(selecting(matches, columns))}
    select *, ${isExact} as is_exact
    from (${sql.join(listings, sql` union all `)}) as "~listed") as "~facets"`;
  const fields = {
    facet: sql`facet`.mapWith(Number),
    value: sql<string>`value`,
    label: sql<string>`coalesce(label, value)`,
    count: sql`total`.mapWith(Number),
    isExact: sql<boolean>`is_exact`,
  };
  const rows = await run(
    connect(matches.database).select(fields).from(statement).orderBy(sql`place`),
  );
  return filters.map(({ name, facet: { fixedLabels } }, index) => [
    name,
    rows
      .filter(({ facet }) => facet === index)
      .map(({ facet: _, ...each }) => ({
        ...each,
        label: fixedLabels?.get(each.value) ?? each.label,
      })),
  ]);
}
