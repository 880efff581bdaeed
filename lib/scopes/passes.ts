import { getTableName, type Name, type SQL, sql } from "drizzle-orm";
import { compile, conditionOf, within } from "./compile";
import { allOf, type Condition } from "./conditions";
import type { Fields } from "./options";
import type { PageHint } from "./paging";
import { amend, connectionOf, type Query } from "./state";

// Ways to count several slices of the same rows. counting.ts chooses among these and others.
// A ~ keeps an alias apart from the name of any table.

/** The conditions for a part of some rows that is to be counted. */
export type Slice = readonly Condition[];

export interface Pass {
  readonly read: number;
  /** How many of the rows that were read are in each slice. */
  readonly values: number[];
  readonly hint?: PageHint | undefined;
}

export async function pass(rows: Query, slices: Slice[]): Promise<Pass> {
  const [read, ...values] = await selectRow(rows, countsOf(slices), flagged(rows, slices));
  return { read: Number(read), values: values.map(Number) };
}

/** `rows`, each with whether it is in each slice. */
export function flagged(rows: Query, slices: Slice[], more?: Fields): SQL {
  const flags = slices.map((slice, index) => [index, allOf(slice).as(`in_${index}`)]);
  const isRow = sql`true`.as("is_row");
  return sql`${compile(rows, { isRow, ...Object.fromEntries(flags), ...more })} as scoped`;
}

/** The number of all the flagged rows, and then of each slice. */
export function countsOf(slices: Slice[]): SQL[] {
  const counts = slices.map((_, index) => `count(*) filter (where in_${index})`);
  return ["count(is_row)", ...counts].map(sql.raw);
}

export async function weigh(rows: Query, weighted: SQL, slices: Slice[]): Promise<number[]> {
  const sums = slices.map((slice) => sql`sum(weight) filter (where ${allOf(slice)})`);
  return (await selectRow(rows, sums, inPlaceOfTable(rows, weighted))).map(Number);
}

/** Slices overlap, so a pass over a narrow one often shows that the wider ones pass the cap too. */
export async function passOverEach(rows: Query, slices: Slice[], cap: number): Promise<number[]> {
  const found = new Map<Slice, number>();
  for (const slice of slices.toSorted((one, other) => other.length - one.length)) {
    if (found.has(slice)) continue;
    const others = slices.filter((each) => each !== slice && !found.has(each));
    const { values, read } = await pass(amend(within(rows, slice), { limit: cap + 1 }), others);
    found.set(slice, read);
    for (const [index, other] of others.entries()) {
      if ((values[index] ?? 0) > cap) found.set(other, cap + 1);
    }
  }
  return slices.map((slice) => found.get(slice) ?? 0);
}

/** Under the table's name, other rows answer to the same conditions. */
function inPlaceOfTable(rows: Query, others: SQL): SQL {
  return sql`${others} as ${nameOfTable(rows)} where ${conditionOf(rows) ?? sql`true`}`;
}

export function nameOfTable({ model }: Query): Name {
  return sql.identifier(getTableName(model.table));
}

export async function selectRow(rows: Query, values: SQL[], source: SQL): Promise<unknown[]> {
  const fields = Object.fromEntries(values.map((value, index) => [index, sql`${value}`]));
  const [row = {}] = await connectionOf(rows).select(fields).from(source);
  return Object.values(row);
}
