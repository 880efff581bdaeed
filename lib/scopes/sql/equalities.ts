import { is, isSQLWrapper, Param, type SQLChunk } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import type { Condition } from "./conditions";
import { flatten, textOf } from "./fragments";

// `where({ teamId: 1 })` stays data, but Drizzle's `eq(tasks.teamId, 1)` is text mixed with columns and
// parameters. An enforced default scope must guard writes however it is spelt, so this file reads the
// equalities back out of such text.

/** A column, and the only values that a condition lets it have. */
export interface Equality {
  readonly column: PgColumn;
  readonly values: readonly unknown[];
}

/** What every row that meets the condition has. A condition that is not understood gives nothing. */
export function equalitiesOf(condition: Condition): Equality[] {
  if (condition.kind === "equals") return [{ column: condition.column, values: [condition.value] }];
  if (condition.kind === "in") return [condition];
  return condition.kind === "sql" ? equalitiesIn(flatten(condition.sql.getSQL())) : [];
}

/** Next to any of these, a comparison need not hold for the row. */
const LOOSENS = /\b(?:or|select|case|between|true|false)\b|(?<!is )\bnot\b(?! in\b)|\w\(|['"]/i;
const COMPARISON = /^[\s(]*#(\d+) (?:(?:=|in) #(\d+)|is null)[\s)]*$/i;

function equalitiesIn(chunks: readonly SQLChunk[]): Equality[] {
  // Everything but text is replaced by its place, as in "(#1 = #3 and #5 is null)".
  const outline = chunks.map((chunk, index) => textOf(chunk) ?? `#${index}`).join("");
  if (LOOSENS.test(outline)) return [];
  return outline.split(/\band\b/i).flatMap((part) => {
    const [, left, right] = COMPARISON.exec(part) ?? [];
    const column = chunks[Number(left)];
    if (!is(column, PgColumn)) return [];
    const operands: unknown[] = right === undefined ? [null] : [chunks[Number(right)]].flat();
    const values = operands.map((each) => (is(each, Param) ? each.value : each));
    return values.some(isSQLWrapper) ? [] : { column, values };
  });
}
