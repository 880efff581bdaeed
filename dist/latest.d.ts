import { type SQL } from "drizzle-orm";
import { type Pass, type Slice } from "./passes.js";
import { type Query } from "./state.js";
import { type Tally } from "./tally.js";
/** How far back a walk along a tally's index may have to go. */
export interface Reach {
    readonly tally: Tally;
    /** From `startOfKind`. */
    readonly start: SQL | undefined;
}
export interface Walk extends Reach {
    readonly rows: Query;
    readonly slices: Slice[];
    readonly cap: number;
    /** Asks for every primary key of the last slice, if that has no more rows than the cap. */
    readonly findsKeys: boolean;
}
type Found = Omit<Pass, "read">;
/**
 * Reads the latest rows of each of the tally's kinds, up to one past the cap. What a slice has of a
 * kind is its latest rows too, so either all of that is read, or more of it than the cap.
 */
export declare function passOverLatest(walk: Walk): Promise<Found>;
/** The same, on two connections at once. PostgreSQL's own workers take too long to start. */
export declare function passOverLatestInHalves(walk: Walk): Promise<Found>;
export {};
