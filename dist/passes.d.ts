import { type SQL } from "drizzle-orm";
import { type Condition } from "./conditions.js";
import type { Stretch } from "./paging.js";
import { type Query } from "./state.js";
import { type Tally } from "./tally.js";
/** The conditions for a part of some rows that is to be counted. */
export type Slice = readonly Condition[];
interface Pass {
    readonly read: number;
    /** How many of the rows that were read are in each slice. */
    readonly values: number[];
    /** Primary keys that include all of a page's, as PostgreSQL prints an array. */
    readonly keys: string | undefined;
}
export declare function pass(rows: Query, slices: Slice[], stretch?: Stretch): Promise<Pass>;
export declare function weigh(rows: Query, weighted: SQL, slices: Slice[]): Promise<number[]>;
/**
 * Reads the latest rows of each of the tally's kinds, up to one past the cap. What a slice has of a
 * kind is its latest rows too, so either all of that is read, or more of it than the cap.
 * If the slice `listed` is read whole, it also gives that slice's primary keys.
 */
export declare function passOverLatest(rows: Query, slices: Slice[], tally: Tally, cap: number, listed?: Slice): Promise<Omit<Pass, "read">>;
/** Slices overlap, so a pass over a narrow one often shows that the wider ones pass the cap too. */
export declare function passOverEach(rows: Query, slices: Slice[], cap: number): Promise<number[]>;
export {};
