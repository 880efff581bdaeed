import { type Column, type SQL, sql } from "drizzle-orm";

/** Like `inArray`, but with one parameter however many values there are. */
export function isAnyOf(column: Column, values: readonly string[]): SQL {
  return sql`${column} = any(${sql.param(values)})`;
}

/** Objects as the rows of a `from` clause, sent as one parameter. Name their columns after it. */
export function rowsOf(objects: readonly object[]): SQL {
  return sql`json_to_recordset(${JSON.stringify(objects)}::text::json)`;
}
