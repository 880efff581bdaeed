import { guessIfFew } from "./guess.js";
import { isLookup, withLookups } from "./lookup.js";
import { pass, passOverEach, passOverLatest, weigh } from "./passes.js";
import { amend } from "./state.js";
import { primaryKeyOf } from "./tables.js";
import { selectsLatest, talliedRows } from "./tally.js";
/** Counts each slice of `rows`: from a tally, by reading them all, or by stopping at the cap. */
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
    const guess = sample ? await guessIfFew(rows, sample, cap) : { indexed: [], limit: cap + 1 };
    if (guess) {
        const { indexed, limit } = guess;
        // An index of this kind knows no order, so the page would have to read all of its rows again.
        const wanted = indexed.length > 0 && page && hasSingleKey(rows) ? page : undefined;
        const { read, values, keys } = await pass(amend(written(indexed), { limit }), slices, wanted);
        if (read < limit)
            return { counts: values.map(exactly), hint: keys ? { keys } : hint };
    }
    const found = tally && selectsLatest(tally, slices.flat())
        ? await passOverLatest(written(), slices, tally, cap)
        : await passOverEach(written(), slices, cap);
    const counts = found.map((value) => ({ value: Math.min(value, cap), isExact: value <= cap }));
    return { counts, hint };
}
function hasSingleKey({ model }) {
    return primaryKeyOf(model.table).length === 1;
}
function exactly(value) {
    return { value, isExact: true };
}
