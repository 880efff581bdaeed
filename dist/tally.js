import { sql } from "drizzle-orm";
import { boundOf } from "./bounds.js";
import { allOf, columnOf } from "./conditions.js";
/** Whether the tally can answer all of `conditions` exactly. */
export function covers({ by, along }, conditions) {
    return partsOf(conditions).every((part) => {
        if ("value" in part && part.column === along)
            return true;
        return ("value" in part || part.kind === "in") && by.includes(part.column);
    });
}
/** The tally's rows, if it covers `conditions`. */
export function talliedRows(tally, conditions) {
    if (!tally || !covers(tally, conditions))
        return undefined;
    const bounds = partsOf(conditions).flatMap((part) => "value" in part && part.column === tally.along ? [part.value] : []);
    return spansOf(tally, [...new Set(bounds)]);
}
export function spansOf(tally, bounds) {
    const values = bounds.map((bound) => sql.param(bound, tally.along));
    const type = sql.raw(tally.along.getSQLType());
    return tally.rows(sql `array[${sql.join(values, sql `, `)}]::${type}[]`);
}
/** Whether `conditions`, with any row that they select, select every later row of its kind. */
export function selectsLatest(tally, conditions) {
    const { by, along } = tally;
    const hasKinds = by.length > 0 && [...by, along].every(({ notNull }) => notNull);
    const bounds = partsOf(conditions).filter((part) => columnOf(part) === along);
    const isFromBelow = bounds.every(({ kind }) => kind === "gt" || kind === "gte");
    return hasKinds && covers(tally, conditions) && isFromBelow;
}
/**
 * The value of `along` before which no row of a kind is in any of `slices`, if they all have a start.
 * It is an expression of the `by` columns, and null for a kind that is in none.
 */
export function startOfKind({ by, along }, slices) {
    const starts = [];
    for (const slice of slices) {
        const start = boundOf(along, "lower", slice);
        if (!start)
            return undefined;
        const ofKind = slice.filter((condition) => by.some((each) => each === columnOf(condition)));
        starts.push(sql `case when ${allOf(ofKind)} then ${start} end`);
    }
    return sql `least(${sql.join(starts, sql `, `)})`;
}
/** The conditions, with each OR taken apart. */
function partsOf(conditions) {
    return conditions.flatMap((each) => (each.kind === "any" ? partsOf(each.branches.flat()) : each));
}
