import { type Column, getTableColumns, getTableName, type SQL, type Table } from "drizzle-orm";
import type { Constraints } from "./dialect";
import { dialectOf } from "./dialects";
import { describe, fail } from "./errors";
import { standsForView } from "./views";

/** Columns that together tell one row from another. Mostly there is one. */
export type Key = readonly Column[];

export function columnsOf(table: Table): Record<string, Column> {
  return getTableColumns(table);
}

export function columnNamed(table: Table, key: string): Column {
  const columns = columnsOf(table);
  const column = Object.hasOwn(columns, key) ? columns[key] : undefined;
  if (column) return column;
  if (typeof key === "string") fail(`${getTableName(table)} has no column "${key}".`);
  return fail(`Give the name of a column of ${getTableName(table)}, not ${describe(key)}.`);
}

/** The table that a column belongs to. Drizzle 1.0 has the property, but leaves it untyped. */
export function tableOf(column: Column): Table {
  return (column as Column & { table: Table }).table;
}

/** Names a column in a message. */
export function nameOf(column: Column): string {
  return `${getTableName(tableOf(column))}.${column.name}`;
}

// Drizzle makes a new object each time that a column of a view or an alias is read, so columns
// are compared by name.

export function isColumnOf(table: Table, column: Column): boolean {
  return getTableName(tableOf(column)) === getTableName(table);
}

export function isSameColumn(one: Column | undefined, other: Column | undefined): boolean {
  if (!one || !other) return false;
  return one === other || (one.name === other.name && isColumnOf(tableOf(one), other));
}

/** The property that holds `column` in a row of `table`, which need not be its name in SQL. */
export function keyOf(table: Table, column: Column): string {
  const entry = Object.entries(columnsOf(table)).find(([, { name }]) => name === column.name);
  return entry?.[0] ?? fail(`"${column.name}" is not a column of ${getTableName(table)}.`);
}

const constraints = new WeakMap<Table, Constraints>();

/** The table's keys and indexes. Drizzle builds them anew each time that it is asked. */
export function constraintsOf(table: Table): Constraints {
  const known = constraints.get(table) ?? dialectOf(table).constraintsOf(table);
  constraints.set(table, known);
  return known;
}

/** The columns of the primary key, or none. A view that declares no key is known by its `id`. */
export function keyColumnsOf(table: Table): Column[] {
  const columns = columnsOf(table);
  const declared = Object.values(columns).filter((column) => column.primary);
  if (declared.length > 0) return declared;
  if (standsForView(table)) return columns.id ? [columns.id] : [];
  const composite = constraintsOf(table).primaryKeys[0]?.columns ?? [];
  return composite.map((column) => columnNamed(table, keyOf(table, column)));
}

/** A set of columns that no two rows share, or no two of those that meet `where`. */
export interface UniqueKey {
  readonly columns: Key;
  readonly where?: SQL | undefined;
}

/** The unique keys that the schema declares, the primary key among them. */
export function uniqueKeysOf(table: Table): UniqueKey[] {
  const all = Object.values(columnsOf(table));
  const { uniqueConstraints, indexes } = constraintsOf(table);
  const own = (copies: readonly object[]): Column[] =>
    copies.flatMap((copy) => all.find(({ name }) => name === Reflect.get(copy, "name")) ?? []);
  return [
    { columns: keyColumnsOf(table) },
    ...all.filter(({ isUnique }) => isUnique).map((column) => ({ columns: [column] })),
    ...uniqueConstraints.map(({ columns }) => ({ columns: own(columns) })),
    ...indexes
      .filter(({ config }) => config.unique)
      .map(({ config }) => ({ columns: own(config.columns), where: config.where })),
  ].filter(({ columns }) => columns.length > 0);
}

export function primaryKeyOf(table: Table): Column[] {
  const key = keyColumnsOf(table);
  return key.length > 0 ? key : fail(`${getTableName(table)} needs a primary key for this.`);
}

export function idColumnOf(table: Table): Column {
  const [column, ...others] = primaryKeyOf(table);
  if (column && others.length === 0) return column;
  return fail(
    `${getTableName(table)} needs a one-column primary key for this. Use findBy, or select a column.`,
  );
}
