import { type SQL, type SQLWrapper } from "drizzle-orm";
import type { Condition } from "./conditions.js";
/** Ways to write one condition. Each must select the very same rows. */
export interface LookupForms {
    /** The form that an index of its own answers, such as a GIN index. */
    readonly byIndex: SQL;
    /** The form that is quickest to test on a row at hand. */
    readonly byRow: SQL;
    /** For a query that has asked no sample. It is `byIndex`, unless given. */
    readonly usual?: SQL;
}
export declare class Lookup implements SQLWrapper {
    readonly forms: LookupForms;
    constructor(forms: LookupForms);
    getSQL(): SQL;
}
/**
 * A condition for `where`, which `countsFor` writes in whichever form suits how common it is.
 * @example lookup({ byIndex: sql`sizes @> array[${size}]`, byRow: sql`${size} = any(sizes)` })
 */
export declare function lookup(forms: LookupForms): Lookup;
export declare function isLookup(condition: Condition): condition is {
    kind: "sql";
    sql: Lookup;
};
/** The same conditions, with those of `indexed` in their index's form, and other lookups by row. */
export declare function withLookups(conditions: readonly Condition[], indexed?: readonly Condition[]): Condition[];
/**
 * The same conditions, with each lookup by row and in words that PostgreSQL takes to hold for half of
 * the rows. Its own guess can be a hundred times too low, and it then sorts where it should walk.
 */
export declare function withCommonLookups(conditions: readonly Condition[]): Condition[];
