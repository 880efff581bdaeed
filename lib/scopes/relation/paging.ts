import { Column, getTableName, is } from "drizzle-orm";
import { rawCondition } from "../sql/conditions";
import { dialectOf } from "../sql/dialects";
import { FilterError, fail, UNREADABLE_CURSOR, wholeNumber } from "../sql/errors";
import type { Expression } from "../sql/fragments";
import { type OrderTerm, reversed } from "../sql/ordering";
import { isDataError } from "../sql/running";
import { isColumnOf } from "../sql/tables";
import { decodeCursor, encodeCursor, isAfter, orderStamp, type Position } from "./cursor";
import { totallyOrdered, uniqueKeyOf } from "./grouping";
import { type Loaded, load, loadRows } from "./loading";
import { isGrouped, NO_LIMIT } from "./options";
import { amend, type Query, type Row } from "./query";
import type { ModelQuery } from "./state";
import { within } from "./subqueries";

// Keyset paging: a page starts after the sort keys of the last row seen, and not at an offset. So
// no row repeats or is skipped while others are written, and a late page is as quick as the first.

export interface PageRequest {
  readonly size: number;
  /** The `next` of the page before. */
  readonly after?: string | null | undefined;
  /** The `previous` of the page after. */
  readonly before?: string | null | undefined;
}

export interface Page<Item> {
  readonly rows: Item[];
  readonly next: string | null;
  readonly previous: string | null;
}

/** Gives a query with the same rows in the same order, which the database may run another way. */
export type Rewrite = (query: ModelQuery) => ModelQuery;

/** The order of a page, and where it starts. Throws if the request cannot be met. */
export function readPageRequest(
  query: Query,
  request: PageRequest,
): { order: readonly OrderTerm[]; start: Position | undefined } {
  wholeNumber("The page size", request?.size, 1);
  const { after, before } = request;
  if (after && before) throw new FilterError("Give either `after` or `before`, not both.");
  const order = keysetOrder(query);
  const cursor = after || before;
  return { order, start: cursor ? decodeCursor(cursor, order) : undefined };
}

export async function loadPage(
  query: ModelQuery,
  request: PageRequest,
  rewrite?: Rewrite,
): Promise<Page<Row>> {
  const { order, start } = readPageRequest(query, request);
  const { size, after, before } = request;
  const rows = within(amend(query, { order }), []);
  // One row more than the page holds tells whether another follows.
  const wanted = amend(rows, { order: before ? reversed(order) : order, limit: size + 1 });
  const found = await loadAfter(wanted, start, rewrite).catch((error: unknown) => {
    // Only the database can tell that a well-formed cursor holds a bad value.
    throw start && isDataError(query.table, error) ? new FilterError(UNREADABLE_CURSOR) : error;
  });

  const hasMore = found.length > size;
  const page = before ? found.slice(0, size).reverse() : found.slice(0, size);
  const stamp = orderStamp(order);
  const cursorAt = (edge: Loaded | undefined): string | null =>
    edge ? encodeCursor(stamp, edge.extras) : null;
  return {
    rows: page.map(({ row }) => row),
    next: before || hasMore ? cursorAt(page.at(-1)) : null,
    previous: (before ? hasMore : after) ? cursorAt(page[0]) : null,
  };
}

/** The rows of page `number`, counted from 1, and whether any follow. It skips all rows before them. */
export async function loadNumberedPage(
  query: ModelQuery,
  { size, number }: { readonly size: number; readonly number: number },
  rewrite: Rewrite = (same) => same,
): Promise<{ rows: Row[]; hasMore: boolean }> {
  const sorted = within(totallyOrdered(query), []);
  const wanted = amend(sorted, { limit: size + 1, offset: (number - 1) * size });
  const rows = await loadRows(rewrite(wanted));
  return { rows: rows.slice(0, size), hasMore: rows.length > size };
}

/** The loop may change or delete the rows that it is given. */
export async function* loadBatches(query: ModelQuery, size: number): AsyncGenerator<Row[]> {
  const sorted = amend(query, { order: keysetOrder(query) });
  let start: Position | undefined;
  for (let left = query.options.limit ?? Number.POSITIVE_INFINITY; left > 0; left -= size) {
    const limit = Math.min(size, left);
    const loaded = await loadAfter(amend(sorted, { ...(start && NO_LIMIT), limit }), start);
    if (loaded.length > 0) yield loaded.map(({ row }) => row);
    if (loaded.length < limit) return;
    start = loaded.at(-1)?.extras;
  }
}

function keysetOrder(query: Query): readonly OrderTerm[] {
  if (uniqueKeyOf(query).length > 0) return totallyOrdered(query).options.order;
  return fail(`${getTableName(query.table)} needs a primary key to be read in pages or batches.`);
}

/** The rows that sort after `start`, each with its own position as its extras. */
function loadAfter(
  query: ModelQuery,
  start: Position | undefined,
  rewrite: Rewrite = (same) => same,
): Promise<Loaded[]> {
  const { table, options } = query;
  const dialect = dialectOf(table);
  const hasLeftJoin = options.joins.some(({ type }) => type === "left");
  const isNeverNull = (by: Expression): boolean =>
    is(by, Column) && by.notNull && (!hasLeftJoin || isColumnOf(table, by));
  const follows = start ? [rawCondition(isAfter(dialect, options.order, start, isNeverNull))] : [];
  // Groups may be sorted by an aggregate, which only HAVING can test.
  const part = isGrouped(options) ? "having" : "where";
  const rewritten = rewrite(query);
  return load(
    amend(rewritten, { [part]: [...rewritten.options[part], ...follows] }),
    options.order.map(({ by }) => dialect.printSortKey(by)),
  );
}
