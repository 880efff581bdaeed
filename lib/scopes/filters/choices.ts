import type { Filter } from "./declaration";
import { type Params, type ScopeArray, scopesFromParams } from "./params";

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

/** Sorts what a URL asks for into the usable, the unknown and the wrong. Never throws. */
export function chooseFilters(
  { filters }: { readonly filters: readonly Filter[] },
  request: ScopeRequest,
): Choices {
  const scopes: readonly ScopeArray[] = Array.isArray(request)
    ? request
    : scopesFromParams(request as Params);
  if (scopes.length > MAX_SCOPES) {
    const problem = `There are ${scopes.length} filters, and the most that can apply is ${MAX_SCOPES}.`;
    return { chosen: [], ignored: [], problems: [problem] };
  }
  const chosen: Choice[] = [];
  const ignored = new Set<string>();
  const problems: string[] = [];
  for (const scope of scopes) {
    const [name, text] = scope;
    const filter = filters.find((each) => each.name === name);
    if (!filter || (filter.argument === undefined) !== (text === undefined)) {
      ignored.add(name);
      continue;
    }
    const read = text === undefined ? { args: [] } : readArgument(filter, text);
    if ("args" in read) chosen.push({ filter, scope, args: read.args });
    else problems.push(`${filter.label} (${name}): ${read.fault}.`);
  }
  return { chosen, ignored: [...ignored], problems };
}

function readArgument(filter: Filter, text: string): { args: unknown[] } | { fault: string } {
  if ([...text].length > MAX_ARGUMENT_LENGTH) {
    return { fault: `must be at most ${MAX_ARGUMENT_LENGTH} characters` };
  }
  // PostgreSQL refuses a NUL in any text.
  if (text.includes("\0")) return { fault: "must not hold a NUL character" };
  const result = filter.argument?.safeParse(text);
  if (result?.success) return { args: [result.data] };
  return { fault: result?.error.issues[0]?.message ?? "is not valid" };
}

/** The choice of a filter that takes no argument. */
export function choiceOf(filter: Filter): Choice {
  return { filter, scope: [filter.name], args: [] };
}

/**
 * The choices in the order that they apply, with the defaults last. Each item is a list of alternatives:
 * the ticked boxes of one group, or any other choice on its own.
 */
export function alternativesOf(chosen: readonly Choice[], filters: readonly Filter[]): Choice[][] {
  const defaults = filters
    .filter((filter) => filter.isDefault && chosen.every((choice) => choice.filter !== filter))
    .map(choiceOf);
  const alternatives = new Map<unknown, Choice[]>();
  for (const choice of [...chosen, ...defaults]) {
    const key = choice.filter.control === "checkbox" ? choice.filter.group : choice;
    alternatives.set(key, [...(alternatives.get(key) ?? []), choice]);
  }
  return [...alternatives.values()];
}
