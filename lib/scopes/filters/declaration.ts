import type { SQLWrapper } from "drizzle-orm";
import type { Body } from "../relation/options";
import { fail } from "../sql/errors";
import { sentenceCase, snakeCase, splitAtEveryCapital } from "./names";
import type { Parser } from "./parsers";
import { type ArgumentSchema, argumentOf, type Schema } from "./schemas";

/** Filters that a form shows together. Groups of one kind with the same label are one group. */
export interface FilterGroup {
  readonly label: string;
  readonly control: "checkbox" | "radio";
}

/**
 * A group whose ticked boxes widen the result: they are joined by OR.
 * @example .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
 */
export function checkboxes(label: string): FilterGroup {
  return { label, control: "checkbox" };
}

/** Tells the compiler that a group's filters have no counts. The property is never set. */
export interface RadioGroup extends FilterGroup {
  readonly hasNoCounts?: true;
}

/**
 * A group of sorts. When a URL names several, they apply in the URL's order.
 * @example .filter("byName", { group: radioButtons("Sort") }, (shirts) => shirts.order("name"))
 */
export function radioButtons(label: string): RadioGroup {
  return { label, control: "radio" };
}

export interface ChoiceFilterOptions<Group = FilterGroup, Link = "link"> {
  /** By default, the scope's name in words. */
  readonly label?: string;
  /** Without a group, the filter is a checkbox on its own. */
  readonly group?: Group;
  /** Applies after the chosen radio buttons, and shows as checked when there are none. */
  readonly isDefault?: boolean;
  /** A "link" filter has no checkbox, and so no count: links set it. */
  readonly control?: Link;
}

export interface ArgumentFilterOptions<Argument> {
  readonly label?: string;
  /** Checks the text from the URL, and turns it into the scope's argument. */
  readonly argument: Schema<Argument>;
  /** The form's input, "text" by default. A "link" filter has none: links set it. */
  readonly control?: "text" | "search" | "number" | "date" | "link";
  /**
   * How well a row matches, given each argument that the address has for this filter. Unless a sort
   * is chosen, `listFor` puts the highest first.
   */
  rank?(args: Argument[]): SQLWrapper;
}

export type FilterOptions = Omit<ChoiceFilterOptions, "control" | "label"> &
  Partial<Omit<ArgumentFilterOptions<unknown>, "label">> & { readonly label?: string | undefined };

/** Which of a facet's values to list. */
export interface FacetListing {
  /** "commonest" by default. The others sort by value. */
  readonly order?: "commonest" | "asc" | "desc" | undefined;
  readonly limit?: number | undefined;
}

/** Where a filter's values come from, and how they are offered. */
export interface Facet extends FacetListing {
  /** The column or expression that has the values. Of an array column, they are its elements. */
  readonly values: SQLWrapper;
  /** What a form calls each value. By default, the value itself. */
  readonly labels?: SQLWrapper | undefined;
  /** The association whose rows have the values, if the model's own rows do not. */
  readonly association?: string | undefined;
  /** Whether choosing a value takes the place of the chosen one. Otherwise it narrows further. */
  readonly replaces?: boolean | undefined;
  /** Whether several values can be chosen, and select the rows that have any of them. */
  readonly multiple?: boolean | undefined;
  /** Every value that an enum or a boolean can have. A form offers them all. */
  readonly allValues?: readonly string[] | undefined;
  /** The labels that the model gives, where `labels` has those from the database. */
  readonly fixedLabels?: ReadonlyMap<string, string> | undefined;
}

/** What a facet's declaration says besides its argument. */
export interface FacetSource<
  Association extends string = string,
  Multiple extends boolean = boolean,
> extends Omit<Facet, "labels" | "allValues" | "fixedLabels"> {
  readonly label?: string;
  readonly multiple?: Multiple | undefined;
  /** What a form calls each value: a column, an expression, or an object from value to label. */
  readonly labels?: SQLWrapper | Readonly<Record<string, string>> | undefined;
  readonly association?: Association;
}

export interface FacetOptions<
  Argument,
  Association extends string = string,
  Multiple extends boolean = boolean,
