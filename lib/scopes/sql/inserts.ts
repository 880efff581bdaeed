import { isSQLWrapper, type SQL } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { type Connection, sqlNameOf, type Write } from "./database";
import { MAX_PARAMETER_LENGTH, MAX_PARAMETERS, packedValue, unpackedRows } from "./postgres";
import { columnsOf } from "./tables";

// A statement takes only so many parameters, and Drizzle's insert has one for each value. Rows that would
// need more are packed into one parameter of JSON. If a value has no form in JSON, as SQL has none, the
// rows are split among several ordinary inserts instead.

type Row = Record<string, unknown>;

export interface Insert extends Write {
  onConflictDoNothing(config: { target: PgColumn[]; where?: SQL | undefined }): Write;
  onConflictDoUpdate(config: {
    target: PgColumn[];
    targetWhere?: SQL | undefined;
    set: Row;
    setWhere?: SQL | undefined;
  }): Write;
}

/** Builds an insert for the connection that it will run on. */
export type InsertStep = (database: Connection) => Insert;

/** As few inserts as will hold the rows, in their order. */
export function insertsOf(
  database: Connection,
  table: PgTable,
  rows: readonly Row[],
): InsertStep[] {
  const width = Object.keys(columnsOf(table)).length;
  // Half of the parameters are left for the rest of the statement, and for values that are SQL.
  const size = Math.max(1, Math.floor(MAX_PARAMETERS / 2 / width));
  const packed = rows.length > size ? packedInserts(database, table, rows) : undefined;
  if (packed) return packed;
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, index): InsertStep => {
    const batch = rows.slice(index * size, (index + 1) * size);
    return (connection) => connection.insert(table).values(batch) as Insert;
  });
}

function packedInserts(
  database: Connection,
  table: PgTable,
  rows: readonly Row[],
): InsertStep[] | undefined {
  // The other columns are left out of the statement, and so get their defaults.
  const columns = Object.entries(columnsOf(table)).filter(
    ([key, column]) =>
      !column.generated &&
      (computedDefaultOf(column) || rows.some((row) => row[key] !== undefined)),
  );
  const names = columns.map(([, column]) => sqlNameOf(database, column));
  const batches: string[][] = [];
  let room = 0;
  for (const row of rows) {
    const values: Row = {};
    for (const [index, [key, column]] of columns.entries()) {
      const value = row[key] === undefined ? defaultOf(column) : row[key];
      const packed = value === undefined ? undefined : packedValue(column, value);
      if (packed === undefined) return undefined;
      values[names[index] as string] = packed;
    }
    const text = JSON.stringify(values);
    if (text.length > room) {
      batches.push([]);
      room = MAX_PARAMETER_LENGTH;
    }
    batches.at(-1)?.push(text);
    room -= text.length + 1;
  }
  if (columns.length === 0) return undefined;

  const narrowed = insertingOnly(
    table,
    columns.map(([key]) => key),
  );
  return batches.map((batch) => (connection) => {
    const source = unpackedRows(table, names, `[${batch.join(",")}]`);
    return connection.insert(narrowed).select(source) as Insert;
  });
}

const COLUMNS = Symbol.for("drizzle:Columns");

/** The table, but Drizzle leaves its other columns out of an insert, as it does generated ones. */
function insertingOnly(table: PgTable, keys: readonly string[]): PgTable {
  const leftOut = { shouldDisableInsert: { value: () => true } };
  const columns = Object.entries(columnsOf(table)).map(([key, column]) => [
    key,
    keys.includes(key) ? column : Object.create(column, leftOut),
  ]);
  return Object.create(table, { [COLUMNS]: { value: Object.fromEntries(columns) } });
}

/** The function with which Drizzle fills the column in a new row, if it has one. */
function computedDefaultOf({
  defaultFn,
  onUpdateFn,
  default: fixed,
}: PgColumn): (() => unknown) | undefined {
  return defaultFn ?? (fixed ? undefined : onUpdateFn);
}

/** What a row that lacks the column gets. It is undefined if only the database knows. */
function defaultOf(column: PgColumn): unknown {
  const compute = computedDefaultOf(column);
  if (compute) return compute();
  return column.hasDefault ? (isSQLWrapper(column.default) ? undefined : column.default) : null;
}
