import type { Filter } from "./filters.js";
import { type Params, type ScopeArray } from "./params.js";
export declare const MAX_SCOPES = 50;
export declare const MAX_ARGUMENT_LENGTH = 200;
/** A filter that a URL asked for, with its checked argument. */
export interface Choice {
    readonly filter: Filter;
    readonly scope: ScopeArray;
    readonly args: readonly unknown[];
}
export interface Choices {
    readonly chosen: readonly Choice[];
    /** Names that are no filter, or that came with an argument too many or too few. */
    readonly ignored: readonly string[];
    /** What is wrong with the request, in sentences for whoever sent it. */
    readonly problems: readonly string[];
}
export type ScopeRequest = Params | readonly ScopeArray[];
/** Sorts what a URL asks for into the usable, the unknown and the wrong. Never throws. */
export declare function chooseFilters({ filters }: {
    readonly filters: readonly Filter[];
}, request: ScopeRequest): Choices;
/** The choice of a filter that takes no argument. */
export declare function choiceOf(filter: Filter): Choice;
/**
 * The choices as the links of a chain, defaults last. The ticked boxes of a group share one link,
 * as alternatives; every other choice is a link of its own.
 */
export declare function linksOf(chosen: readonly Choice[], filters: readonly Filter[]): Choice[][];
