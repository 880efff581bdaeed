import { Column, is, SQL, type SQLWrapper, StringChunk, sql } from "drizzle-orm";
import type { Origin } from "./conditions";
import type { Dialect } from "./dialect";
import { dialectOf } from "./dialects";
import type { Expression } from "./fragments";
import { parseOrder } from "./order-parser";
import { isSameColumn, tableOf } from "./tables";

export type Direction = "asc" | "desc";
export type Nulls = "first" | "last";

/** One sort key, taken apart so that `last` can reverse it and a cursor can continue it. */
export interface OrderTerm {
  readonly by: Expression;
  readonly direction: Direction;
  /** Set only if it differs from where the database puts nulls anyway. */
  readonly nulls: Nulls | undefined;
  /** Set if the caller did not ask for the term, so that it may be left out where it cannot apply. */
  readonly origin?: Origin;
  /** Set if a list's reader chose the term, which then goes ahead of the chain's own order. */
  readonly isLeading?: boolean;
}

export type OrderArgument = string | SQLWrapper | Readonly<Record<string, Direction | undefined>>;

export function termsFrom(dialect: Dialect, order: SQLWrapper): OrderTerm[] {
  if (is(order, Column)) return [orderTerm(order)];
  return parseOrder(order.getSQL()).flatMap(({ by, direction, nulls }) => {
    const term = orderTerm(by, direction);
    if (!nulls || nulls === nullsOf(dialect, term)) return term;
    if (dialect.canPlaceNulls) return { ...term, nulls };
    return [orderTerm(sql`(${by}) is null`, nulls === "last" ? "asc" : "desc"), term];
  });
}

export function orderTerm(by: Expression, direction: Direction = "asc"): OrderTerm {
  return { by, direction, nulls: undefined };
}

/** Where the term puts nulls. */
export function nullsOf(dialect: Dialect, { direction, nulls }: OrderTerm): Nulls {
  return nulls ?? (direction === "asc" ? dialect.nulls : opposite(dialect.nulls));
}

function opposite(nulls: Nulls): Nulls {
  return nulls === "first" ? "last" : "first";
}

export function isSameExpression(one: Expression, other: Expression): boolean {
  return one === other || (is(one, Column) && is(other, Column) && isSameColumn(one, other));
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
    nulls: term.nulls && opposite(term.nulls),
  }));
}

export function termToSQL({ by, direction, nulls }: OrderTerm): SQL {
  const placing = nulls ? ` nulls ${nulls}` : "";
  const sorted = is(by, Column) ? dialectOf(tableOf(by)).sortable(by) : by;
  return new SQL([sorted, new StringChunk(` ${direction}${placing}`)]);
}
