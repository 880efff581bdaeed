import type { SQL } from "drizzle-orm";
import type { PageHint, Stretch } from "./paging.js";
import { type Slice } from "./passes.js";
import { type Query } from "./state.js";
import { type Tally } from "./tally.js";
/** How a model keeps `countsFor` quick on a large table. */
export interface Counting {
    /** A count that no tally covers may stop here. */
    readonly cap: number;
    readonly tally?: Tally;
    /** A few of the table's rows, each with the `weight` of those it stands for. It only guides. */
    readonly sample?: SQL;
}
export interface Count {
    readonly value: number;
    /** False when counting stopped at a cap, so that there are more than `value`. */
    readonly isExact: boolean;
}
interface Counted {
    readonly counts: Count[];
    readonly hint?: PageHint | undefined;
}
/**
 * Counts each slice of `rows`: from a tally, by reading them all, or by stopping at the cap.
 * The `page` that will be loaded next is a part of the last slice.
 */
export declare function countSlices(rows: Query, slices: Slice[], page?: Stretch): Promise<Counted>;
export {};
