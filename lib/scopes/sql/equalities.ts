import { Column, is, isSQLWrapper, Param, type SQLChunk } from "drizzle-orm";
import type { Condition } from "./conditions";
import { flatten, textOf } from "./fragments";

// `where({ teamId: 1 })` stays data, but Drizzle's `eq(tasks.teamId, 1)` is text mixed with columns and
// parameters. An enforced default scope must guard writes however it is spelt, so this file reads the
// equalities back out of such text.

/** A column, and the only values that a condition lets it have. */
export interface Equality {
  readonly column: Column;
  readonly values: readonly unknown[];
}

/** What every row that meets the condition has. A condition that is not understood gives nothing. */
export function equalitiesOf(condition: Condition): Equality[] {
  if (condition.kind === "equals") return [{ column: condition.column, values: [condition.value] }];
  if (condition.kind === "in") return [condition];
  return condition.kind === "sql" ? equalitiesIn(flatten(condition.sql.getSQL())) : [];
}

/** Whether no row can meet the condition, as with `none()`, or Drizzle's `inArray` of an empty list. */
export function selectsNothing(condition: Condition): boolean {
  if (condition.kind === "any") return condition.branches.length === 0;
  return (
    condition.kind === "sql" &&
    termsOf(flatten(condition.sql.getSQL())).some((term) =>
      /^[\s(]*(?:false|1 = 0)[\s)]*$/i.test(term),
    )
  );
}

/** Next to any of these, a term need not hold for the row. */
const LOOSENS =
  /\b(?:or|select|case|between)\b|(?<!is )\bnot\b(?! (?:in|i?like)\b)|\w\(|['"]|\)\s*(?:=|<>|!=|is\b)|(?:=|<>)\s*\(/i;
const COMPARISON = /^[\s(]*#(\d+) (?:(?:=|in) #(\d+)|is null)[\s)]*$/i;

/** The terms that are joined by AND. Everything but text is replaced by its place, as in "#1 = #3". */
function termsOf(chunks: readonly SQLChunk[]): string[] {
  const outline = chunks.map((chunk, index) => textOf(chunk) ?? `#${index}`).join("");
  return LOOSENS.test(outline) ? [] : outline.split(/\band\b/i);
}

/** Whether the condition asks for one equality, and nothing else. */
export function isOneEquality(condition: Condition): boolean {
  const isOneTerm =
    condition.kind !== "sql" || termsOf(flatten(condition.sql.getSQL())).length === 1;
  return isOneTerm && equalitiesOf(condition).length === 1;
}

function equalitiesIn(chunks: readonly SQLChunk[]): Equality[] {
  return termsOf(chunks).flatMap((part) => {
    const [, left, right] = COMPARISON.exec(part) ?? [];
    const column = chunks[Number(left)];
    if (!is(column, Column)) return [];
    const operands: unknown[] = right === undefined ? [null] : [chunks[Number(right)]].flat();
    const values = operands.map((each) => (is(each, Param) ? each.value : each));
    return values.some(isSQLWrapper) ? [] : { column, values };
  });
}
