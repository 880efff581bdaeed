import { type ScopeRequest } from "./choices.js";
import { type Count } from "./counting.js";
import { type PageHint, type PageRequest } from "./paging.js";
import { type Filterable } from "./scopes-for.js";
export interface Counts {
    readonly total: Count;
    /** By each checkbox's URL name: how many rows it selects under the other groups' filters. */
    readonly boxes: Readonly<Record<string, Count>>;
    /** What counting learnt that will speed up the page that was named. Pass it on to `page`. */
    readonly hint?: PageHint;
}
/**
 * The total of `scopesFor(base, request)`, and the number beside each checkbox. Name the `page` that
 * will be loaded next, and it may not have to search for its rows.
 */
export declare function countsFor(base: Filterable, request?: ScopeRequest, page?: PageRequest): Promise<Counts>;
