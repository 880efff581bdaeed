import { Column, is, isSQLWrapper, type SQLWrapper, sql } from "drizzle-orm";
import { stateOf, withStep } from "../relation/state";
import { describe, entriesOf, fail } from "../sql/errors";
import { appendTerms, type OrderTerm, orderTerm } from "../sql/ordering";
import type { Declaration } from "./declaration";
import { sentenceCase, snakeCase } from "./names";
import { type Parser, parseOneOf } from "./parsers";

/** A key sorts upwards, and with a minus before it, downwards. */
export type SortValue<Key> = (Key & string) | `-${Key & string}`;

export interface SortFilterOptions<Value extends string = string> {
  /** "Sort" by default. */
  readonly label?: string;
  /** The sort that applies when the address names none. */
  readonly default?: Value;
  /** What a form calls each sort. By default, as in "Title, ascending". */
  readonly labels?: Readonly<Partial<Record<Value, string>>>;
}

export function sortFilter(
  columns: Readonly<Record<string, SQLWrapper>>,
  { label, labels = {}, default: byDefault }: SortFilterOptions = {},
): Declaration {
  const sorts = entriesOf("sortFilter", columns).flatMap(([key, by]) => {
    if (!isSQLWrapper(by)) fail(`sortFilter: "${key}" must be a column or SQL.`);
    const expression = is(by, Column) ? by : sql`(${by})`;
    return (["asc", "desc"] as const).map((direction) => {
      const value = direction === "asc" ? key : `-${key}`;
      const label = labels[value] ?? `${sentenceCase(key)}, ${direction}ending`;
      return { value, label, term: orderTerm(expression, direction) };
    });
  });
  const values = sorts.map(({ value }) => value);
  const termFor = (value: unknown): OrderTerm =>
    sorts.find((sort) => sort.value === value)?.term ??
    fail(`The sort must be one of ${values.join(", ")}, not ${describe(value)}.`);
  if (byDefault !== undefined) termFor(byDefault);

  // An address may spell `createdAt` as `created_at`, as it does the names of filters.
  const parse: Parser = (text) =>
    parseOneOf(values)(
      values.includes(text) ? text : (values.find((each) => inAddress(each) === text) ?? text),
    );
  return {
    scope: "sort",
    options: { label, control: "link" },
    extras: {
      parse,
      sort: { options: sorts.map(({ value, label }) => ({ value, label })), byDefault },
    },
    body: (rows: object, value: unknown) => sortedFirstBy(rows, termFor(value)),
  };
}

function inAddress(value: string): string {
  return value.replace(/[^-].*/, snakeCase);
}

/** Sorts by `term` ahead of the chain's own order, and after the terms that were added in this way. */
export function sortedFirstBy<Rows extends object>(rows: Rows, term: OrderTerm): Rows {
  const state = stateOf(rows);
  const sorted = withStep(state, (options) => {
    const leading = options.order.filter(({ isLeading, origin }) => isLeading && !origin);
    const order = appendTerms(leading, [{ ...term, isLeading: true }, ...options.order]);
    return { ...options, order };
  });
  return state.model.relation(sorted) as Rows;
}
