import { within } from "./compile.js";
import { guessIfFew } from "./guess.js";
import { isLookup, withLookups } from "./lookup.js";
import { pass, passOverEach, passOverLatest, weigh } from "./passes.js";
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
    const guess = sample
        ? await guessIfFew(rows, sample, cap, period)
        : { indexed: [], limit: cap + 1 };
    if (guess) {
        const { indexed, limit } = guess;
        // An index of this kind knows no order, so the page would have to read all of its rows again.
        const wanted = findsKeys && indexed.length > 0 ? page : undefined;
        const { read, values, keys } = await pass(amend(written(indexed), { limit }), slices, wanted);
        if (read < limit)
            return { counts: values.map(exactly), hint: keys ? { keys } : hint };
    }
    const capped = (value) => ({ value: Math.min(value, cap), isExact: value <= cap });
    if (!walked)
        return { counts: (await passOverEach(written(), slices, cap)).map(capped), hint };
    const listed = findsKeys && hint ? slices.at(-1) : undefined;
    const latest = within(written(), period);
    const { values, keys } = await passOverLatest(latest, slices, walked, cap, listed);
    return { counts: values.map(capped), hint: keys ? { keys } : hint };
}
function hasSingleKey({ model }) {
    return primaryKeyOf(model.table).length === 1;
}
function exactly(value) {
    return { value, isExact: true };
}
