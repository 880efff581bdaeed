import { is, SQL, type SQLWrapper, StringChunk } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import type { Origin } from "./conditions";
import type { Expression } from "./fragments";
import { parseOrder } from "./order-parser";
import { isSameColumn } from "./tables";

export type Direction = "asc" | "desc";

/** One sort key, taken apart so that `last` can reverse it and a cursor can continue it. */
export interface OrderTerm {
  readonly by: Expression;
  readonly direction: Direction;
  readonly nulls: "first" | "last";
  /** Set if the caller did not ask for the term, so that it may be left out where it cannot apply. */
  readonly origin?: Origin;
  /** Set if a list's reader chose the term, which then goes ahead of the chain's own order. */
  readonly isLeading?: boolean;
}

export type OrderArgument = string | SQLWrapper | Readonly<Record<string, Direction | undefined>>;

export function termsFrom(order: SQLWrapper): OrderTerm[] {
  if (is(order, PgColumn)) return [orderTerm(order)];
  return parseOrder(order.getSQL()).map((each) => orderTerm(each.by, each.direction, each.nulls));
}

export function orderTerm(
  by: Expression,
  direction: Direction = "asc",
  nulls = defaultNulls(direction),
): OrderTerm {
  return { by, direction, nulls };
}

function defaultNulls(direction: Direction): OrderTerm["nulls"] {
  return direction === "asc" ? "last" : "first";
}

export function isSameExpression(one: Expression, other: Expression): boolean {
  return one === other || (is(one, PgColumn) && is(other, PgColumn) && isSameColumn(one, other));
}

/** Appends terms. A column that already sorts cannot break a tie, so it is not added again. */
export function appendTerms(order: readonly OrderTerm[], more: readonly OrderTerm[]): OrderTerm[] {
  const terms = [...order];
  for (const term of more) {
    if (!terms.some(({ by }) => isSameExpression(by, term.by))) terms.push(term);
  }
  return terms;
}

/** An order without ties: it ends in a unique key, sorted in the same direction as the last term. */
export function totalOrder(order: readonly OrderTerm[], key: readonly Expression[]): OrderTerm[] {
  const direction = order.at(-1)?.direction;
  return appendTerms(
    order,
    key.map((each) => orderTerm(each, direction)),
  );
}

export function reversed(order: readonly OrderTerm[]): OrderTerm[] {
  return order.map((term) => ({
    ...term,
    direction: term.direction === "asc" ? "desc" : "asc",
    nulls: term.nulls === "first" ? "last" : "first",
  }));
}

export function termToSQL({ by, direction, nulls }: OrderTerm): SQL {
  const placing = nulls === defaultNulls(direction) ? "" : ` nulls ${nulls}`;
  return new SQL([by, new StringChunk(` ${direction}${placing}`)]);
}
