import { type Column, isSQLWrapper, type SQLWrapper, type Table } from "drizzle-orm";
import { holdsArrays, wantedInstead } from "./column-types";
import { describe, entriesOf, fail } from "./errors";
import { columnNamed, isSameColumn } from "./tables";

const COMPARISONS = ["gt", "gte", "lt", "lte"] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** What put a condition in a chain, if the caller did not: a default scope or an association. */
export type Origin = "default" | "owner";

/** Conditions stay data until a query runs, so `create`, `merge` and `unscope` can read them. */
export type Condition = (
  | { readonly kind: "equals" | Comparison; readonly column: Column; readonly value: unknown }
  | { readonly kind: "in"; readonly column: Column; readonly values: readonly unknown[] }
  | { readonly kind: "subquery"; readonly column: Column; readonly query: SQLWrapper }
  | { readonly kind: "any"; readonly branches: readonly (readonly Condition[])[] }
  | { readonly kind: "not"; readonly conditions: readonly Condition[] }
  | { readonly kind: "sql"; readonly sql: SQLWrapper }
) & {
  readonly origin?: Origin;
  /** The enforced default scope that it comes from. Only lifting that scope removes it. */
  readonly enforcedBy?: { readonly name: string | undefined };
};

export class Range<Value> {
  constructor(readonly bounds: Readonly<Partial<Record<Comparison, Value>>>) {}
}

/**
 * Bounds for a column in `where`.
 * @example Shirt.where({ price: range({ gte: 10, lt: 20 }) }) // price >= 10 and price < 20
 */
export function range<Value>(bounds: Partial<Record<Comparison, Value>>): Range<Value>;
/**
 * Bounds that come from optional fields. One that is undefined or null leaves its end open.
 * @example Shirt.where({ price: range({ gte: form.min, lte: form.max }, { optional: true }) })
 */
export function range<Value>(
  bounds: Partial<Record<Comparison, Value | null | undefined>>,
  options: { readonly optional: true },
): Range<Value>;
export function range(bounds: object, options?: { readonly optional: true }): Range<unknown> {
  if (!options?.optional) return new Range(bounds);
  const given = entriesOf("range", bounds).filter(
    ([, each]) => each !== undefined && each !== null,
  );
  return new Range(Object.fromEntries(given));
}

/** An OR of nothing, which no row meets. */
export const NO_ROW: Condition = { kind: "any", branches: [] };

export function rawCondition(sql: SQLWrapper): Condition {
  return { kind: "sql", sql };
}

const OPEN_ENDS = "leave the bound out, or write range(bounds, { optional: true })";

/** The conditions that one entry of `where({ key: value })` stands for. */
export function conditionsOn(table: Table, key: string, value: unknown): Condition[] {
  const column = columnNamed(table, key);
  const checked = (each: unknown): unknown => {
    // Skipping it would turn `where({ id }).deleteAll()` into "delete everything".
    if (each === undefined) fail(`where: "${key}" is undefined.`);
    if (each instanceof Date && Number.isNaN(+each)) fail(`where: "${key}" is an invalid Date.`);
    const wanted = each === null || isSQLWrapper(each) ? undefined : wantedInstead(column, each);
    if (wanted) fail(`where: "${key}" takes ${wanted}, not ${describe(each)}.`);
    return each;
  };
  if (value instanceof Range) {
    return entriesOf("range", value.bounds).map(([name, bound]) => {
      const kind = COMPARISONS.find((each) => each === name) ?? fail(`range has no "${name}".`);
      if (bound === undefined) {
        fail(`where: "${key}" is undefined at ${name}. To leave that end open, ${OPEN_ENDS}.`);
      }
      return { kind, column, value: checked(bound) };
    });
  }
  if (Array.isArray(value) && !holdsArrays(column)) {
    return [{ kind: "in", column, values: value.map(checked) }];
  }
  return [{ kind: "equals", column, value: checked(value) }];
}

/** The conditions with each OR taken apart. */
export function leavesOf(conditions: readonly Condition[]): Condition[] {
  return conditions.flatMap((each) =>
    each.kind === "any" ? leavesOf(each.branches.flat()) : each,
  );
}

/** The one column that a condition tests, where the engine can tell. */
export function columnOf(condition: Condition): Column | undefined {
  if ("column" in condition) return condition.column;
  if (condition.kind === "sql") return undefined;
  const parts = condition.kind === "any" ? condition.branches.flat() : condition.conditions;
  const [first, ...others] = parts.map(columnOf);
  return others.every((other) => isSameColumn(first, other)) ? first : undefined;
}

export function isOnAnyOf(columns: readonly (Column | undefined)[], condition: Condition): boolean {
  const column = columnOf(condition);
  return columns.some((each) => isSameColumn(each, column));
}

/** Marks every branch of an OR too, as a later OR may take the branches apart. */
export function asDefault(condition: Condition): Condition {
  if (condition.kind !== "any") return { origin: "default", ...condition };
  return { ...condition, branches: condition.branches.map((branch) => branch.map(asDefault)) };
}

/**
 * Whether any part of the condition comes from a default scope or an association's foreign key. Those
 * are removed only if the caller explicitly asks.
 */
export function isProtected(condition: Condition): boolean {
  return leavesOf([condition]).some(({ origin }) => origin !== undefined);
}

export function isFromDefaultScope(condition: Condition): boolean {
  return leavesOf([condition]).some(({ origin }) => origin === "default");
}

/** Raw SQL and subqueries are the same only if they are one object. */
export function isSameCondition(one: Condition, other: Condition): boolean {
  if (one === other) return true;
  if (one.kind !== other.kind) return false;
  if ("value" in one && "value" in other) {
    return isSameColumn(one.column, other.column) && isSameValue(one.value, other.value);
  }
  if ("values" in one && "values" in other) {
    return isSameColumn(one.column, other.column) && areSame(one.values, other.values, isSameValue);
  }
  if ("conditions" in one && "conditions" in other) {
    return areSame(one.conditions, other.conditions, isSameCondition);
  }
  return "sql" in one && "sql" in other && one.sql === other.sql;
}

export function isSameValue(one: unknown, other: unknown): boolean {
  return one instanceof Date && other instanceof Date ? +one === +other : one === other;
}

function areSame<Item>(
  ones: readonly Item[],
  others: readonly Item[],
  isSame: (one: Item, other: Item) => boolean,
): boolean {
  return ones.length === others.length && ones.every((one, at) => isSame(one, others[at] as Item));
}
