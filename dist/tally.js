import { sql } from "drizzle-orm";
import { boundOf } from "./bounds.js";
import { columnOf } from "./conditions.js";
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
/** Conditions on `along` alone, outside which no row is in any slice of the rows that meet `where`. */
export function periodOf({ along }, where, slices) {
    const start = boundOf(along, "lower", [{ kind: "any", branches: slices }]);
    const period = where.filter((condition) => columnOf(condition) === along);
    return start ? [...period, { kind: "sql", sql: sql `${along} >= ${start}` }] : period;
}
/** The conditions, with each OR taken apart. */
function partsOf(conditions) {
    return conditions.flatMap((each) => (each.kind === "any" ? partsOf(each.branches.flat()) : each));
}
