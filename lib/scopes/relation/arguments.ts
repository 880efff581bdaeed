import {
  Column,
  getTableName,
  is,
  isSQLWrapper,
  isView,
  SQL,
  type SQLWrapper,
  Table,
} from "drizzle-orm";
import { type Condition, conditionsOn, rawCondition } from "../sql/conditions";
import { dialectOf } from "../sql/dialects";
import { describe, entriesOf, fail } from "../sql/errors";
import type { Expression, Fields } from "../sql/fragments";
import type { Join, JoinType } from "../sql/joins";
import { type OrderArgument, type OrderTerm, orderTerm, termsFrom } from "../sql/ordering";
import { columnNamed } from "../sql/tables";
import { tableFor } from "../sql/views";
import { associationNamed, countOf, joinTo } from "./associations";
import { expressionOf } from "./grouping";
import { countedBy } from "./includes";
import { type Options, REMOVABLE_PARTS, type Removal } from "./options";
import { isRelation, type Model, STATE, type State } from "./state";
import type { Replay } from "./steps";
import { valuesOf } from "./subqueries";

// The arguments of query methods are checked at once, so that an error points at the call.

/** Conditions that wait for the query to run, because a subquery's default scopes do. */
export type PendingConditions = (replay: Replay) => readonly Condition[];

export function conditionsFrom(
  method: string,
  table: Table,
  argument: SQLWrapper | object,
): PendingConditions {
  if (isRelation(argument))
    fail(`${method} takes conditions. To add a relation, use and or merge.`);
  if (isSQLWrapper(argument)) {
    const conditions = [rawCondition(argument)];
    return () => conditions;
  }
  const parts = entriesOf(method, argument).map(([key, value]): PendingConditions => {
    if (isRelation(value)) {
      const column = columnNamed(table, key);
      return (replay) => [{ kind: "subquery", column, query: valuesOf(value[STATE], replay) }];
    }
    const conditions = conditionsOn(table, key, value);
    return () => conditions;
  });
  return (replay) => {
    const conditions =
      parts.length === 1 ? (parts[0]?.(replay) ?? []) : parts.flatMap((part) => part(replay));
    if (conditions.length === 0) replay.noteMissingCondition(method);
    return conditions;
  };
}

/** The terms of one argument of `order`, which may name a count, as in `{ commentsCount: "desc" }`. */
export function orderFrom(state: State, argument: OrderArgument): PendingOrder[] {
  const { model } = state;
  if (isSQLWrapper(argument))
    return termsFrom(dialectOf(model.table), argument).map((term) => () => term);
  const entries = typeof argument === "string" ? [[argument, "asc"]] : entriesOf("order", argument);
  return (entries as [string, unknown][]).map(([key, direction]): PendingOrder => {
    if (direction !== "asc" && direction !== "desc")
      fail(`order: "${key}" must be "asc" or "desc".`);
    const association = key.endsWith("Count") ? countedBy(model, key) : undefined;
    if (association === undefined) {
      const term = orderTerm(columnNamed(model.table, key), direction);
      return () => term;
    }
    const count = countOf(state, association);
    return ({ counts }, replay) => orderTerm(counts[key] ?? count(replay), direction);
  });
}

type PendingOrder = (options: Options, replay: Replay) => OrderTerm;

export function selectionFrom(table: Table, argument: unknown): [string, Fields[string]][] {
  if (typeof argument === "string") return [[argument, columnNamed(table, argument)]];
  if (isSQLWrapper(argument))
    fail("select: give a column or an expression a name, as in { name: … }.");
  return entriesOf("select", argument).map(([key, field]) =>
    isField(field) ? [key, field] : fail(`select: "${key}" must be a column or SQL.`),
  );
}

export function groupTermFrom(table: Table, argument: unknown): Expression {
  if (typeof argument === "string") return columnNamed(table, argument);
  return isField(argument)
    ? expressionOf(argument)
    : fail(`group cannot take ${describe(argument)}.`);
}

function isField(value: unknown): value is Fields[string] {
  return is(value, Column) || is(value, SQL) || is(value, SQL.Aliased);
}

export function joinFrom(
  model: Model,
  type: JoinType,
  target: unknown,
  on: unknown,
): (replay: Replay) => Join {
  const method = type === "inner" ? "joins" : "leftJoins";
  if (typeof target === "string") {
    if (on !== undefined) fail(`${method} takes one association. Call it again for another.`);
    return joinTo(associationNamed(model, target), type);
  }
  if (!is(target, Table) && !isView(target)) fail(`${method} cannot take ${describe(target)}.`);
  const table = tableFor(target);
  if (!is(on, SQL)) fail(`${method}: ${getTableName(table)} needs a condition.`);
  const join = { type, table, on };
  return () => join;
}

export function removalFrom(table: Table, argument: unknown): Removal {
  if (typeof argument === "object" && argument !== null && "where" in argument) {
    const columns = [argument.where]
      .flat()
      .map((key) => (is(key, Column) ? key : columnNamed(table, key as string)));
    return { part: "where", columns };
  }
  const part = REMOVABLE_PARTS.find((each) => each === argument);
  return part ? { part } : fail(`unscope: there is no ${describe(argument)} to remove.`);
}
