import { type SQL, sql } from "drizzle-orm";
import { compile } from "../relation/compile";
import { amend, type Query } from "../relation/query";
import type { Condition } from "../sql/conditions";
import { connect } from "../sql/connecting";
import { run } from "../sql/running";
import { allOf } from "../sql/where-clause";

// A list's total and the number beside each checkbox are all subsets of the same rows: those that
// pass the filters that are not checkboxes. So one query can count them all, with FILTER clauses.

/** The conditions that pick some of a query's rows. */
export type Subset = readonly Condition[];

export interface SubsetCounts {
  readonly rowsRead: number;
  /** How many of the rows that were read are in each subset. */
  readonly values: number[];
}

/**
 * Reads `rows` once, and counts each subset of them.
 * @param around Lets the caller put the rows' subquery into a larger FROM clause.
 */
export async function countSubsets(
  rows: Query,
  subsets: readonly Subset[],
  around: (source: SQL) => SQL = (source) => source,
): Promise<SubsetCounts> {
  const flags = subsets.map((subset, index) => [index, allOf(subset).as(`in_${index}`)]);
  const select = { isRow: sql`true`.as("is_row"), ...Object.fromEntries(flags) };
  const counts = subsets.map((_, index) => sql.raw(`count(*) filter (where in_${index})`));
  const source = around(sql`${compile(amend(rows, { select }))} as scoped`);
  const [rowsRead = 0, ...values] = await selectNumbers(
    rows,
    [sql`count(is_row)`, ...counts],
    source,
  );
  return { rowsRead, values };
}

export async function selectNumbers(query: Query, values: SQL[], source: SQL): Promise<number[]> {
  // Nested, the values keep the table names of their columns.
  const fields = Object.fromEntries(values.map((value, index) => [index, sql`${value}`]));
  const [row = {}] = await run(query.table, connect(query).select(fields).from(source));
  return Object.values(row).map(Number);
}
