import { sql } from "drizzle-orm";
import { isLookup, withLookups } from "./lookup.js";
import { weigh } from "./passes.js";
import { amend } from "./state.js";
/** For one condition with up to this many times the cap, reading every match beats capped passes. */
const FEW = 10;
/** Reading a row takes about as long as gathering this many entries from an index. */
const ENTRIES_PER_ROW = 4;
/** And about as long as testing this many entries along the tally's index. */
const STEPS_PER_ROW = 16;
/** With under one match in this many rows, a walk to the cap is long. */
const SPARSE = 20;
/** Asks the sample how best to count `rows`. Capped passes would be a walk, if it has a `reach`. */
export async function guessFrom(sample, rows, cap, reach) {
    const { where } = rows.options;
    const lookups = where.filter(isLookup);
    const others = where.filter((condition) => !isLookup(condition));
    const parts = lookups.length > 0 ? [...lookups.map((each) => [each]), others] : [];
    // An index is taken to serve the other conditions, so a walk meets only the rows that pass them.
    const met = reach ? [...others, ...sinceStart(reach)] : [];
    const slices = [[], met, where, ...parts].map((conditions) => withLookups(conditions));
    const [table = 0, walked = 0, matching = 0, ...sizes] = await weigh(amend(rows, { where: [] }), sample, slices);
    // `sizes` has each lookup's, and then that of the other conditions together.
    const rarest = sizes.length > 0 ? Math.min(...sizes) : matching;
    const few = FEW * cap;
    const isSparse = walked > few && table > SPARSE * matching;
    // Reading all takes time in step with `rarest`, and reaching the cap in step with 1 / `matching`.
    // The two are level where both are `few`.
    if (rarest * matching > few ** 2)
        return { isSparse };
    const isWorthItsIndex = (size = 0) => table > few && size <= ENTRIES_PER_ROW * rarest;
    const indexed = lookups.filter((_, index) => isWorthItsIndex(sizes[index]));
    const isShort = reach !== undefined && walked < STEPS_PER_ROW * rarest;
    if (indexed.length > 0 && isShort)
        return { isSparse };
    return { whole: { indexed, limit: 2 * few }, isSparse };
}
function sinceStart({ tally, start }) {
    return start ? [{ kind: "sql", sql: sql `${tally.along} >= ${start}` }] : [];
}
