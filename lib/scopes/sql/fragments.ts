import { is, SQL, type SQLChunk, type SQLWrapper, StringChunk } from "drizzle-orm";
import { type PgColumn, PgDialect } from "drizzle-orm/pg-core";

/** A column or a computed value. */
export type Expression = PgColumn | SQL;

/** A select list, by the property that each value has in a row. */
export type Fields = Readonly<Record<string, Expression | SQL.Aliased>>;

const dialect = new PgDialect();

/** Equal for two fragments that say the same thing. */
export function fingerprint(fragment: SQLWrapper): string {
  const { sql, params } = dialect.sqlToQuery(new SQL([fragment.getSQL()]));
  return [sql, ...params].join("\n");
}

/** The SQL text in a chunk. Drizzle 0.45 keeps it as a list of strings, and 1.0 as one. */
export function textOf(chunk: SQLChunk): string | undefined {
  return is(chunk, StringChunk) ? [chunk.value].flat().join("") : undefined;
}

/** SQL that is not built until a statement needs it. It is put in parentheses. */
export function deferred(build: () => SQLWrapper): SQLWrapper {
  return { getSQL: () => build().getSQL() };
}
