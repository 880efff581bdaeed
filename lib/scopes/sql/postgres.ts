import { count, inArray, isSQLWrapper, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { isArrayColumn, kindOf } from "./column-types";
import type { Connection, Statement, Write } from "./database";

/** The protocol allows 65,535, but PGlite reads that number as a signed one. */
export const MAX_PARAMETERS = 32_000;

/** The most text that one parameter should hold. */
export const MAX_PARAMETER_LENGTH = 50_000_000;

/** A longer list of values is sent as one parameter. */
const LONG_LIST = 100;

export function isOneOf(column: PgColumn, values: readonly unknown[]): SQL {
  const packed = values.length > LONG_LIST ? values.map((each) => packedValue(column, each)) : [];
  const canPack = packed.length > 0 && packed.every((each) => /^[snb]/.test(typeof each));
  return canPack ? isOneOfTexts(column, packed.map(String)) : inArray(column, [...values]);
}

/** One parameter holds any number of values, and PostgreSQL reads them as the column's own type. */
export function isOneOfTexts(column: PgColumn, texts: readonly string[]): SQL {
  const list = `{${texts.map((text) => `"${text.replace(/["\\]/g, "\\$&")}"`).join(",")}}`;
  return sql`${column} = any(${list})`;
}

/** The value as JSON from which PostgreSQL reads it back, or undefined if it has no such form. */
export function packedValue(column: PgColumn, value: unknown): unknown {
  if (value === null) return null;
  if (isSQLWrapper(value)) return undefined;
  if (kindOf(column) === "json") return value;
  // What a custom type makes of a value for a JSON column depends on the driver.
  if (column.columnType === "PgCustomColumn" && /^json/.test(column.getSQLType())) return undefined;
  return asJSON(column.mapToDriverValue(value), isArrayColumn(column));
}

function asJSON(value: unknown, isArray: boolean): unknown {
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "string") return value.toWellFormed();
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) {
    return `\\x${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  }
  const elements = isArray && Array.isArray(value) && value.map((each) => asJSON(each, isArray));
  return elements && !elements.includes(undefined) ? elements : undefined;
}

/** Selects the rows of a JSON array of objects, whose keys are `names`, with the types that `table` has. */
export function unpackedRows(table: PgTable, names: readonly string[], json: string): SQL {
  const columns = sql.join(names.map(sql.identifier), sql`, `);
  const noRow = sql`(select "~row" from ${table} as "~row" limit 0)`;
  return sql`select ${columns} from json_populate_recordset(${noRow}, ${json}::text::json)`;
}

/** Counts in SQL, because every driver reports affected rows in a way of its own. */
export function counting(database: Connection, write: Write): Statement {
  const changed = database.$with("changed").as(write.returning({ one: sql`1` }) as never);
  return database.with(changed).select({ count: count() }).from(changed);
}

export function countIn(result: unknown): number {
  return (result as { count: number }[])[0]?.count ?? 0;
}

/** Inserts a row and its link in one statement, which needs no transaction. */
export function linking(
  database: Connection,
  insert: Write,
  linkTo: (inserted: (key: string) => SQL) => Write,
): Statement {
  const row = database.$with("~row").as(insert.returning() as never);
  const link = linkTo((key) => sql`(select ${sql`${Reflect.get(row, key)}`} from ${row})`);
  const linked = database.$with("~link").as(link.returning({ one: sql`1` }) as never);
  return database.with(row, linked).select().from(row);
}
