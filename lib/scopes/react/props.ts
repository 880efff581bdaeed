import type { Count } from "../filters/counts";

/** The components' own words. The model's labels are translated by `listFor`. */
export interface Texts {
  /** "1,234", or "1,000+" for a count that stopped early. */
  count(count: Count): string;
  /** "12 results" */
  total(count: Count): string;
  /** "Show 12 results", from what `total` gives. */
  show(total: string): string;
  /** The form's name, for screen readers. */
  readonly form: string;
  /** Opens the form on a phone. */
  readonly toggle: string;
  readonly skip: string;
  readonly apply: string;
  readonly activeFilters: string;
  remove(chip: string): string;
  readonly clear: string;
  problems(sentences: readonly string[]): string;
  ignored(names: readonly string[]): string;
  readonly pages: string;
  page(number: number): string;
  readonly pastEnd: string;
  readonly first: string;
  readonly previous: string;
  readonly next: string;
}

const numbers = new Intl.NumberFormat("en");

export const defaultTexts: Texts = {
  count: ({ value, isExact }) => `${numbers.format(value)}${isExact ? "" : "+"}`,
  total: (count) => `${defaultTexts.count(count)} ${count.value === 1 ? "result" : "results"}`,
  show: (total) => `Show ${total}`,
  form: "Filters",
  toggle: "Filter and sort",
  skip: "Skip to results",
  apply: "Apply",
  activeFilters: "Active filters",
  remove: (chip) => `Remove ${chip}`,
  clear: "Clear all",
  problems: (sentences) => `${sentences.join(" ")} The list below leaves that out.`,
  ignored: (names) => `Skipped, as no such filter exists: ${names.join(", ")}.`,
  pages: "Pages",
  page: (number) => `Page ${number}`,
  pastEnd: "This page is past the end of the list.",
  first: "First page",
  previous: "Previous",
  next: "Next",
};

export interface CommonProps {
  /** Is added to the component's own class. */
  readonly className?: string | undefined;
  /** Replaces any of the component's words. */
  readonly texts?: Partial<Texts> | undefined;
}

export function withDefaults(texts: Partial<Texts> | undefined): Texts {
  return texts ? { ...defaultTexts, ...texts } : defaultTexts;
}

export function classes(own: string, added: string | undefined): string {
  return added ? `${own} ${added}` : own;
}

/** The id of the total, which the form's links to the results lead to. */
export const RESULTS = "scopes-results";
