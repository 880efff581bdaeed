import type { SQL } from "drizzle-orm";
import type { Condition } from "./conditions";
import { passFinding } from "./finding";
import { type Guess, guessFrom } from "./guess";
import { passOverLatest, passOverLatestInHalves } from "./latest";
import { isLookup, withLookups } from "./lookup";
import type { PageHint, Stretch } from "./paging";
import { pass, passOverEach, type Slice, weigh } from "./passes";
import { amend, type Query } from "./state";
import { primaryKeyOf } from "./tables";
import { selectsLatest, startOfKind, type Tally, talliedRows } from "./tally";

/** How a model keeps `countsFor` quick on a large table. */
export interface Counting {
  /** A count that no tally covers may stop here. */
  readonly cap: number;
  readonly tally?: Tally;
  /** A few of the table's rows, each with the `weight` of those it stands for. It only guides. */
  readonly sample?: SQL;
}

export interface Count {
  readonly value: number;
  /** False when counting stopped at a cap, so that there are more than `value`. */
  readonly isExact: boolean;
}

interface Counted {
  readonly counts: Count[];
  readonly hint?: PageHint | undefined;
}

/**
 * Counts each slice of `rows`: from a tally, by reading them all, or by stopping at the cap.
 * The `page` that will be loaded next is a part of the last slice.
 */
export async function countSlices(rows: Query, slices: Slice[], page?: Stretch): Promise<Counted> {
  const { counting } = rows.model;
  if (!counting) return { counts: (await pass(rows, slices)).values.map(exactly) };

  const { cap } = counting;
  const { where, joins } = rows.options;
  // A tally or a sample stands in for the table alone.
  const { tally, sample }: Partial<Counting> = joins.length === 0 ? counting : {};
  const tallied = talliedRows(tally, [where, ...slices].flat());
  if (tallied) return { counts: (await weigh(rows, tallied, slices)).map(exactly) };

  // Only a sample can tell which form of a lookup is the better.
  const choosesForms = sample !== undefined && where.some(isLookup);
  const usingIndexesOf = (indexed: readonly Condition[]): Query =>
    choosesForms ? amend(rows, { where: withLookups(where, indexed) }) : rows;
  const keyless: PageHint | undefined = choosesForms ? {} : undefined;
  const stretch = choosesForms && hasSingleKey(rows) ? page : undefined;

  const byLatest = tally && selectsLatest(tally, slices.flat()) ? tally : undefined;
  const reach = byLatest && { tally: byLatest, start: startOfKind(byLatest, slices) };
  const { whole, isSparse }: Guess = sample
    ? await guessFrom(sample, rows, cap, reach)
    : { whole: { indexed: [], limit: cap + 1 }, isSparse: false };

  if (whole) {
    const { indexed, limit } = whole;
    const all = amend(usingIndexesOf(indexed), { limit });
    // A lookup's index knows no order, so the page would have to read all of its rows again.
    const found = await (stretch && indexed.length > 0
      ? passFinding(all, slices, stretch)
      : pass(all, slices));
    if (found.read < limit)
      return { counts: found.values.map(exactly), hint: found.hint ?? keyless };
  }

  const byRow = usingIndexesOf([]);
  const { values, hint = keyless } = reach
    ? await (isSparse ? passOverLatestInHalves : passOverLatest)({
        ...reach,
        rows: byRow,
        slices,
        cap,
        findsKeys: stretch !== undefined,
      })
    : { values: await passOverEach(byRow, slices, cap) };
  const counts = values.map((value) => ({ value: Math.min(value, cap), isExact: value <= cap }));
  const isMany = choosesForms && counts.at(-1)?.isExact === false;
  return { counts, hint: isMany ? { isMany } : hint };
}

function hasSingleKey({ model }: Query): boolean {
  return primaryKeyOf(model.table).length === 1;
}

function exactly(value: number): Count {
  return { value, isExact: true };
}
