import { sql } from "drizzle-orm";
import { countRows } from "../relation/calculations";
import { compile } from "../relation/compile";
import { combinesRows } from "../relation/grouping";
import { isLimited } from "../relation/options";
import { amend, type Query } from "../relation/query";
import { queryOf, stateOf } from "../relation/state";
import { Replay } from "../relation/steps";
import { within } from "../relation/subqueries";
import { type Condition, isSameCondition, NO_ROW } from "../sql/conditions";
import { dialectOf } from "../sql/dialects";
import { run } from "../sql/running";
import { allOf } from "../sql/where-clause";
import { alternativesOf, type Choice, choiceOf, type ScopeRequest } from "./choices";
import { byName, type Filter } from "./declaration";
import { applyAnyOf, type Filterable, validChoices } from "./scopes-for";
import type { Subset } from "./subsets";

export interface Count {
  readonly value: number;
  /** False when counting stopped at a cap, so that there are more than `value`. */
  readonly isExact: boolean;
}

export interface FilterCounts {
  readonly total: Count;
  /** By each checkbox's URL name: how many rows it selects under the other groups' filters. */
  readonly boxes: Readonly<Record<string, Count>>;
}

/** A way to count subsets of some rows. The last subset is the list's total. */
export type Counter = (rows: Query, subsets: readonly Subset[]) => Promise<Count[]>;

export const countExactly: Counter = async (rows, subsets) => {
  // What every subset asks for narrows the rows that are read, so that an index can serve it.
  const isCommon = (condition: Condition): boolean =>
    subsets.every((subset) => subset.some((each) => isSameCondition(each, condition)));
  const narrowed = within(rows, subsets[0]?.filter(isCommon) ?? []);
  const counts = subsets.map((subset) => {
    const rest = subset.filter((condition) => !isCommon(condition));
    return rest.length > 0 ? dialectOf(rows.table).countWhere(allOf(rest)) : sql`count(*)`;
  });
  const select = Object.fromEntries(counts.entries());
  const [row = {}] = await run(rows.table, compile(amend(narrowed, { select })));
  return Object.values(row).map((value) => exactly(Number(value)));
};

export function exactly(value: number): Count {
  return { value, isExact: true };
}

/** The total of `scopesFor(base, request)`, and the number beside each checkbox. */
export async function countFilters(
  base: Filterable,
  request: ScopeRequest,
  counter: Counter = countExactly,
): Promise<FilterCounts> {
  const chosen = validChoices(base, request);
  const boxes = base.filters.filter(({ control }) => control === "checkbox");
  const requests = [...boxes.map((box) => withOnly(box, chosen)), chosen];
  const counts = await countEach(
    base,
    requests.map((each) => alternativesOf(each, base.filters)),
    counter,
  );
  return {
    total: counts.at(-1) as Count,
    boxes: byName(boxes.map((box, index) => [box, counts[index] as Count])),
  };
}

/** `chosen`, with `box` as the one ticked box of its group. */
function withOnly(box: Filter, chosen: readonly Choice[]): Choice[] {
  const isRival = (choice: Choice): boolean => isBox(choice) && choice.filter.group === box.group;
  return [...chosen.filter((choice) => !isRival(choice)), choiceOf(box)];
}

function isBox(choice: Choice | undefined): boolean {
  return choice?.filter.control === "checkbox";
}

/** @param requests They differ only in their checkboxes. */
async function countEach(
  base: Filterable,
  requests: Choice[][][],
  counter: Counter,
): Promise<Count[]> {
  // With one replay, the conditions that the queries have in common are the very same objects.
  const replay = new Replay(stateOf(base).database);
  const queryWith = (start: Filterable, choices: Choice[][]): Query =>
    queryOf(stateOf(choices.reduce(applyAnyOf, start)), replay);

  const others = (requests.at(-1) ?? []).filter(([choice]) => !isBox(choice));
  const shared = others.reduce(applyAnyOf, base);
  const rows = queryWith(shared, []);
  const subsets = requests.map((request) =>
    subsetOf(
      rows,
      queryWith(
        shared,
        request.filter(([choice]) => isBox(choice)),
      ),
    ),
  );
  if (subsets.every((subset) => subset !== undefined)) {
    return counter(amend(rows, { order: [], lock: undefined }), subsets);
  }

  const counts: Count[] = [];
  for (const request of requests) {
    const query = amend(queryWith(base, request), { lock: undefined });
    if (!isPlain(query)) counts.push(exactly(await countRows(query)));
    else counts.push(...(await counter(amend(query, { order: [] }), [[]])));
  }
  return counts;
}

/** What `narrowed` adds to `rows`, if it does no more than add conditions. */
function subsetOf(rows: Query, narrowed: Query): Subset | undefined {
  const [before, after] = [rows.options, narrowed.options];
  const onlyNarrows =
    isPlain(rows) &&
    isPlain(narrowed) &&
    before.where.every((condition) => after.where.includes(condition)) &&
    before.joins.length === after.joins.length &&
    before.joins.every((join) => after.joins.includes(join));
  if (!onlyNarrows) return undefined;
  if (after.none) return [NO_ROW];
  return after.where.filter((condition) => !before.where.includes(condition));
}

/** Whether each row that meets the conditions is one row of the result. */
function isPlain({ options }: Query): boolean {
  return !isLimited(options) && !combinesRows(options);
}
