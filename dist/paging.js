import { sql } from "drizzle-orm";
import { wholeNumber } from "./chain.js";
import { within } from "./compile.js";
import { decodeCursor, encodeCursor, isAfter, orderStamp, positionFields, UNREADABLE_CURSOR, } from "./cursor.js";
import { FilterError } from "./errors.js";
import { load } from "./loading.js";
import { withCommonLookups, withLookups } from "./lookup.js";
import { reversed, totalOrder } from "./ordering.js";
import { amend } from "./state.js";
import { idColumnOf } from "./tables.js";
function stretchAfter(order, start, limit) {
    return { where: start ? [{ kind: "sql", sql: isAfter(order, start) }] : [], order, limit };
}
async function loadStretch(query, stretch, isFew = false) {
    const { where, order, limit } = stretch;
    const sorted = amend(within(query, where), {
        order: isFew ? order.map(unindexed) : order,
        limit,
    });
    const loaded = await load(sorted, positionFields(order));
    return loaded.map(({ row, extras }) => ({ row, position: extras }));
}
/** The same order, in words that match no index. */
function unindexed(term) {
    return { ...term, by: sql `coalesce(${term.by})` };
}
function totallyOrdered(query) {
    return amend(query, { order: totalOrder(query.model.table, query.options.order) });
}
/** What is read for a page. One row more than the page holds tells whether another follows. */
export function stretchOfPage(query, { size, after, before }) {
    wholeNumber("The page size", size, 1);
    if (after && before)
        throw new FilterError("Give either `after` or `before`, not both.");
    const { order } = totallyOrdered(query).options;
    const cursor = after || before;
    const start = cursor ? decodeCursor(cursor, orderStamp(order), order.length) : undefined;
    return stretchAfter(before ? reversed(order) : order, start, size + 1);
}
/** Only PostgreSQL can tell that a well-formed cursor holds a bad value. */
export function blamingCursor(work, page) {
    return work.catch((error) => {
        const hasCursor = page?.after || page?.before;
        throw hasCursor && isDataError(error) ? new FilterError(UNREADABLE_CURSOR) : error;
    });
}
/** Every condition is still tested, as a row may have changed since its key was found. */
function following({ keys, isMany }, query) {
    const { where } = query.options;
    const byRow = amend(query, { where: isMany ? withCommonLookups(where) : withLookups(where) });
    if (!keys)
        return byRow;
    return within(byRow, [
        { kind: "sql", sql: sql `${idColumnOf(query.model.table)} = any(${keys})` },
    ]);
}
/** Whether the rows that were found still fill the stretch that `hint` saw, and so leave no gap. */
function isStillTrue(hint, found, { limit }) {
    return !hint?.end || JSON.stringify(found[limit - 1]?.position) === JSON.stringify(hint.end);
}
export async function loadPage(unsorted, request) {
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
    const cursorAt = (edge) => edge ? encodeCursor(stamp, edge.position) : null;
    return {
        rows: page.map(({ row }) => row),
        next: before || hasMore ? cursorAt(page.at(-1)) : null,
        previous: (before ? hasMore : after) ? cursorAt(page[0]) : null,
    };
}
/** SQLSTATE class 22: PostgreSQL could not read a value as its column's type. */
function isDataError(error) {
    if (!(error instanceof Error))
        return false;
    return ("code" in error && String(error.code).startsWith("22")) || isDataError(error.cause);
}
/** Walks by sort key, not by offset, so the loop may change or delete the rows that it is given. */
export async function* loadBatches(unsorted, size) {
    const query = totallyOrdered(unsorted);
    const { order, limit = Number.POSITIVE_INFINITY } = query.options;
    let start;
    for (let left = limit; left > 0; left -= size) {
        const batchSize = Math.min(size, left);
        const window = start ? { limit: undefined, offset: undefined } : { limit: batchSize };
        const loaded = await loadStretch(amend(query, window), stretchAfter(order, start, batchSize));
        if (loaded.length > 0)
            yield loaded.map(({ row }) => row);
        if (loaded.length < batchSize)
            return;
        start = loaded.at(-1)?.position;
    }
}
