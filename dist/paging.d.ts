import type { Condition } from "./conditions.js";
import { type Position } from "./cursor.js";
import { type OrderTerm } from "./ordering.js";
import { type Query, type Row } from "./state.js";
export interface PageRequest {
    readonly size: number;
    /** The `next` of the page before. */
    readonly after?: string | null | undefined;
    /** The `previous` of the page after. */
    readonly before?: string | null | undefined;
    /**
     * Sorts all the rows, and does not look for them along the order's index. That is quicker if they
     * are few, and PostgreSQL wrongly expects to meet them early.
     */
    readonly isFew?: boolean;
    /** What `countsFor` gave when it was asked about this same page of these same rows. */
    readonly hint?: PageHint | undefined;
}
/** Says that the page needs no lookup's index, as its rows are known, or are easily met. */
export interface PageHint {
    /** Primary keys that include those of its rows, as PostgreSQL prints an array. */
    readonly keys?: string;
    /** Where the last of those rows stood, if the keys stop there and more rows may follow. */
    readonly end?: Position | undefined;
    /** The rows pass the cap, so that a walk along the order's index soon fills a page. */
    readonly isMany?: boolean;
}
/** The rows that one statement reads: the first `limit` in `order` of those that meet `where`. */
export interface Stretch {
    readonly where: readonly Condition[];
    readonly order: readonly OrderTerm[];
    readonly limit: number;
}
export interface Page<Item> {
    readonly rows: Item[];
    readonly next: string | null;
    readonly previous: string | null;
}
/** What is read for a page. One row more than the page holds tells whether another follows. */
export declare function stretchOfPage(query: Query, { size, after, before }: PageRequest): Stretch;
/** Only PostgreSQL can tell that a well-formed cursor holds a bad value. */
export declare function blamingCursor<Result>(work: Promise<Result>, page?: PageRequest): Promise<Result>;
export declare function loadPage(unsorted: Query, request: PageRequest): Promise<Page<Row>>;
/** Walks by sort key, not by offset, so the loop may change or delete the rows that it is given. */
export declare function loadBatches(unsorted: Query, size: number): AsyncGenerator<Row[]>;
