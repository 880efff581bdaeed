import { type Column, getTableName, type Table } from "drizzle-orm";
import type { Connection, DatabaseSource } from "./database";
import { dialectOf, ownerOf } from "./dialects";
import { describe, fail } from "./errors";

/** What Drizzle keeps on a database without declaring it. */
interface Internals {
  readonly dialect?: { readonly casing?: { getColumnCasing(column: Column): string } };
  readonly resultKind?: "sync" | "async";
}

const checked = new WeakMap<object, unknown>();

export function connect({
  table,
  database: source,
}: {
  table: Table;
  database: DatabaseSource;
}): Connection {
  const database = typeof source === "function" ? source() : source;
  if (typeof database?.select !== "function") {
    fail(`A relation runs on a Drizzle database or transaction, not ${describe(database)}.`);
  }
  if (checked.get(database) !== dialectOf(table)) check(database as Internals, table);
  return database as unknown as Connection;
}

function check(database: Internals, table: Table): void {
  const dialect = dialectOf(table);
  const { name } = ownerOf(database.dialect) ?? dialect;
  if (name !== dialect.name)
    fail(`${getTableName(table)} is a table of ${dialect.name}, but the database is ${name}.`);
  if (database.resultKind === "sync" && "rollback" in database) {
    fail(
      "This driver's transactions are synchronous, and would end before a relation ran. Inside one, use Drizzle, with toCondition() for a chain's conditions.",
    );
  }
  checked.set(database, dialect);
}

/** A column's name in SQL. Before Drizzle 1.0, the database's `casing` option decides it. */
export function sqlNameOf(database: Connection, column: Column): string {
  return (database as Internals).dialect?.casing?.getColumnCasing(column) ?? column.name;
}
