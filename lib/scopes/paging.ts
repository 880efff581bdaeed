import { sql } from "drizzle-orm";
import { wholeNumber } from "./chain";
import { within } from "./compile";
import type { Condition } from "./conditions";
import {
  decodeCursor,
  encodeCursor,
  isAfter,
  orderStamp,
  type Position,
  positionFields,
  UNREADABLE_CURSOR,
} from "./cursor";
import { FilterError } from "./errors";
import { load } from "./loading";
import { withCommonLookups, withLookups } from "./lookup";
import { type OrderTerm, reversed, totalOrder } from "./ordering";
import { amend, type Query, type Row } from "./state";
import { idColumnOf } from "./tables";

export interface PageRequest {
  readonly size: number;
  /** The `next` of the page before. */
  readonly after?: string | null | undefined;
  /** The `previous` of the page after. */
  readonly before?: string | null | undefined;
  /**
   * Sorts all the rows, and does not look for them along the order's index. That is quicker if they
   * are few, and PostgreSQL wrongly expects to meet them early.
   */
  readonly isFew?: boolean;
  /** What `countsFor` gave when it was asked about this same page of these same rows. */
  readonly hint?: PageHint | undefined;
}

/** Says that the page needs no lookup's index, as its rows are known, or are easily met. */
export interface PageHint {
  /** Primary keys that include those of its rows, as PostgreSQL prints an array. */
  readonly keys?: string;
  /** Where the last of those rows stood, if the keys stop there and more rows may follow. */
  readonly end?: Position | undefined;
  /** The rows pass the cap, so that a walk along the order's index soon fills a page. */
  readonly isMany?: boolean;
}

/** The rows that one statement reads: the first `limit` in `order` of those that meet `where`. */
export interface Stretch {
  readonly where: readonly Condition[];
  readonly order: readonly OrderTerm[];
  readonly limit: number;
}

export interface Page<Item> {
  readonly rows: Item[];
  readonly next: string | null;
  readonly previous: string | null;
}

interface Placed {
  readonly row: Row;
  readonly position: Position;
}

function stretchAfter(
  order: readonly OrderTerm[],
  start: Position | undefined,
  limit: number,
): Stretch {
  return { where: start ? [{ kind: "sql", sql: isAfter(order, start) }] : [], order, limit };
}

async function loadStretch(query: Query, stretch: Stretch, isFew = false): Promise<Placed[]> {
  const { where, order, limit } = stretch;
  const sorted = amend(within(query, where), {
    order: isFew ? order.map(unindexed) : order,
    limit,
  });
  const loaded = await load(sorted, positionFields(order));
  return loaded.map(({ row, extras }) => ({ row, position: extras as Position }));
}

/** The same order, in words that match no index. */
function unindexed(term: OrderTerm): OrderTerm {
  return { ...term, by: sql`coalesce(${term.by})` };
}

function totallyOrdered(query: Query): Query {
  return amend(query, { order: totalOrder(query.model.table, query.options.order) });
}

/** What is read for a page. One row more than the page holds tells whether another follows. */
export function stretchOfPage(query: Query, { size, after, before }: PageRequest): Stretch {
  wholeNumber("The page size", size, 1);
  if (after && before) throw new FilterError("Give either `after` or `before`, not both.");
  const { order } = totallyOrdered(query).options;
  const cursor = after || before;
  const start = cursor ? decodeCursor(cursor, orderStamp(order), order.length) : undefined;
  return stretchAfter(before ? reversed(order) : order, start, size + 1);
}

/** Only PostgreSQL can tell that a well-formed cursor holds a bad value. */
export function blamingCursor<Result>(work: Promise<Result>, page?: PageRequest): Promise<Result> {
  return work.catch((error: unknown) => {
    const hasCursor = page?.after || page?.before;
    throw hasCursor && isDataError(error) ? new FilterError(UNREADABLE_CURSOR) : error;
  });
}

/** Every condition is still tested, as a row may have changed since its key was found. */
function following({ keys, isMany }: PageHint, query: Query): Query {
  const { where } = query.options;
  const byRow = amend(query, { where: isMany ? withCommonLookups(where) : withLookups(where) });
  if (!keys) return byRow;
  return within(byRow, [
    { kind: "sql", sql: sql`${idColumnOf(query.model.table)} = any(${keys})` },
  ]);
}

/** Whether the rows that were found still fill the stretch that `hint` saw, and so leave no gap. */
function isStillTrue(hint: PageHint | undefined, found: Placed[], { limit }: Stretch): boolean {
  return !hint?.end || JSON.stringify(found[limit - 1]?.position) === JSON.stringify(hint.end);
}

export async function loadPage(unsorted: Query, request: PageRequest): Promise<Page<Row>> {
  const { size, after, before, isFew, hint } = request;
  const query = totallyOrdered(unsorted);
  const stretch = stretchOfPage(query, request);
  const loading = loadStretch(hint ? following(hint, query) : query, stretch, isFew);
  const found = await blamingCursor(loading, request);
  if (!isStillTrue(hint, found, stretch))
    return loadPage(unsorted, { ...request, hint: undefined });
  const stamp = orderStamp(query.options.order);
  const hasMore = found.length > size;
  const page = before ? found.slice(0, size).reverse() : found.slice(0, size);
  const cursorAt = (edge: Placed | undefined): string | null =>
    edge ? encodeCursor(stamp, edge.position) : null;
  return {
    rows: page.map(({ row }) => row),
    next: before || hasMore ? cursorAt(page.at(-1)) : null,
    previous: (before ? hasMore : after) ? cursorAt(page[0]) : null,
  };
}

/** SQLSTATE class 22: PostgreSQL could not read a value as its column's type. */
function isDataError(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return ("code" in error && String(error.code).startsWith("22")) || isDataError(error.cause);
}

/** Walks by sort key, not by offset, so the loop may change or delete the rows that it is given. */
export async function* loadBatches(unsorted: Query, size: number): AsyncGenerator<Row[]> {
  const query = totallyOrdered(unsorted);
  const { order, limit = Number.POSITIVE_INFINITY } = query.options;
  let start: Position | undefined;
  for (let left = limit; left > 0; left -= size) {
    const batchSize = Math.min(size, left);
    const window = start ? { limit: undefined, offset: undefined } : { limit: batchSize };
    const loaded = await loadStretch(amend(query, window), stretchAfter(order, start, batchSize));
    if (loaded.length > 0) yield loaded.map(({ row }) => row);
    if (loaded.length < batchSize) return;
    start = loaded.at(-1)?.position;
  }
}
