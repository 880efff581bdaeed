// What `listFor` takes and gives. The result is plain data, so it can cross to a client component.
import type { RowOf } from "../relation/row-types";
import type { Translate } from "./choices";
import type { Count } from "./counts";
import type { FacetValue } from "./facet-request";
import type { ControlName, FilterName } from "./filter-types";
import type { ScopeArray } from "./params";
import type { Field } from "./query-string";

export interface ListOptions {
  /** How many rows a page has. By default, 20. */
  readonly size?: number | undefined;
  /** "cursor", the default, pages by `after=…` and `before=…`. "numbered" pages by `page=2`. */
  readonly paging?: "cursor" | "numbered" | undefined;
  /** "scopes", the default, reads `scopes[]=red`. "named" reads `color=red`. */
  readonly style?: "scopes" | "named" | undefined;
  /** Is given each label that the model declares, and each message about a bad value. */
  readonly translate?: Translate | undefined;
}

/** One page of a filtered list, with all that its form needs. Every link is a query string. */
export interface List<
  Row = unknown,
  Name extends string = string,
  Box extends string = never,
  Facet extends string = never,
> {
  readonly rows: Row[];
  readonly total: Count;
  /** The form's controls, in the order that the model declares them. */
  readonly controls: Control<Name>[];
  /** What a form must send besides its controls, to keep the rest of the address. */
  readonly hiddenFields: Field[];
  /** One for each filter that the address chose. */
  readonly chips: Chip[];
  readonly links: Links;
  /** What is wrong with the address, in sentences for the reader. The list leaves those parts out. */
  readonly problems: readonly string[];
  /** The names in the address that are no filter. */
  readonly ignored: readonly string[];
  /** The scopes that apply. `scopesFor(base, list.scopes)` gives the rows of every page. */
  readonly scopes: readonly ScopeArray[];
  /** The number beside each checkbox, by its scope's name. */
  readonly counts: Readonly<Record<Box, Count>>;
  /** The values that the matches have, by each facet's name. */
  readonly facets: Readonly<Record<Facet, FacetValue[]>>;
  /** Set if a filter can rank the rows and no sort is chosen. A large table may have too many to rank. */
  readonly ranking: "applied" | "skipped" | null;
}

/** The list of a model or a chain: `ListOf<typeof Task>`. */
export type ListOf<Base> = List<
  RowOf<Base>,
  ControlName<Base>,
  FilterName<Base, "box">,
  FilterName<Base, "facet">
>;

export type Control<Name extends string = string> =
  InputControl<Name> | RangeControl<Name> | ChoiceControl<Name>;

interface BaseControl<Name extends string> {
  /** The name that the model declares. A group's is its label in camel case. */
  readonly name: Name;
  readonly label: string;
  /** The link to the first page without this control's choices. */
  readonly clear: string;
}

export interface InputControl<Name extends string = string> extends BaseControl<Name> {
  readonly type: "text" | "search" | "number" | "date";
  /** Its key in the address, and so its input's `name`. */
  readonly field: string;
  /** What the address has, even if that was refused. */
  readonly value: string;
  readonly isInvalid: boolean;
  readonly maxLength: number;
}

export interface RangeControl<Name extends string = string> extends BaseControl<Name> {
  readonly type: "range";
  readonly inputs: InputControl[];
}

export interface ChoiceControl<Name extends string = string> extends BaseControl<Name> {
  readonly type: "checkbox" | "radio" | "select";
  /** Its key in the address, and so each input's `name`. */
  readonly field: string;
  readonly options: Option[];
}

export interface Option {
  /** A blank value stays out of the address. */
  readonly value: string;
  readonly label: string;
  /** The total with this as the control's choice, or its further one. Null if it was not counted. */
  readonly count: Count | null;
  readonly isChosen: boolean;
  /** Where choosing it leads, or for a ticked checkbox, unticking it. */
  readonly link: string;
}

export interface Chip {
  /** The filter in words, such as "Status: Done". */
  readonly label: string;
  readonly scope: ScopeArray;
  /** The link to the list without it. */
  readonly link: string;
}

export interface Links {
  readonly next: string | null;
  readonly previous: string | null;
  /** Null on the first page. */
  readonly first: string | null;
  /** The list with no filter and no sort. */
  readonly clear: string;
  /** With numbered paging: the first, the last and the nearby pages. */
  readonly pages: { readonly number: number; readonly link: string; readonly isCurrent: boolean }[];
}
