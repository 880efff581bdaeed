import { desc, sql } from "drizzle-orm";
import { within } from "./compile.js";
import { termsFrom } from "./ordering.js";
import { countsOf, flagged, nameOfTable, selectRow } from "./passes.js";
import { amend } from "./state.js";
import { idColumnOf } from "./tables.js";
import { spansOf } from "./tally.js";
/**
 * Reads the latest rows of each of the tally's kinds, up to one past the cap. What a slice has of a
 * kind is its latest rows too, so either all of that is read, or more of it than the cap.
 */
export async function passOverLatest(walk) {
    return addUp(walk, [await readShare(walk, sql `true`)]);
}
/** The same, on two connections at once. PostgreSQL's own workers take too long to start. */
export async function passOverLatestInHalves(walk) {
    // A replica's snapshots can look alike and differ, so there one statement takes every kind.
    const share = sql `"~number" % (select case when pg_is_in_recovery() then 1 else 2 end)`;
    const [even, odd] = await Promise.all([
        readShare(walk, sql `${share} = 0`),
        readShare(walk, sql `${share} = 1`),
    ]);
    // A row that changed its kind between the two might be counted twice, or not at all.
    return odd.snapshot === even.snapshot ? addUp(walk, [odd, even]) : passOverLatest(walk);
}
function addUp({ slices, cap, findsKeys }, shares) {
    const values = slices.map((_, index) => shares.reduce((sum, share) => sum + (share.values[index] ?? 0), 0));
    const hasKeys = findsKeys && (values.at(-1) ?? 0) <= cap;
    const keys = shares.flatMap((share) => share.keys ?? []);
    return { values, hint: hasKeys ? { keys: `{${keys.join(",")}}` } : undefined };
}
async function readShare(walk, isInShare) {
    const { rows, slices, tally, start, cap, findsKeys } = walk;
    const ofKind = [
        ...tally.by.map((column, index) => sql `${column} = "~kinds".${sql.raw(`key_${index}`)}`),
        ...(start ? [sql `${tally.along} >= "~kinds"."~start"`] : []),
    ].map((test) => ({ kind: "sql", sql: test }));
    const order = termsFrom(rows.model.table, desc(tally.along));
    const latest = amend(within(rows, ofKind), { order, limit: cap + 1 });
    const fields = findsKeys
        ? { key: sql `${idColumnOf(rows.model.table)}`.as("row_key") }
        : undefined;
    const [snapshot, keys, _read, ...values] = await selectRow(rows, [
        sql `pg_current_snapshot()::text`,
        findsKeys ? keysOf(slices.length - 1, cap) : sql `null`,
        ...countsOf(slices),
    ], sql `${numberedKinds(walk)}, lateral ${flagged(latest, slices, fields)} where ${isInShare}`);
    return { snapshot, keys, values: values.map(Number) };
}
function numberedKinds({ rows, tally, start }) {
    const keys = tally.by.map((column, index) => sql `${column} as ${sql.raw(`key_${index}`)}`);
    const kind = sql.join([...tally.by], sql `, `);
    return sql `(select ${sql.join(keys, sql `, `)}, ${start ?? sql `null`} as "~start",
      row_number() over (order by ${kind}) as "~number"
    from ${spansOf(tally, [])} as ${nameOfTable(rows)} group by ${kind}) as "~kinds"`;
}
/** Leaves off the braces, so that the keys of several shares can be joined. */
function keysOf(slice, cap) {
    const inSlice = sql.raw(`filter (where in_${slice})`);
    const printed = sql `(array_agg(row_key) ${inSlice})::text`;
    return sql `case when count(*) ${inSlice} <= ${cap} then left(substr(${printed}, 2), -1) end`;
}
