import { countRows } from "./calculations";
import { type Choice, choiceOf, linksOf, type ScopeRequest } from "./choices";
import { isAmong, isWindowed } from "./compile";
import { type Count, countSlices } from "./counting";
import type { Filter } from "./filters";
import { blamingCursor, type PageHint, type PageRequest, stretchOfPage } from "./paging";
import type { Slice } from "./passes";
import { applyAnyOf, type Filterable, validChoices } from "./scopes-for";
import { amend, blankState, type Query, queryOf, stateOf } from "./state";

export interface Counts {
  readonly total: Count;
  /** By each checkbox's URL name: how many rows it selects under the other groups' filters. */
  readonly boxes: Readonly<Record<string, Count>>;
  /** What counting learnt that will speed up the page that was named. Pass it on to `page`. */
  readonly hint?: PageHint;
}

/**
 * The total of `scopesFor(base, request)`, and the number beside each checkbox. Name the `page` that
 * will be loaded next, and it may not have to search for its rows.
 */
export async function countsFor(
  base: Filterable,
  request: ScopeRequest = [],
  page?: PageRequest,
): Promise<Counts> {
  const chosen = validChoices(base, request);
  const filters = base.filters.filter(({ control }) => control === "checkbox");
  const named = (counts: Count[]): Counts => ({
    total: counts.at(-1) as Count,
    boxes: Object.fromEntries(filters.map(({ name }, index) => [name, counts[index] as Count])),
  });

  const links = linksOf(chosen, base.filters);
  const isTicked = ([choice]: Choice[]): boolean => choice?.filter.control === "checkbox";
  const rows = queryWith(
    base,
    links.filter((link) => !isTicked(link)),
  );
  const listed = queryWith(base, links);
  const blank = blankOf(base);
  const ofBoxes = filters.map((filter) => ({
    group: filter.group,
    query: queryWith(blank, [[choiceOf(filter)]]),
  }));
  if ([rows, listed, ...ofBoxes.map(({ query }) => query)].some(isWindowed)) {
    return named(
      await countInTurn(base, [...filters.map((each) => onlyBox(each, chosen)), chosen]),
    );
  }

  const ticked = links.filter(isTicked).map((link) => ({
    group: link[0]?.filter.group,
    conditions: conditionsOf(queryWith(blank, [link])),
  }));
  const boxes = ofBoxes.map(
    (box): Slice => [
      ...ticked.flatMap(({ group, conditions }) => (group === box.group ? [] : conditions)),
      ...conditionsOf(box.query),
    ],
  );
  const total: Slice = ticked.flatMap(({ conditions }) => conditions);

  const stretch = page && stretchOfPage(listed, page);
  const ofTotal = stretch && { ...stretch, where: [...total, ...stretch.where] };
  const counting = countSlices(amend(rows, { order: [] }), [...boxes, total], ofTotal);
  const { counts, hint } = await blamingCursor(counting, page);
  return { ...(page && hint && { hint }), ...named(counts) };
}

/** A limit or an offset applies after the boxes, so that no two counts are of the same rows. */
async function countInTurn(base: Filterable, requests: (readonly Choice[])[]): Promise<Count[]> {
  const counts: Count[] = [];
  for (const chosen of requests) {
    const value = await countRows(queryWith(base, linksOf(chosen, base.filters)));
    counts.push({ value: Number(value), isExact: true });
  }
  return counts;
}

/** `chosen`, with `box` as the one ticked box of its group. */
function onlyBox(box: Filter, chosen: readonly Choice[]): Choice[] {
  const isRival = ({ filter }: Choice): boolean =>
    filter.control === "checkbox" && filter.group === box.group;
  return [...chosen.filter((choice) => !isRival(choice)), choiceOf(box)];
}

function queryWith(base: Filterable, links: Choice[][]): Query {
  return queryOf(stateOf(links.reduce(applyAnyOf, base)));
}

function blankOf(base: Filterable): Filterable {
  const { model, database } = stateOf(base);
  return model.relation({ ...blankState(model, database), unscoped: true }) as Filterable;
}

/** What `query` asks of a row. */
function conditionsOf(query: Query): Slice {
  const { where, joins, none } = query.options;
  return joins.length === 0 && !none ? where : [{ kind: "sql", sql: isAmong(query) }];
}
