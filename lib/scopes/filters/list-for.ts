import { wholeNumber } from "../sql/errors";
import { readAddress } from "./address";
import { chooseFilters } from "./choices";
import { controlsFor } from "./controls";
import { countList } from "./list-counts";
import { loadListPage, rankingOf } from "./list-page";
import type { List, ListOf, ListOptions } from "./list-types";
import type { Params } from "./params";
import { withoutRefusedValues } from "./refused-values";
import { checkBase, type Filterable, scopesFor } from "./scopes-for";
import { strategyOf } from "./strategy";

/**
 * One page of `scopesFor(base, params)`, with its total, the controls of its form and its links.
 * Nothing in an address makes it throw: what cannot be used is left out, and named in `problems`.
 * @example const list = await listFor(Task, await searchParams, { size: 20, style: "named" })
 */
export function listFor<Base extends Filterable>(
  base: Base,
  params?: Params,
  options?: ListOptions,
): Promise<ListOf<Base>>;
export async function listFor(
  base: Filterable,
  params: Params = "",
  options: ListOptions = {},
): Promise<List> {
  checkBase(base);
  const { size = 20, paging = "cursor", translate = String } = options;
  wholeNumber("The page size", size, 1);
  const address = readAddress(base, params, options);
  const choices = chooseFilters(base, address.scopes, translate);

  return withoutRefusedValues(base, choices, translate, async ({ chosen, problems, ignored }) => {
    const scopes = chosen.map(({ scope }) => scope);
    const plan = await strategyOf(base).plan(base, scopes, size);
    const { start, ranking } = rankingOf(base, chosen, plan);
    const matches = scopesFor(start, scopes);

    const [counted, page] = await Promise.all([
      countList(base, chosen, plan),
      loadListPage(matches, { address, chosen, size, paging, plan, ranking }),
    ]);
    const { total, counts, facets } = counted;
    return {
      rows: page.rows,
      total,
      ...controlsFor({ filters: base.filters, address, chosen, counted, translate }),
      links: page.linksFor(total),
      problems: [...problems, ...page.problems.map((each) => translate(each))],
      ignored,
      scopes,
      counts,
      facets,
      ranking,
    };
  });
}
