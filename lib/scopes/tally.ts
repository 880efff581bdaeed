import { type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { boundOf } from "./bounds";
import { allOf, type Condition, columnOf } from "./conditions";

/**
 * Counts that the database keeps up to date, so that counting need not read the rows. Capped counts
 * read the latest rows of each of its kinds, and want an index on the `by` columns and then `along`.
 */
export interface Tally {
  /** The columns whose every value is counted apart. Rows that agree in them are of one kind. */
  readonly by: readonly PgColumn[];
  /** The column that is counted in spans, such as days. */
  readonly along: PgColumn;
  /**
   * Rows with those columns and a `weight`, which stand for the whole table. None of them may
   * stand for rows on both sides of any of `bounds`, an SQL array of values of `along`.
   */
  rows(bounds: SQL): SQL;
}

/** Whether the tally can answer all of `conditions` exactly. */
export function covers({ by, along }: Tally, conditions: readonly Condition[]): boolean {
  return partsOf(conditions).every((part) => {
    if ("value" in part && part.column === along) return true;
    return ("value" in part || part.kind === "in") && by.includes(part.column);
  });
}

/** The tally's rows, if it covers `conditions`. */
export function talliedRows(
  tally: Tally | undefined,
  conditions: readonly Condition[],
): SQL | undefined {
  if (!tally || !covers(tally, conditions)) return undefined;
  const bounds = partsOf(conditions).flatMap((part) =>
    "value" in part && part.column === tally.along ? [part.value] : [],
  );
  return spansOf(tally, [...new Set(bounds)]);
}

export function spansOf(tally: Tally, bounds: unknown[]): SQL {
  const values = bounds.map((bound) => sql.param(bound, tally.along));
  const type = sql.raw(tally.along.getSQLType());
  return tally.rows(sql`array[${sql.join(values, sql`, `)}]::${type}[]`);
}

/** Whether `conditions`, with any row that they select, select every later row of its kind. */
export function selectsLatest(tally: Tally, conditions: readonly Condition[]): boolean {
  const { by, along } = tally;
  const hasKinds = by.length > 0 && [...by, along].every(({ notNull }) => notNull);
  const bounds = partsOf(conditions).filter((part) => columnOf(part) === along);
  const isFromBelow = bounds.every(({ kind }) => kind === "gt" || kind === "gte");
  return hasKinds && covers(tally, conditions) && isFromBelow;
}

/**
 * The value of `along` before which no row of a kind is in any of `slices`, if they all have a start.
 * It is an expression of the `by` columns, and null for a kind that is in none.
 */
export function startOfKind(
  { by, along }: Tally,
  slices: readonly (readonly Condition[])[],
): SQL | undefined {
  const starts: SQL[] = [];
  for (const slice of slices) {
    const start = boundOf(along, "lower", slice);
    if (!start) return undefined;
    const ofKind = slice.filter((condition) => by.some((each) => each === columnOf(condition)));
    starts.push(sql`case when ${allOf(ofKind)} then ${start} end`);
  }
  return sql`least(${sql.join(starts, sql`, `)})`;
}

/** The conditions, with each OR taken apart. */
function partsOf(conditions: readonly Condition[]): Condition[] {
  return conditions.flatMap((each) => (each.kind === "any" ? partsOf(each.branches.flat()) : each));
}
