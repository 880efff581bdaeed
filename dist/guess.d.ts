import { type SQL } from "drizzle-orm";
import type { Condition } from "./conditions.js";
import type { Reach } from "./latest.js";
import { type Query } from "./state.js";
export interface Guess {
    /** How to read all of the rows, if that seems quicker than capped passes. */
    readonly whole?: {
        /** The lookups that are worth their index. */
        readonly indexed: readonly Condition[];
        /** With this many rows read, the guess was wrong. */
        readonly limit: number;
    };
    readonly isSparse: boolean;
}
/** Asks the sample how best to count `rows`. Capped passes would be a walk, if it has a `reach`. */
export declare function guessFrom(sample: SQL, rows: Query, cap: number, reach: Reach | undefined): Promise<Guess>;
