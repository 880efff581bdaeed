import { passFinding } from "./finding.js";
import { guessFrom } from "./guess.js";
import { passOverLatest, passOverLatestInHalves } from "./latest.js";
import { isLookup, withLookups } from "./lookup.js";
import { pass, passOverEach, weigh } from "./passes.js";
import { amend } from "./state.js";
import { primaryKeyOf } from "./tables.js";
import { selectsLatest, startOfKind, talliedRows } from "./tally.js";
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
    const choosesForms = sample !== undefined && where.some(isLookup);
    const usingIndexesOf = (indexed) => choosesForms ? amend(rows, { where: withLookups(where, indexed) }) : rows;
    const keyless = choosesForms ? {} : undefined;
    const stretch = choosesForms && hasSingleKey(rows) ? page : undefined;
    const byLatest = tally && selectsLatest(tally, slices.flat()) ? tally : undefined;
    const reach = byLatest && { tally: byLatest, start: startOfKind(byLatest, slices) };
    const { whole, isSparse } = sample
        ? await guessFrom(sample, rows, cap, reach)
        : { whole: { indexed: [], limit: cap + 1 }, isSparse: false };
    if (whole) {
        const { indexed, limit } = whole;
        const all = amend(usingIndexesOf(indexed), { limit });
        // A lookup's index knows no order, so the page would have to read all of its rows again.
        const found = await (stretch && indexed.length > 0
            ? passFinding(all, slices, stretch)
            : pass(all, slices));
        if (found.read < limit)
            return { counts: found.values.map(exactly), hint: found.hint ?? keyless };
    }
    const byRow = usingIndexesOf([]);
    const { values, hint = keyless } = reach
        ? await (isSparse ? passOverLatestInHalves : passOverLatest)({
            ...reach,
            rows: byRow,
            slices,
            cap,
            findsKeys: stretch !== undefined,
        })
        : { values: await passOverEach(byRow, slices, cap) };
    const counts = values.map((value) => ({ value: Math.min(value, cap), isExact: value <= cap }));
    const isMany = choosesForms && counts.at(-1)?.isExact === false;
    return { counts, hint: isMany ? { isMany } : hint };
}
function hasSingleKey({ model }) {
    return primaryKeyOf(model.table).length === 1;
}
function exactly(value) {
    return { value, isExact: true };
}
