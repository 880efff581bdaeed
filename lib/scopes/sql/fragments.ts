import {
  type Column,
  is,
  SQL,
  type SQLChunk,
  type SQLWrapper,
  StringChunk,
  sql,
} from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";

/** A column or a computed value. */
export type Expression = Column | SQL;

/** A select list, by the property that each value has in a row. */
export type Fields = Readonly<Record<string, Expression | SQL.Aliased>>;

/** Any database's SQL can be printed by this one, as the text is only compared. */
const printer = new PgDialect();

/** Equal for two fragments that say the same thing. */
export function fingerprint(fragment: SQLWrapper): string {
  const { sql: text, params } = printer.sqlToQuery(new SQL([fragment.getSQL()]));
  return [text, ...params].join("\n");
}

/** The SQL text in a chunk. Drizzle 0.45 keeps it as a list of strings, and 1.0 as one. */
export function textOf(chunk: SQLChunk): string | undefined {
  return is(chunk, StringChunk) ? [chunk.value].flat().join("") : undefined;
}

/** SQL that is not built until a statement needs it. It is put in parentheses. */
export function deferred(build: () => SQLWrapper): SQLWrapper {
  return { getSQL: () => build().getSQL() };
}

/** The chunks of a fragment and of those inside it, with neighbouring text joined. */
export function flatten(fragment: SQL, chunks: SQLChunk[] = []): SQLChunk[] {
  for (const chunk of fragment.queryChunks) {
    const [before, text] = [textOf(chunks.at(-1)), textOf(chunk)];
    // An alias is known only to the select list that has it, but its expression works anywhere.
    const inner = is(chunk, SQL.Aliased) && !isFromSubquery(chunk) ? chunk.sql : chunk;
    if (is(inner, SQL) && !inlinesParams(inner)) flatten(inner, chunks);
    else if (before === undefined || text === undefined) chunks.push(chunk);
    else chunks[chunks.length - 1] = new StringChunk(before + text);
  }
  return chunks;
}

function isFromSubquery(field: SQL.Aliased): boolean {
  return Reflect.get(field, "isSelectionField") === true;
}

function inlinesParams(fragment: SQL): boolean {
  return Reflect.get(fragment, "shouldInlineParams") === true;
}

/** One expression as it is, and several as a row value: `(a, b)`. */
export function tupleOf(expressions: readonly SQLWrapper[]): SQL {
  return expressions.length === 1 ? sql`${expressions[0]}` : sql`${[...expressions]}`;
}

/** The fragment with each alias replaced by its expression. One with no alias stays the same object. */
export function withoutAliases(fragment: SQL): SQL {
  const chunks = fragment.queryChunks.map((chunk) => {
    if (is(chunk, SQL.Aliased) && !isFromSubquery(chunk)) return sql`(${chunk.sql})`;
    return is(chunk, SQL) && !inlinesParams(chunk) ? withoutAliases(chunk) : chunk;
  });
  return chunks.every((chunk, index) => chunk === fragment.queryChunks[index])
    ? fragment
    : new SQL(chunks);
}
