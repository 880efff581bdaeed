import { type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { type Condition } from "./conditions.js";
/**
 * Counts that the database keeps up to date, so that counting need not read the rows. Capped counts
 * read the latest rows of each of its kinds, and want an index on the `by` columns and then `along`.
 */
export interface Tally {
    /** The columns whose every value is counted apart. Rows that agree in them are of one kind. */
    readonly by: readonly PgColumn[];
    /** The column that is counted in spans, such as days. */
    readonly along: PgColumn;
    /**
     * Rows with those columns and a `weight`, which stand for the whole table. None of them may
     * stand for rows on both sides of any of `bounds`, an SQL array of values of `along`.
     */
    rows(bounds: SQL): SQL;
}
/** Whether the tally can answer all of `conditions` exactly. */
export declare function covers({ by, along }: Tally, conditions: readonly Condition[]): boolean;
/** The tally's rows, if it covers `conditions`. */
export declare function talliedRows(tally: Tally | undefined, conditions: readonly Condition[]): SQL | undefined;
export declare function spansOf(tally: Tally, bounds: unknown[]): SQL;
/** Whether `conditions`, with any row that they select, select every later row of its kind. */
export declare function selectsLatest(tally: Tally, conditions: readonly Condition[]): boolean;
/**
 * The value of `along` before which no row of a kind is in any of `slices`, if they all have a start.
 * It is an expression of the `by` columns, and null for a kind that is in none.
 */
export declare function startOfKind({ by, along }: Tally, slices: readonly (readonly Condition[])[]): SQL | undefined;
