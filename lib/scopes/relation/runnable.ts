import { getTableName, is } from "drizzle-orm";
import { PgColumn, type PgTable } from "drizzle-orm/pg-core";
import { leavesOf } from "../sql/conditions";
import { fail } from "../sql/errors";
import { joinClauses } from "../sql/joins";
import { tableOf } from "../sql/tables";
import type { Query } from "./query";
import { type ModelQuery, queryOf, stateOf } from "./state";
import type { Replay } from "./steps";

/**
 * The query of a relation that is about to run by itself, checked for what PostgreSQL would refuse.
 * As a subquery, or handed to Drizzle, the same relation may get its missing tables from elsewhere.
 */
export function runnable(relation: object, replay?: Replay): ModelQuery {
  const query = queryOf(stateOf(relation), replay);
  const { where, group, having, select } = query.options;
  if (having.length > 0 && group.length === 0 && !select) {
    fail("having tests groups, so the chain needs a group.");
  }
  const merged = firstNotJoined(
    query,
    leavesOf(where).flatMap(({ mergedFrom }) => mergedFrom ?? []),
  );
  if (merged) {
    fail(
      `merge: ${merged} is not joined. Join it, or pass its scopes to whereHas as a second argument.`,
    );
  }
  return query;
}

/** Like `runnable`, for a method that sorts its rows. */
export function sortable(relation: object): ModelQuery {
  const query = runnable(relation);
  const tables = query.options.order.flatMap(({ by }) => (is(by, PgColumn) ? tableOf(by) : []));
  const missing = firstNotJoined(query, tables);
  return missing
    ? fail(`order: ${missing} is not joined. Use joins, as includes joins nothing.`)
    : query;
}

function firstNotJoined({ table, options }: Query, tables: PgTable[]): string | undefined {
  const others = tables.map(getTableName).filter((name) => name !== getTableName(table));
  if (others.length === 0) return undefined;
  const joined = joinClauses(table, options.joins).map(({ name }) => name);
  return others.find((name) => !joined.includes(name));
}
