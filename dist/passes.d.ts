import { type Name, type SQL } from "drizzle-orm";
import { type Condition } from "./conditions.js";
import type { Fields } from "./options.js";
import type { PageHint } from "./paging.js";
import { type Query } from "./state.js";
/** The conditions for a part of some rows that is to be counted. */
export type Slice = readonly Condition[];
export interface Pass {
    readonly read: number;
    /** How many of the rows that were read are in each slice. */
    readonly values: number[];
    readonly hint?: PageHint | undefined;
}
export declare function pass(rows: Query, slices: Slice[]): Promise<Pass>;
/** `rows`, each with whether it is in each slice. */
export declare function flagged(rows: Query, slices: Slice[], more?: Fields): SQL;
/** The number of all the flagged rows, and then of each slice. */
export declare function countsOf(slices: Slice[]): SQL[];
export declare function weigh(rows: Query, weighted: SQL, slices: Slice[]): Promise<number[]>;
/** Slices overlap, so a pass over a narrow one often shows that the wider ones pass the cap too. */
export declare function passOverEach(rows: Query, slices: Slice[], cap: number): Promise<number[]>;
export declare function nameOfTable({ model }: Query): Name;
export declare function selectRow(rows: Query, values: SQL[], source: SQL): Promise<unknown[]>;
