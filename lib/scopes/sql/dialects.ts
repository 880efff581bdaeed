import type { Table, View } from "drizzle-orm";
import type { Dialect } from "./dialect";
import { fail } from "./errors";
import { mysql } from "./mysql";
import { postgres } from "./postgres";
import { sqlite } from "./sqlite";

const DIALECTS = [postgres, sqlite, mysql];
const known = new WeakMap<Table | View, Dialect>();

export function dialectOf(source: Table | View): Dialect {
  let dialect = known.get(source);
  if (!dialect) {
    dialect =
      ownerOf(source) ?? fail("A model needs a table or view of PostgreSQL, SQLite or MySQL.");
    known.set(source, dialect);
  }
  return dialect;
}

export function ownerOf(part: unknown): Dialect | undefined {
  return DIALECTS.find((each) => each.owns(part));
}

export function requirePostgres(feature: string, table: Table): void {
  const dialect = dialectOf(table);
  if (dialect !== postgres)
    fail(`${feature} is only for PostgreSQL, and this table is in ${dialect.name}.`);
}
