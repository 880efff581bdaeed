import { type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Condition } from "./conditions.js";
declare const SIDES: {
    lower: {
        kinds: string[];
        tightest: string;
        loosest: string;
    };
    upper: {
        kinds: string[];
        tightest: string;
        loosest: string;
    };
};
/**
 * A value that `column` never passes in a row that meets `conditions`, if they set one on that side.
 * PostgreSQL finds no such bound in an OR, and so cannot end its walk along an index there.
 */
export declare function boundOf(column: PgColumn, side: keyof typeof SIDES, conditions: readonly Condition[]): SQL | undefined;
export {};
