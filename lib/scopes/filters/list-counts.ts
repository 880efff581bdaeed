import { countRows } from "../relation/calculations";
import { queryOf, stateOf } from "../relation/state";
import type { Choice } from "./choices";
import { type Count, countFilters, exactly } from "./counts";
import type { Filter } from "./declaration";
import { isCountedApart } from "./facet";
import { countFacets, type Facets, labelFor } from "./facet-counts";
import type { FacetValue } from "./facet-request";
import { type Filterable, scopesFor } from "./scopes-for";
import type { ListPlan } from "./strategy";

/** Every number that a list shows. The keys are the names of scopes. */
export interface ListCounts {
  readonly total: Count;
  readonly counts: Readonly<Record<string, Count>>;
  readonly facets: Facets;
  /** Whether the facets read every match, so that a value which they do not list has none. */
  readonly hasEveryValue: boolean;
  /** The counts of the chosen values that their facets do not list. */
  readonly unlisted: ReadonlyMap<Choice, Count>;
  /** The labels of those values, if the list's other rows have them. */
  readonly labels: ReadonlyMap<Choice, string | undefined>;
}

export async function countList(
  base: Filterable,
  chosen: readonly Choice[],
  plan: ListPlan,
): Promise<ListCounts> {
  const scopes = chosen.map(({ scope }) => scope);
  // Another value of a chosen facet may have matches, although the chosen one has none.
  const hasValues = plan.counts?.total.value !== 0 || chosen.some(isApart);
  // The facets take longest, so they go first.
  const [found, { total, boxes }] = await Promise.all([
    hasValues ? countFacets(base, scopes, { ...plan.facets, keepsChosen: true }) : undefined,
    plan.counts ?? countFilters(base, scopes),
  ]);
  const valuesOf = ({ name }: Filter): FacetValue[] => found?.[name] ?? [];

  // A chosen value may have no match, or be spelt in another way than the database prints it.
  const unlisted = new Map<Choice, Count>();
  const labels = new Map<Choice, string | undefined>();
  for (const choice of chosen) {
    const { filter, scope } = choice;
    if (!filter.facet || valuesOf(filter).some(({ value }) => value === scope[1])) continue;
    if (filter.facet.labels) labels.set(choice, await labelFor(base, choice));
    const alone = chosen.filter((each) => each === choice || each.filter !== filter);
    if (!isApart(choice) || alone.length === chosen.length) unlisted.set(choice, total);
    else if (plan.readsAll) unlisted.set(choice, await totalOf(base, alone));
  }

  const byScope = <Value>(read: (filter: Filter) => Value | undefined): Record<string, Value> =>
    Object.fromEntries(
      base.filters.map((filter) => [filter.scope, read(filter)]).filter(([, value]) => value),
    );
  return {
    total,
    counts: byScope((filter) => (filter.control === "checkbox" ? boxes[filter.name] : undefined)),
    facets: byScope((filter) => filter.facet && valuesOf(filter)),
    hasEveryValue: plan.readsAll,
    unlisted,
    labels,
  };
}

function isApart({ filter: { facet } }: Choice): boolean {
  return facet !== undefined && isCountedApart(facet);
}

async function totalOf(base: Filterable, chosen: readonly Choice[]): Promise<Count> {
  const scopes = chosen.map(({ scope }) => scope);
  return exactly(await countRows(queryOf(stateOf(scopesFor(base, scopes)))));
}
