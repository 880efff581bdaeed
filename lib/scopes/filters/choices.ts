import { type Filter, isCalled, takesArgument } from "./declaration";
import { type Params, type ScopeArray, scopesFromParams } from "./params";
import type { Parsed } from "./parsers";
import { refuseAsynchronous } from "./schemas";

export const MAX_SCOPES = 50;
export const MAX_ARGUMENT_LENGTH = 200;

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

/** Gives a label or a message in the reader's language. */
export type Translate = (text: string) => string;

/**
 * Splits what a URL asks for into usable filters (`chosen`), unknown names (`ignored`) and messages
 * about bad arguments (`problems`). It never throws.
 * @example chooseFilters(Shirt, "scopes[]=red&scopes[]=nope").ignored // ["nope"]
 */
export function chooseFilters(
  { filters }: { readonly filters: readonly Filter[] },
  request: ScopeRequest,
  translate: Translate = String,
): Choices {
  const scopes: readonly ScopeArray[] = Array.isArray(request)
    ? request
    : scopesFromParams(request as Params);
  if (scopes.length > MAX_SCOPES) {
    const problem = `There are ${scopes.length} filters, and the most that can apply is ${MAX_SCOPES}.`;
    return { chosen: [], ignored: [], problems: [translate(problem)] };
  }
  const chosen: Choice[] = [];
  const ignored = new Set<string>();
  const problems: string[] = [];
  for (const given of scopes) {
    const [name, text] = given;
    const filter = filters.find((each) => isCalled(each, name));
    if (!filter || takesArgument(filter) !== (text !== undefined)) {
      ignored.add(name);
      continue;
    }
    const scope = name === filter.name ? given : scopeOf(filter, text);
    const read = text === undefined ? undefined : readArgument(filter, text);
    if (read && "fault" in read) problems.push(problemWith(filter, read.fault, translate));
    else chosen.push({ filter, scope, args: read ? [read.value] : [] });
  }
  return { chosen, ignored: [...ignored], problems };
}

export function problemWith({ label, name }: Filter, fault: string, translate: Translate): string {
  return `${translate(label)} (${name}): ${translate(fault)}.`;
}

export function readArgument(filter: Filter, text: string): Parsed {
  if ([...text].length > MAX_ARGUMENT_LENGTH) {
    return { fault: `must be at most ${MAX_ARGUMENT_LENGTH} characters` };
  }
  // PostgreSQL refuses a NUL in any text.
  if (text.includes("\0")) return { fault: "must not hold a NUL character" };
  const read = filter.parse?.(text) ?? readWithSchema(filter, text);
  if (!("value" in read && read.value instanceof Date)) return read;
  // JavaScript writes any other year in a form that no database reads.
  const year = read.value.getUTCFullYear();
  return year >= 1 && year <= 9999 ? read : { fault: "must be a date in the years 1 to 9999" };
}

function readWithSchema({ argument, scope }: Filter, text: string): Parsed {
  try {
    const result = argument?.safeParse(text);
    if (result?.success) return { value: result.data };
    return { fault: result?.error.issues[0]?.message ?? "is not valid" };
  } catch (error) {
    // This is how a transform such as `BigInt` or `JSON.parse` refuses a text.
    if (error instanceof SyntaxError || error instanceof RangeError)
      return { fault: "is not valid" };
    // zod has no other way to tell that a schema is asynchronous.
    if (/encountered.*synchronous parse|asynchronous transform/i.test(String(error)))
      refuseAsynchronous(scope);
    throw error;
  }
}

export function scopeOf({ name }: Filter, text?: string): ScopeArray {
  return text === undefined ? [name] : [name, text];
}

/** The choice of a filter whose argument, if it takes one, is the text itself. */
export function choiceOf(filter: Filter, text?: string): Choice {
  return { filter, scope: scopeOf(filter, text), args: text === undefined ? [] : [text] };
}

/**
 * The choices in the order that they apply, with the defaults last. Each item is a list of alternatives:
 * the ticked boxes of one group or of one facet, or any other choice on its own.
 */
export function alternativesOf(chosen: readonly Choice[], filters: readonly Filter[]): Choice[][] {
  const defaults = filters
    .filter(({ isDefault, sort }) => isDefault || sort?.byDefault !== undefined)
    .filter((filter) => chosen.every((choice) => choice.filter !== filter))
    .map((filter) => choiceOf(filter, filter.sort?.byDefault));
  const alternatives = new Map<unknown, Choice[]>();
  for (const choice of [...chosen, ...defaults]) {
    const { control, group, facet } = choice.filter;
    const key = control === "checkbox" ? group : facet?.multiple ? facet : choice;
    alternatives.set(key, [...(alternatives.get(key) ?? []), choice]);
  }
  return [...alternatives.values()];
}
