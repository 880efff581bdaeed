import type { SQLWrapper } from "drizzle-orm";
import type { ZodType } from "zod";
import { ScopeError } from "../sql/errors";
import { sentenceCase, snakeCase } from "./names";

/** Filters that a form shows together. */
export interface FilterGroup {
  readonly label: string;
  readonly control: "checkbox" | "radio";
}

/** A group whose ticked boxes widen the result: they are joined by OR. */
export function checkboxes(label: string): FilterGroup {
  return { label, control: "checkbox" };
}

/** A group of sorts. When a URL names several, they apply in its order. */
export function radioButtons(label: string): FilterGroup {
  return { label, control: "radio" };
}

export interface ChoiceFilterOptions {
  /** By default, the scope's name in words. */
  readonly label?: string;
  /** Without a group, the filter is a checkbox on its own. */
  readonly group?: FilterGroup;
  /** Applies after the chosen radio buttons, and shows as checked when there are none. */
  readonly isDefault?: boolean;
  /** A "link" filter has no checkbox, and so no count: links set it. */
  readonly control?: "link";
}

/** A zod schema. Naming `ZodType<Output>` here would cost TypeScript 5 and 6 over a second. */
interface Schema<Output> {
  readonly _zod: { readonly output: Output };
  safeParse(text: unknown): unknown;
}

export interface ArgumentFilterOptions<Argument> {
  readonly label?: string;
  /** Checks the text from the URL, and turns it into the scope's argument. */
  readonly argument: Schema<Argument>;
  /** The form's input, "text" by default. A "link" filter has none: links set it. */
  readonly control?: "text" | "search" | "number" | "date" | "link";
}

export type FilterOptions = Omit<ChoiceFilterOptions, "control"> &
  Partial<ArgumentFilterOptions<unknown>>;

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
}

export interface FacetOptions<Argument, Association extends string = string>
  extends Facet,
    ArgumentFilterOptions<Argument> {
  readonly association?: Association;
}

/** A scope that a URL can reach. */
export interface Filter {
  /** The scope's name in code: `withTitle`. */
  readonly scope: string;
  /** Its name in a URL: `with_title`. */
  readonly name: string;
  readonly label: string;
  readonly control: FilterGroup["control"] | NonNullable<FilterOptions["control"]>;
  readonly group: FilterGroup | undefined;
  readonly argument: ZodType | undefined;
  readonly isDefault: boolean;
  readonly facet?: Facet;
}

export function declareFilter(
  scope: string,
  options: FilterOptions,
  declared: readonly Filter[],
): Filter {
  const { label = sentenceCase(scope), argument, isDefault = false } = options;
  const name = snakeCase(scope);
  const isChoice = !argument && options.control !== "link";
  const group = isChoice ? (options.group ?? checkboxes(label)) : undefined;
  if (declared.some((filter) => filter.name === name && filter.scope !== scope)) {
    throw new ScopeError(`Two filters would be called "${name}" in a URL.`);
  }
  if (isDefault && group?.control !== "radio") {
    throw new ScopeError(`"${scope}" cannot be a default: only a radio button can.`);
  }
  const control = group?.control ?? options.control ?? "text";
  return {
    scope,
    name,
    label,
    control,
    group,
    argument: argument as ZodType | undefined,
    isDefault,
  };
}
