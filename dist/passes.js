import { getTableName, sql } from "drizzle-orm";
import { compile, conditionOf, within } from "./compile.js";
import { allOf } from "./conditions.js";
import { amend, connectionOf } from "./state.js";
export async function pass(rows, slices) {
    const [read, ...values] = await selectRow(rows, countsOf(slices), flagged(rows, slices));
    return { read: Number(read), values: values.map(Number) };
}
/** `rows`, each with whether it is in each slice. */
export function flagged(rows, slices, more) {
    const flags = slices.map((slice, index) => [index, allOf(slice).as(`in_${index}`)]);
    const isRow = sql `true`.as("is_row");
    return sql `${compile(rows, { isRow, ...Object.fromEntries(flags), ...more })} as scoped`;
}
/** The number of all the flagged rows, and then of each slice. */
export function countsOf(slices) {
    const counts = slices.map((_, index) => `count(*) filter (where in_${index})`);
    return ["count(is_row)", ...counts].map(sql.raw);
}
export async function weigh(rows, weighted, slices) {
    const sums = slices.map((slice) => sql `sum(weight) filter (where ${allOf(slice)})`);
    return (await selectRow(rows, sums, inPlaceOfTable(rows, weighted))).map(Number);
}
/** Slices overlap, so a pass over a narrow one often shows that the wider ones pass the cap too. */
export async function passOverEach(rows, slices, cap) {
    const found = new Map();
    for (const slice of slices.toSorted((one, other) => other.length - one.length)) {
        if (found.has(slice))
            continue;
        const others = slices.filter((each) => each !== slice && !found.has(each));
        const { values, read } = await pass(amend(within(rows, slice), { limit: cap + 1 }), others);
        found.set(slice, read);
        for (const [index, other] of others.entries()) {
            if ((values[index] ?? 0) > cap)
                found.set(other, cap + 1);
        }
    }
    return slices.map((slice) => found.get(slice) ?? 0);
}
/** Under the table's name, other rows answer to the same conditions. */
function inPlaceOfTable(rows, others) {
    return sql `${others} as ${nameOfTable(rows)} where ${conditionOf(rows) ?? sql `true`}`;
}
export function nameOfTable({ model }) {
    return sql.identifier(getTableName(model.table));
}
export async function selectRow(rows, values, source) {
    const fields = Object.fromEntries(values.map((value, index) => [index, sql `${value}`]));
    const [row = {}] = await connectionOf(rows).select(fields).from(source);
    return Object.values(row);
}
