import type { SQL } from "drizzle-orm";
import { type Count, exactly } from "../filters/counts";
import { countSubsets, type Subset } from "../filters/subsets";
import { amend, type Query } from "../relation/query";
import { countEachToCap, countNewestToCap, newestFirstScan } from "./capped-counts";
import { withLookups } from "./lookup";
import { covers, type Rollup, rollupRows, scanColumnFor, standsFor, sumWeights } from "./rollup";
import { type CountingPlan, planFromSample } from "./sampling";

// Chooses how to count on a large table. If a rollup (a summary table) covers every condition, the
// counts come from it. Otherwise, if there seem to be few matches, one query reads them all and counts
// exactly. If there are many, each count stops at the cap. docs/large-tables.md explains the options.

/** How a model keeps its lists and counts quick on a large table. */
export interface Counting {
  /** A count that no rollup covers may stop here. */
  readonly cap: number;
  readonly rollup?: Rollup;
  /** @deprecated Another name for `rollup`. */
  readonly tally?: Rollup;
  /**
   * A few of the table's rows, each with a `weight` that says how many rows it represents. It only
   * chooses the query plan, and no count is estimated from it.
   */
  readonly sample?: SQL;
  /** Past the cap, a list's facets read only this many of the newest matches. By default, the cap. */
  readonly newestForFacets?: number;
  /** If the rollup counts at most this many table rows, a list reads every match even past the cap. */
  readonly smallTable?: number;
}

export interface Counted {
  readonly counts: Count[];
  /** How the rows were found, if a sample chose. */
  readonly plan?: CountingPlan;
}

/** Counts each subset of `rows`: from the rollup, by reading every match, or by stopping at the cap. */
export async function countLargeTable(
  counting: Counting,
  rows: Query,
  subsets: readonly Subset[],
): Promise<Counted> {
  const { cap } = counting;
  const { where, joins } = rows.options;
  // A rollup or a sample has only this table's columns, so it cannot be used with a join.
  const { rollup: given, sample }: Partial<Counting> = joins.length === 0 ? counting : {};
  const rollup = given && standsFor(given, where) ? given : undefined;

  const conditions = [where, ...subsets].flat();
  if (rollup && covers(rollup, conditions)) {
    return {
      counts: (await sumWeights(rows, rollupRows(rollup, conditions), subsets)).map(exactly),
    };
  }

  const isAlong = rollup && scanColumnFor(rollup, where) === rollup.along;
  const scan = isAlong ? newestFirstScan(rollup, subsets) : undefined;
  const plan = sample && (await planFromSample(sample, rows, cap, scan));
  const limit = plan ? plan.readUpTo : cap + 1;
  if (limit !== undefined) {
    const all = amend(rows, { limit, where: plan ? withLookups(where, plan.indexed) : where });
    const { rowsRead, values } = await countSubsets(all, subsets);
    if (rowsRead < limit) return { counts: values.map(exactly), ...(plan && { plan }) };
  }

  const byRow = plan ? amend(rows, { where: withLookups(where) }) : rows;
  const values = await (scan
    ? countNewestToCap(byRow, subsets, cap, scan)
    : countEachToCap(byRow, subsets, cap));
  return {
    counts: values.map((value) => ({ value: Math.min(value, cap), isExact: value <= cap })),
    ...(plan && { plan: { ...plan, indexed: [] } }),
  };
}
