import { type Column, isSQLWrapper, type Table } from "drizzle-orm";
import { sqlNameOf } from "./connecting";
import type { Connection, Insert, Step } from "./database";
import type { Row } from "./dialect";
import { dialectOf } from "./dialects";
import { columnsOf } from "./tables";

// A statement takes only so many parameters, and Drizzle's insert has one for each value. Rows that would
// need more are packed into one parameter of JSON. If a value has no form in JSON, as SQL has none, the
// rows are split among several ordinary inserts instead.

/** As few inserts as will hold the rows, in their order. */
export function insertsOf(
  database: Connection,
  table: Table,
  rows: readonly Row[],
): Step<Insert>[] {
  const { maxParameters, maxLength } = dialectOf(table);
  // Half of the parameters are left for the rest of the statement, and for values that are SQL.
  const size = Math.max(1, Math.floor(maxParameters / 2 / Object.keys(columnsOf(table)).length));
  const packed = rows.length > size ? packedInserts(database, table, rows) : undefined;
  if (packed) return packed;
  const batches = inBatches(
    rows,
    (row) => Math.max(lengthOf(row), Math.floor(maxLength / size)),
    maxLength,
  );
  return batches.map((batch) => (connection) => connection.insert(table).values(batch));
}

function packedInserts(
  database: Connection,
  table: Table,
  rows: readonly Row[],
): Step<Insert>[] | undefined {
  const { packing, maxLength } = dialectOf(table);
  // The other columns are left out of the statement, and so get their defaults.
  const entries = Object.entries(columnsOf(table)).filter(
    ([key, column]) =>
      !column.generated &&
      (computedDefaultOf(column) || rows.some((row) => row[key] !== undefined)),
  );
  if (!packing || entries.length === 0) return undefined;
  const columns = entries.map(([, column]) => column);
  const names = columns.map((column) => sqlNameOf(database, column));
  const texts: string[] = [];
  for (const row of rows) {
    const values = entries.map(([key, column]) => {
      const value = row[key] === undefined ? defaultOf(column) : row[key];
      return value === undefined ? undefined : packing.value(column, value);
    });
    if (values.includes(undefined)) return undefined;
    texts.push(JSON.stringify(packing.row(names, values)));
  }

  const narrowed = insertingOnly(
    table,
    entries.map(([key]) => key),
  );
  return inBatches(texts, (text) => text.length + 1, maxLength).map(
    (batch) => (connection) =>
      connection
        .insert(narrowed)
        .select(packing.select(table, columns, names, `[${batch.join(",")}]`)),
  );
}

function inBatches<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  most: number,
): Item[][] {
  const batches: Item[][] = [];
  let room = -1;
  for (const item of items) {
    const size = sizeOf(item);
    if (size > room) {
      batches.push([]);
      room = most;
    }
    batches.at(-1)?.push(item);
    room -= size;
  }
  return batches;
}

function lengthOf(row: Row): number {
  let length = 0;
  for (const value of Object.values(row)) {
    if (typeof value === "string" || value instanceof Uint8Array) length += value.length;
  }
  return length;
}

const COLUMNS = Symbol.for("drizzle:Columns");

/** The table, but Drizzle leaves its other columns out of an insert, as it does generated ones. */
function insertingOnly(table: Table, keys: readonly string[]): Table {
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
}: Column): (() => unknown) | undefined {
  return defaultFn ?? (fixed ? undefined : onUpdateFn);
}

/** What a row that lacks the column gets. It is undefined if only the database knows. */
function defaultOf(column: Column): unknown {
  const compute = computedDefaultOf(column);
  if (compute) return compute();
  return column.hasDefault ? (isSQLWrapper(column.default) ? undefined : column.default) : null;
}
