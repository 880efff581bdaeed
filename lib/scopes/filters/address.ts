// Reads a list's address, and writes the links that lead on from it. Both styles of address stand for
// the same scope arrays: `scopes[]=red&scopes[][up_to]=20` and `color=red&up_to=20`.
import { describe, fail } from "../sql/errors";
import { type Choice, scopeOf } from "./choices";
import { type Filter, isCalled, takesArgument } from "./declaration";
import type { ListOptions } from "./list-types";
import { snakeCase } from "./names";
import {
  eachOnce,
  fieldFor,
  type Params,
  SCOPE_KEY,
  type ScopeArray,
  scopesFromParams,
  toSearchParams,
} from "./params";
import { type Field, queryString } from "./query-string";
import type { HasFilters } from "./scopes-for";

export interface Address {
  /** Every scope that it asks for, usable or not. */
  readonly scopes: readonly ScopeArray[];
  /** The fields that say which page is wanted. */
  readonly page: URLSearchParams;
  /** The fields that are not the list's. Every link keeps them. */
  readonly others: readonly Field[];
  /** The field that chooses a filter. */
  fieldOf(filter: Filter, argument?: string): Field;
  /** The link to the list with these choices, and then any further fields. */
  linkTo(choices: readonly Choice[], ...more: Field[]): string;
}

interface Style {
  read(model: HasFilters, params: Params): ScopeArray[];
  owns(model: HasFilters, key: string): boolean;
  fieldOf: Address["fieldOf"];
}

const STYLES: Record<NonNullable<ListOptions["style"]>, Style> = {
  scopes: {
    read: (_, params) => scopesFromParams(params),
    owns: (_, key) => SCOPE_KEY.test(key),
    fieldOf: (filter, argument) => fieldFor(scopeOf(filter, argument)),
  },
  named: {
    read: scopesFromNamedParams,
    owns: ({ filters }, key) => filters.some((filter) => hasKey(filter, key)),
    fieldOf(filter, argument = "1") {
      const group = groupKeyOf(filter);
      return group ? [group, filter.name] : [filter.name, argument];
    },
  },
};

const PAGE_KEYS = { cursor: ["after", "before"], numbered: ["page"] };

export function readAddress(
  model: HasFilters,
  params: Params,
  { style = "scopes", paging = "cursor" }: ListOptions,
): Address {
  const { read, owns, fieldOf } = optionIn(STYLES, "style", style);
  const pageKeys = optionIn(PAGE_KEYS, "paging", paging);
  const taken = pageKeys.find((key) => owns(model, key));
  if (taken) fail(`The key "${taken}" is needed for paging, so give that filter another name.`);

  // A promise has no keys, so it would pass for an address with no filters.
  if (params instanceof Promise) fail("listFor was given a promise. Pass `await searchParams`.");
  const query = toSearchParams(params);
  const others = [...query].filter(([key]) => !pageKeys.includes(key) && !owns(model, key));
  return {
    scopes: read(model, query),
    page: new URLSearchParams([...query].filter(([key]) => pageKeys.includes(key))),
    others,
    fieldOf,
    linkTo(choices, ...more) {
      const fields = choices.map(({ filter, scope }) => fieldOf(filter, scope[1]));
      return `?${queryString([...fields, ...others, ...more])}`;
    },
  };
}

function optionIn<Value>(table: Record<string, Value>, option: string, given: string): Value {
  if (Object.hasOwn(table, given)) return table[given] as Value;
  return fail(
    `The ${option} is ${Object.keys(table).map(describe).join(" or ")}, not ${describe(given)}.`,
  );
}

/**
 * Reads the scopes in an address of the named style, for `scopesFor`. Other keys are left alone.
 * @example scopesFromNamedParams(Shirt, "color=red&up_to=20") // [["red"], ["up_to", "20"]]
 */
export function scopesFromNamedParams({ filters }: HasFilters, params: Params): ScopeArray[] {
  const scopes = [...toSearchParams(params)].flatMap(([key, text]): ScopeArray[] => {
    const value = text.trim();
    const candidates = filters.filter((filter) => hasKey(filter, key));
    if (value === "" || candidates.length === 0) return [];
    const member = candidates.find((filter) => groupKeyOf(filter) && isCalled(filter, value));
    if (member) return [[member.name]];
    const own = candidates.find((filter) => !groupKeyOf(filter));
    if (own && takesArgument(own)) return [[own.name, value]];
    if (own && /^(?:1|true|on)$/.test(value)) return [[own.name]];
    // No filter has such a name, so the list reports it as ignored.
    return own && /^(?:0|false|off)$/.test(value) ? [] : [[`${key}=${value}`]];
  });
  return eachOnce(scopes);
}

function hasKey(filter: Filter, key: string): boolean {
  const group = groupKeyOf(filter);
  return group ? group === key : isCalled(filter, key);
}

/** A group's label as a key: "Kind of task" → "kind_of_task". */
export function groupKeyOf({ group, isAlone }: Filter): string | undefined {
  if (!group || isAlone) return undefined;
  return snakeCase(group.label.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ").trim()) || "group";
}
