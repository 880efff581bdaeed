import { getTableName, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { type Subset, selectNumbers } from "../filters/subsets";
import { conditionOf } from "../relation/compile";
import type { Query } from "../relation/query";
import { canHold } from "../sql/column-types";
import { type Condition, isOnAnyOf, isSameCondition, leavesOf } from "../sql/conditions";
import { isSameColumn } from "../sql/tables";
import { allOf } from "../sql/where-clause";

/**
 * A summary table that the database keeps up to date, such as the number of posts for each status and
 * day. Filters that test only its columns are counted exactly from it, without reading the rows.
 */
export interface Rollup {
  /** The columns that it groups by. */
  readonly by: readonly PgColumn[];
  /** The time or number that it divides into buckets, such as days. */
  readonly along: PgColumn;
  /**
   * Set if the rollup covers only some rows, such as those that a default scope keeps. It lists the
   * values that those rows have. The rollup is then used only for a query that requires the same
   * values.
   */
  readonly only?: readonly (readonly [column: PgColumn, value: unknown])[];
  /**
   * SQL for the rollup's rows: the `by` and `along` columns, and a `weight` that counts the table rows
   * in each. `bounds` is an SQL array of values of `along`. A bucket that contains a bound must be
   * split there.
   */
  rows(bounds: SQL): SQL;
  /** A column that mostly rises with `along`, as a date of publishing does with a date of change. */
  readonly correlated?: {
    readonly column: PgColumn;
    /** A lower bound on the column, as a condition that every row in this range of `along` meets. */
    atLeast(range: { from: SQL; to: SQL | undefined }): SQL;
    /** The same for an upper bound. */
    atMost(range: { from: SQL | undefined; to: SQL }): SQL;
  };
}

/** Whether the rollup stands for every row that meets `where`. */
export function standsFor({ only = [] }: Rollup, where: readonly Condition[]): boolean {
  return only.every(([column, value]) =>
    where.some((condition) => isSameCondition(condition, { kind: "equals", column, value })),
  );
}

/** Whether the rollup can answer all of `conditions` exactly. */
export function covers(
  { by, along, only = [] }: Rollup,
  conditions: readonly Condition[],
): boolean {
  const columns = [...by, ...only.map(([column]) => column)];
  return leavesOf(conditions).every((leaf) => {
    if ("value" in leaf && isSameColumn(leaf.column, along)) return canHold(along, leaf.value);
    return (
      ("value" in leaf || "values" in leaf) &&
      columns.some((each) => isSameColumn(each, leaf.column))
    );
  });
}

/**
 * The column to scan for the newest matches: the `correlated` column if a condition tests it, or else
 * `along`.
 */
export function scanColumnFor(
  { along, correlated }: Rollup,
  conditions: readonly Condition[],
): PgColumn {
  const isBound = correlated && conditions.some((each) => isOnAnyOf([correlated.column], each));
  return isBound ? correlated.column : along;
}

/** The rollup's rows, divided at each value with which `conditions` compare `along`. */
export function rollupRows(rollup: Rollup, conditions: readonly Condition[]): SQL {
  const { along } = rollup;
  const values = leavesOf(conditions).flatMap((leaf) =>
    "value" in leaf && isSameColumn(leaf.column, along) ? [leaf.value] : [],
  );
  const distinct = new Map(values.map((value) => [value instanceof Date ? +value : value, value]));
  const bounds = [...distinct.values()].map((value) => sql.param(value, along));
  return rollup.rows(sql`array[${sql.join(bounds, sql`, `)}]::${sql.raw(along.getSQLType())}[]`);
}

/** Gives other rows the table's name, so that the table's conditions can be tested on them. */
export function inPlaceOfTable({ table }: Query, rows: SQL): SQL {
  return sql`${rows} as ${sql.identifier(getTableName(table))}`;
}

/** Counts subsets of a query's rows from weighted rows that stand for them: a rollup or a sample. */
export function sumWeights(
  query: Query,
  weighted: SQL,
  subsets: readonly Subset[],
): Promise<number[]> {
  const sums = subsets.map((subset) => sql`sum(weight) filter (where ${allOf(subset)})`);
  const source = sql`${inPlaceOfTable(query, weighted)} where ${conditionOf(query) ?? sql`true`}`;
  return selectNumbers(query, sums, source);
}
