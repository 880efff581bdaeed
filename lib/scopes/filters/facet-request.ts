// What facets-postgres.ts and facets-grouped.ts, the two ways to count a facet, are asked and answer.
import type { Choice } from "./choices";
import type { Facet } from "./declaration";

export interface ListedFacet extends Facet {
  /** The place at which its list of values starts. */
  readonly offset?: number;
}

export interface FacetRequest extends ListedFacet {
  readonly chosen: readonly Choice[];
  /** Whether the chosen values are listed even if they come after the limit. */
  readonly keepsChosen: boolean | undefined;
}

export interface FacetValue {
  /** The filter's argument, as it is written in a URL. */
  readonly value: string;
  readonly label: string;
  /** The total that choosing this value gives. */
  readonly count: number;
  /** False if only some of the matches were read, so that `count` is a lower bound. */
  readonly isExact: boolean;
}
