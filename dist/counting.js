import { within } from "./compile.js";
import { guessFrom } from "./guess.js";
import { passOverLatest, passOverLatestInHalves } from "./latest.js";
import { isLookup, withLookups } from "./lookup.js";
import { pass, passOverEach, weigh } from "./passes.js";
import { amend } from "./state.js";
import { primaryKeyOf } from "./tables.js";
import { periodOf, selectsLatest, talliedRows } from "./tally.js";
/**
 * Counts each slice of `rows`: from a tally, by reading them all, or by stopping at the cap.
 * The `page` that will be loaded next is a part of the last slice.
 */
export async function countSlices(rows, slices, page) {
    const { counting } = rows.model;
    if (!counting)
        return { counts: (await pass(rows, slices)).values.map(exactly) };
    const { cap } = counting;
    const { where, joins } = rows.options;
    // A tally or a sample stands in for the table alone.
    const { tally, sample } = joins.length === 0 ? counting : {};
    const tallied = talliedRows(tally, [where, ...slices].flat());
    if (tallied)
        return { counts: (await weigh(rows, tallied, slices)).map(exactly) };
    // Only a sample can tell which form of a lookup is the better.
    const written = (indexed) => sample ? amend(rows, { where: withLookups(where, indexed) }) : rows;
    const hint = sample && where.some(isLookup) ? {} : undefined;
    const findsKeys = page !== undefined && hasSingleKey(rows);
    const walked = tally && selectsLatest(tally, slices.flat()) ? tally : undefined;
    const period = walked ? periodOf(walked, where, slices) : [];
    const { whole, isSparse } = sample
        ? await guessFrom(sample, rows, cap, period)
        : { whole: { indexed: [], limit: cap + 1 }, isSparse: false };
    if (whole) {
        const { indexed, limit } = whole;
        // An index of this kind knows no order, so the page would have to read all of its rows again.
        const wanted = findsKeys && indexed.length > 0 ? page : undefined;
        const { read, values, keys } = await pass(amend(written(indexed), { limit }), slices, wanted);
        if (read < limit)
            return { counts: values.map(exactly), hint: keys ? { keys } : hint };
    }
    const capped = (value) => ({ value: Math.min(value, cap), isExact: value <= cap });
    if (!walked)
        return { counts: (await passOverEach(written(), slices, cap)).map(capped), hint };
    const { values, keys } = await (isSparse ? passOverLatestInHalves : passOverLatest)({
        rows: within(written(), period),
        slices,
        tally: walked,
        cap,
        findsKeys: findsKeys && hint !== undefined,
    });
    return { counts: values.map(capped), hint: keys ? { keys } : hint };
}
function hasSingleKey({ model }) {
    return primaryKeyOf(model.table).length === 1;
}
function exactly(value) {
    return { value, isExact: true };
}
