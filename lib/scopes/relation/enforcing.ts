import { getTableName, is, SQL } from "drizzle-orm";
import { type Condition, isSameValue } from "../sql/conditions";
import { equalitiesOf, selectsNothing } from "../sql/equalities";
import { describe, fail } from "../sql/errors";
import { isColumnOf, keyOf } from "../sql/tables";
import type { Options } from "./options";
import { amend, type Query, type Row } from "./query";
import type { DefaultScope } from "./steps";
import { selfContained } from "./subqueries";

// An enforced default scope, such as a tenant's, marks its conditions with `enforcedBy`. They need no
// join, so nothing else in a chain can loosen them, and `unscope` and `merge` leave them in place. This
// file has the other rules: for `or`, for the filters that a URL chose, and for the values of a write.

/** The options that the scope's body gave, with what they ask of a row marked as enforced. */
export function asEnforced(scope: DefaultScope, query: Query): Options {
  const { options } = query;
  const conditions = selfContained(query);
  const marked = conditions.map(
    (each): Condition => ({ ...each, origin: "default", enforcedBy: scope }),
  );
  return { ...options, where: [...marked, ...(conditions === options.where ? [] : options.where)] };
}

/** One side of an `or`, and the default scopes that its chain has, whether or not it has lifted them. */
interface Side {
  readonly query: Query;
  readonly defaultScopes: readonly object[];
}

/** Unites two sides. An enforced scope of either holds for both, unless that side has lifted it. */
export function uniteEnforced(
  one: Side,
  other: Side,
  unite: (left: Query, right: Query) => Options,
): Options {
  const [left, right] = [heldTo(other, one), heldTo(one, other)];
  const united = unite(left, right);
  const inRight = right.options.where.map(({ enforcedBy }) => enforcedBy);
  const shared = left.options.where.filter(
    ({ enforcedBy }) => enforcedBy && inRight.includes(enforcedBy),
  );
  return { ...united, where: [...new Set([...shared, ...united.where])] };
}

function heldTo({ query: { options } }: Side, { query, defaultScopes }: Side): Query {
  const lacking = options.where.filter(
    ({ enforcedBy }) => enforcedBy && !defaultScopes.includes(enforcedBy),
  );
  return amend(query, { where: [...lacking, ...query.options.where] });
}

// A filter's body may call any scope of any model, so this cannot travel with one chain. Bodies are
// synchronous, so no other request runs while it is set.
let isInChosenFilter = false;

/** Runs the body of a filter that a URL chose. In there, `unscoped` lifts no enforced scope. */
export function asChosenFilter<Result>(apply: () => Result): Result {
  const before = isInChosenFilter;
  isInChosenFilter = true;
  try {
    return apply();
  } finally {
    isInChosenFilter = before;
  }
}

/** Whether `unscoped(…names)` lifts the scope. */
export function isLiftedBy(names: readonly string[], { name, isEnforced }: DefaultScope): boolean {
  const isNamed = name !== undefined && names.includes(name);
  return isEnforced ? isNamed && !isInChosenFilter : isNamed || names.length === 0;
}

/** What the enforced scopes of a chain ask of the values that it writes. */
export interface Guard {
  /** The values that a new row gets, unless it is given others. */
  readonly presets: Row;
  /** Throws if the values would put a row outside a scope. A new row must have every guarded value. */
  check(values: Row, row: "new" | "existing"): void;
}

export function guardFor(method: string, { table, options }: Query): Guard {
  const rules = options.where.flatMap((condition) =>
    (condition.enforcedBy ? equalitiesOf(condition) : [])
      .filter(({ column }) => isColumnOf(table, column) && !column.generated)
      .map(({ column, values }) => ({
        key: keyOf(table, column),
        values,
        scope: condition.enforcedBy,
      })),
  );
  const [closed] = options.where.filter((each) => each.enforcedBy && selectsNothing(each));
  const single = rules.filter(({ values }) => values.length === 1);
  return {
    presets: Object.fromEntries(single.map(({ key, values }) => [key, values[0]])),
    check(row, kind) {
      if (closed && kind === "new") {
        fail(
          `${method}: the enforced default scope "${closed.enforcedBy?.name}" allows no row of ${getTableName(table)}.`,
        );
      }
      for (const { key, values, scope } of rules) {
        const value = row[key];
        if (value === undefined && kind === "existing") continue;
        if (values.some((each) => isSameValue(each, value))) continue;
        const given = is(value, SQL) ? "SQL" : describe(value);
        fail(
          `${method}: "${key}" cannot be ${given} under the enforced default scope "${scope?.name}" of ${getTableName(table)}. To write outside it, call unscoped("${scope?.name}").`,
        );
      }
    },
  };
}
