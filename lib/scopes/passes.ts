import { getTableName, type Name, type SQL, sql } from "drizzle-orm";
import { compile, conditionOf, within } from "./compile";
import { allOf, type Condition } from "./conditions";
import type { Fields } from "./options";
import { termToSQL } from "./ordering";
import type { Stretch } from "./paging";
import { amend, connectionOf, type Query } from "./state";
import { idColumnOf } from "./tables";

// Ways to count several slices of the same rows. latest.ts has more, and counting.ts chooses.
// A ~ keeps an alias apart from the name of any table.

/** The conditions for a part of some rows that is to be counted. */
export type Slice = readonly Condition[];

export interface Pass {
  readonly read: number;
  /** How many of the rows that were read are in each slice. */
  readonly values: number[];
  /** Primary keys that include all of a page's, as PostgreSQL prints an array. */
  readonly keys: string | undefined;
}

export async function pass(rows: Query, slices: Slice[], stretch?: Stretch): Promise<Pass> {
  const finder = stretch && keyFinder(rows, stretch);
  const [keys, read, ...values] = await selectRow(
    rows,
    [finder?.keys ?? sql`null`, ...countsOf(slices)],
    flagged(rows, slices, finder?.fields),
  );
  return { read: Number(read), values: values.map(Number), keys: keys ? String(keys) : undefined };
}

/** The fields to read of each row, and the aggregate of them that gives the keys of a stretch. */
function keyFinder(
  { model }: Query,
  { where, order, limit }: Stretch,
): { fields: Fields; keys: SQL } {
  const values = [idColumnOf(model.table), allOf(where), ...order.map(({ by }) => by)];
  const fields = values.map((value, index) => [`of_${index}`, sql`${value}`.as(`of_${index}`)]);
  const terms = order.map((term, index) => termToSQL({ ...term, by: sql.raw(`of_${index + 2}`) }));
  const inOrder = sql`array_agg(of_0 order by ${sql.join(terms, sql`, `)}) filter (where of_1)`;
  return {
    fields: Object.fromEntries(fields),
    keys: sql`coalesce((${inOrder})[1:${limit}], '{}')::text`,
  };
}

/** `rows`, each with whether it is in each slice. */
export function flagged(rows: Query, slices: Slice[], more?: Fields): SQL {
  const flags = slices.map((slice, index) => [index, allOf(slice).as(`in_${index}`)]);
  const isRow = sql`true`.as("is_row");
  return sql`${compile(rows, { isRow, ...Object.fromEntries(flags), ...more })} as scoped`;
}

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