> extends FacetSource<Association, Multiple>,
    ArgumentFilterOptions<Argument> {}

/** A scope that a URL can reach. */
export interface Filter {
  /** The scope's name in code: `withTitle`. */
  readonly scope: string;
  /** Its name in a URL: `with_title`. */
  readonly name: string;
  readonly label: string;
  readonly control: FilterGroup["control"] | NonNullable<FilterOptions["control"]>;
  readonly group: FilterGroup | undefined;
  readonly argument: ArgumentSchema | undefined;
  readonly isDefault: boolean;
  /** Whether it is a checkbox that was declared in no group, so that `group` holds it alone. */
  readonly isAlone?: boolean;
  /** Reads the argument, if there is no schema for it. */
  readonly parse?: Parser | undefined;
  readonly rank?: ArgumentFilterOptions<unknown>["rank"];
  readonly facet?: Facet;
  /** The range of which it is one end. */
  readonly range?: { readonly name: string; readonly label: string };
  readonly sort?: {
    readonly options: readonly { readonly value: string; readonly label: string }[];
    readonly byDefault: string | undefined;
  };
}

/** All that a model needs to add a filter. */
export interface Declaration {
  readonly scope: string;
  /** The text that its name and label are made from, if not `scope`. */
  readonly source?: string;
  readonly options: FilterOptions;
  readonly extras?: Pick<Filter, "parse" | "facet" | "range" | "sort">;
  readonly body: Body;
}

export function declareFilter(
  { scope, source = scope, options, extras }: Declaration,
  declared: readonly Filter[],
): Filter {
  const { label = sentenceCase(source), argument, rank, isDefault = false } = options;
  const isChoice = !argument && !extras?.parse && options.control !== "link";
  const group = isChoice ? (sharedGroup(options.group, declared) ?? checkboxes(label)) : undefined;
  if (declared.some((filter) => otherNameOf(filter) === otherNameOf({ scope }))) {
    fail(`Two filters would be called "${otherNameOf({ scope })}" in a URL.`);
  }
  if (isDefault && group?.control !== "radio") {
    fail(`"${scope}" cannot be a default: only a radio button can.`);
  }
  return {
    scope,
    name: snakeCase(source),
    label,
    control: group?.control ?? options.control ?? "text",
    group,
    argument: argument && argumentOf(scope, argument),
    isDefault,
    ...(isChoice && !options.group && { isAlone: true }),
    ...(rank && { rank }),
    ...extras,
  };
}

function sharedGroup(
  given: FilterGroup | undefined,
  declared: readonly Filter[],
): FilterGroup | undefined {
  const isSame = ({ group, isAlone }: Filter): boolean =>
    !isAlone && group?.label === given?.label && group?.control === given?.control;
  return given && (declared.find(isSame)?.group ?? given);
}

/** A second name that a URL may use, and that no two filters of a model share. It is mostly `name`. */
export function otherNameOf({ scope }: Pick<Filter, "scope">): string {
  return splitAtEveryCapital(scope);
}

/** Where two filters would have one name, as "TODO" and "todo" would, each takes its other name. */
export function withUniqueNames(filters: readonly Filter[]): Filter[] {
  return filters.map((filter) =>
    filters.some((other) => other !== filter && isCalled(other, filter.name))
      ? { ...filter, name: otherNameOf(filter) }
      : filter,
  );
}

export function isCalled(filter: Filter, name: string): boolean {
  return filter.name === name || otherNameOf(filter) === name;
}

export function takesArgument({ argument, parse }: Filter): boolean {
  return argument !== undefined || parse !== undefined;
}

/** The values by their filters' names in a URL. The other names work too, but are not listed. */
export function byName<Value>(
  entries: readonly (readonly [Filter, Value])[],
): Record<string, Value> {
  const named = Object.fromEntries(entries.map(([{ name }, value]) => [name, value]));
  for (const [filter, value] of entries) {
    const other = otherNameOf(filter);
    if (other !== filter.name) Object.defineProperty(named, other, { value });
  }
  return named;
}
