import type { SQL } from "drizzle-orm";
import type { Condition } from "./conditions.js";
import { type Query } from "./state.js";
/** How to read all of some rows. */
export interface Guess {
    /** The lookups that are worth their index. */
    readonly indexed: readonly Condition[];
    /** With this many rows read, the guess was wrong. */
    readonly limit: number;
}
/**
 * Asks the sample how best to read all of `rows`. Gives nothing if capped passes seem quicker: because
 * the rows are many, or because those passes need only walk a short `period`.
 */
export declare function guessIfFew(rows: Query, sample: SQL, cap: number, period: readonly Condition[]): Promise<Guess | undefined>;
