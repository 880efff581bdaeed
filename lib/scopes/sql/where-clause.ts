import { type Column, inArray, SQL, type SQLChunk, StringChunk } from "drizzle-orm";
import { canHold, isNumber, kindOf } from "./column-types";
import type { Comparison, Condition } from "./conditions";
import { dialectOf } from "./dialects";
import { tableOf } from "./tables";

// Drizzle takes longer to serialise a statement the more chunks and nested fragments it has, so
// conditions are written as one flat list with as few chunks as possible.

const text = (words: string): StringChunk => new StringChunk(words);

const MOST_IN_A_ROW = 64;

const OPERATORS = {
  equals: text(" = "),
  gt: text(" > "),
  gte: text(" >= "),
  lt: text(" < "),
  lte: text(" <= "),
};
const [OPEN, AND, OR, CLOSE] = [text("("), text(") and ("), text(") or ("), text(")")];
const [TRUE, FALSE, NOT, IS_NULL] = [text("true"), text("false"), text("not "), text(" is null")];

/** The conditions joined by AND. Each is in parentheses, because raw SQL may hold an OR. */
export function allOf(conditions: readonly Condition[]): SQL {
  return new SQL(conjunction(conditions));
}

function conjunction(conditions: readonly Condition[]): SQLChunk[] {
  return conditions.length > 0 ? joined(conditions.map(chunksOf), AND) : [TRUE];
}

function joined(parts: SQLChunk[][], operator: StringChunk): SQLChunk[] {
  // SQLite limits an expression's depth, and each further term in a row is a level deeper.
  if (parts.length > MOST_IN_A_ROW) {
    const half = Math.ceil(parts.length / 2);
    return joined(
      [parts.slice(0, half), parts.slice(half)].map((each) => joined(each, operator)),
      operator,
    );
  }
  const chunks: SQLChunk[] = [];
  for (const part of parts) {
    chunks.push(chunks.length === 0 ? OPEN : operator);
    for (const chunk of part) chunks.push(chunk);
  }
  chunks.push(CLOSE);
  return chunks;
}

function chunksOf(condition: Condition): SQLChunk[] {
  switch (condition.kind) {
    case "sql":
      return [condition.sql.getSQL()];
    case "any":
      return condition.branches.length > 0
        ? joined(condition.branches.map(conjunction), OR)
        : [FALSE];
    case "not":
      return [NOT, OPEN, ...conjunction(condition.conditions), CLOSE];
    case "subquery":
      return [inArray(condition.column, condition.query)];
    case "in":
      return isOneOf(condition.column, condition.values);
    default:
      return compared(condition.column, condition.kind, condition.value);
  }
}

function isOneOf(column: Column, values: readonly unknown[]): SQLChunk[] {
  const possible = values.filter((value) => value !== null && canHold(column, value));
  const listed = [dialectOf(tableOf(column)).isOneOf(column, possible)];
  return values.includes(null) ? joined([listed, [column, IS_NULL]], OR) : listed;
}

function compared(column: Column, kind: Comparison | "equals", value: unknown): SQLChunk[] {
  if (kind === "equals" && value === null) return [column, IS_NULL];
  const dialect = dialectOf(tableOf(column));
  const fits = canHold(column, value);
  if (kind === "equals")
    return fits ? [column, OPERATORS.equals, dialect.operand(column, value)] : [FALSE];
  // A fraction, or a number past the column's range, is still a bound.
  if (!fits && !(kindOf(column) === "number" && isNumber(value))) return [FALSE];
  const [left, right] = fits ? dialect.bound(column, value) : dialect.numberBound(column, value);
  return [left, OPERATORS[kind], right];
}
