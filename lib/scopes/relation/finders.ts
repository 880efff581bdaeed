import { getTableName } from "drizzle-orm";
import { fail, RecordNotFoundError } from "../sql/errors";
import { reversed } from "../sql/ordering";
import { idColumnOf, keyColumnsOf, keyOf } from "../sql/tables";
import { conditionsFrom } from "./arguments";
import { combinesRows, totallyOrdered } from "./grouping";
import { loadFirst, loadRows } from "./loading";
import { isLimited } from "./options";
import { amend, type Row } from "./query";
import type { ModelQuery } from "./state";
import { Replay } from "./steps";
import { within } from "./subqueries";

export function findFirst(query: ModelQuery): Promise<Row | null> {
  return loadFirst(totallyOrdered(query));
}

export async function findLast(unsorted: ModelQuery): Promise<Row | null> {
  const query = totallyOrdered(unsorted);
  const { table, options } = query;
  if (options.order.length === 0) {
    fail(`last: ${getTableName(table)} has no primary key, so the chain needs an order.`);
  }
  // Reversing inside a limit takes a subquery on the primary key, which these rows do not have.
  if (isLimited(options) && (combinesRows(options) || keyColumnsOf(table).length === 0)) {
    return (await loadRows(query)).at(-1) ?? null;
  }
  return loadFirst(amend(within(query, []), { order: reversed(options.order) }));
}

export async function findById(query: ModelQuery, id: unknown): Promise<Row> {
  const { table } = query;
  if (Array.isArray(id)) fail("find takes one id. For several, use where.");
  const key = keyOf(table, idColumnOf(table));
  const row = await loadFirst(matching("find", query, { [key]: id }));
  if (row) return row;
  throw new RecordNotFoundError(`No row of ${getTableName(table)} here has ${key} ${id}.`);
}

/** Those of the query's rows that have these values. */
export function matching(method: string, query: ModelQuery, values: object): ModelQuery {
  return within(query, conditionsFrom(method, query.table, values)(new Replay(query.database)));
}
