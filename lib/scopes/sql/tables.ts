import { getTableColumns, getTableName } from "drizzle-orm";
import { getTableConfig, type PgColumn, type PgTable } from "drizzle-orm/pg-core";
import { describe, fail } from "./errors";
import { standsForView } from "./views";

/** Columns that together tell one row from another. Mostly there is one. */
export type Key = readonly PgColumn[];

export function columnsOf(table: PgTable): Record<string, PgColumn> {
  return getTableColumns(table);
}

export function columnNamed(table: PgTable, key: string): PgColumn {
  const columns = columnsOf(table);
  const column = Object.hasOwn(columns, key) ? columns[key] : undefined;
  if (column) return column;
  if (typeof key === "string") fail(`${getTableName(table)} has no column "${key}".`);
  return fail(`Give the name of a column of ${getTableName(table)}, not ${describe(key)}.`);
}

/** The table that a column belongs to. Drizzle 1.0 has the property, but leaves it untyped. */
export function tableOf(column: PgColumn): PgTable {
  return (column as PgColumn & { table: PgTable }).table;
}

/** Names a column in a message. */
export function nameOf(column: PgColumn): string {
  return `${getTableName(tableOf(column))}.${column.name}`;
}

const IDENTITY = [Symbol.for("drizzle:Schema"), Symbol.for("drizzle:OriginalName")];

/** Whether both stand for one table in the database, under any alias. */
export function isSameTable(one: PgTable, other: PgTable): boolean {
  return IDENTITY.every((part) => Reflect.get(one, part) === Reflect.get(other, part));
}

// Drizzle makes a new object each time that a column of a view or an alias is read, so columns
// are compared by name.

export function isColumnOf(table: PgTable, column: PgColumn): boolean {
  return getTableName(tableOf(column)) === getTableName(table);
}

export function isSameColumn(one: PgColumn | undefined, other: PgColumn | undefined): boolean {
  if (!one || !other) return false;
  return one === other || (one.name === other.name && isColumnOf(tableOf(one), other));
}

/** The property that holds `column` in a row of `table`, which need not be its name in SQL. */
export function keyOf(table: PgTable, column: PgColumn): string {
  const entry = Object.entries(columnsOf(table)).find(([, { name }]) => name === column.name);
  return entry?.[0] ?? fail(`"${column.name}" is not a column of ${getTableName(table)}.`);
}

type Constraints = ReturnType<typeof getTableConfig>;
const constraints = new WeakMap<PgTable, Constraints>();

/** The table's keys and indexes. Drizzle builds them anew each time that it is asked. */
export function constraintsOf(table: PgTable): Constraints {
  const known = constraints.get(table) ?? getTableConfig(table);
  constraints.set(table, known);
  return known;
}

/** The columns of the primary key, or none. A view that declares no key is known by its `id`. */
export function keyColumnsOf(table: PgTable): PgColumn[] {
  const columns = columnsOf(table);
  const declared = Object.values(columns).filter((column) => column.primary);
  if (declared.length > 0) return declared;
  if (standsForView(table)) return columns.id ? [columns.id] : [];
  const composite = constraintsOf(table).primaryKeys[0]?.columns ?? [];
  return composite.map((column) => columnNamed(table, keyOf(table, column)));
}

export function primaryKeyOf(table: PgTable): PgColumn[] {
  const key = keyColumnsOf(table);
  return key.length > 0 ? key : fail(`${getTableName(table)} needs a primary key for this.`);
}

export function idColumnOf(table: PgTable): PgColumn {
  const [column, ...others] = primaryKeyOf(table);
  if (column && others.length === 0) return column;
  return fail(`${getTableName(table)} needs a one-column primary key for this.`);
}
