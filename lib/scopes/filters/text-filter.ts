import { isSQLWrapper, type SQLWrapper, sql } from "drizzle-orm";
import type { BaseRelation } from "../relation/relation";
import { dialectOf } from "../sql/dialects";
import { describe, fail } from "../sql/errors";
import type { Declaration } from "./declaration";
import { parseText } from "./parsers";

export interface TextFilterOptions {
  /** By default, the scope's name in words. */
  readonly label?: string;
}

export function textFilter(
  scope: string,
  given: SQLWrapper | readonly SQLWrapper[],
  { label }: TextFilterOptions = {},
): Declaration {
  const columns = [given].flat();
  if (columns.length === 0 || !columns.every(isSQLWrapper)) {
    fail(`The text filter "${scope}" needs a list of columns, not ${describe(given)}.`);
  }
  function body(rows: BaseRelation, text: unknown): unknown {
    if (typeof text !== "string") fail(`"${scope}" takes a text, not ${describe(text)}.`);
    if (text === "") return rows;
    // No text in PostgreSQL holds a NUL, and it refuses one as a parameter.
    if (text.includes("\0")) return rows.none();
    const tests = columns.map((column) => dialectOf(rows.table).contains(sql`${column}`, text));
    return rows.where(sql.join(tests, sql` or `));
  }
  return { scope, options: { label, control: "search" }, extras: { parse: parseText }, body };
}
