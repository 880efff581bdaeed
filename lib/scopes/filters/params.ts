import { queryString } from "./query-string";

/** A scope as a URL names it: `["published"]`, `["with_title", "foo"]`. */
export type ScopeArray = readonly [name: string] | readonly [name: string, argument: string];

/** A query string, parsed or not. The record is the shape of Next.js's `searchParams`. */
export type Params =
  string | URLSearchParams | Readonly<Record<string, string | readonly string[] | undefined>>;

export const SCOPE_KEY = /^scopes\[\](?:\[(.*)\])?$/s;

/**
 * Copies a query string, `URLSearchParams` or Next.js's `searchParams` into new `URLSearchParams`.
 * @example toSearchParams({ color: ["red", "blue"] }).toString() // "color=red&color=blue"
 */
export function toSearchParams(params: Params): URLSearchParams {
  if (typeof params === "string" || params instanceof URLSearchParams) {
    return new URLSearchParams(params);
  }
  return new URLSearchParams(
    Object.entries(params).flatMap(([key, values = []]) =>
      [values].flat().map((each) => [key, each]),
    ),
  );
}

/**
 * Reads the scopes in a query string, each once. A blank one is an empty form field, and no scope.
 * @example scopesFromParams("scopes[]=published&scopes[][with_title]=foo")
 * // [["published"], ["with_title", "foo"]]
 */
export function scopesFromParams(params: Params): ScopeArray[] {
  const scopes = [...toSearchParams(params)].flatMap(([key, text]): ScopeArray[] => {
    const match = SCOPE_KEY.exec(key);
    const value = text.trim();
    if (!match || value === "") return [];
    return [match[1] === undefined ? [value] : [match[1], value]];
  });
  return eachOnce(scopes);
}

export function eachOnce(scopes: readonly ScopeArray[]): ScopeArray[] {
  return [...new Map(scopes.map((scope) => [JSON.stringify(scope), scope])).values()];
}

/**
 * The name and value of the form field that sends `scope`.
 * @example fieldFor(["cheaper_than", "20"]) // ["scopes[][cheaper_than]", "20"]
 */
export function fieldFor([name, argument]: ScopeArray): [name: string, value: string] {
  return argument === undefined ? ["scopes[]", name] : [`scopes[][${name}]`, argument];
}

/**
 * The query string that `scopesFromParams` reads back as `scopes`, with its brackets left plain.
 * @example paramsFromScopes([["red"], ["cheaper_than", "20"]]) // "scopes[]=red&scopes[][cheaper_than]=20"
 */
export function paramsFromScopes(scopes: readonly ScopeArray[]): string {
  return queryString(scopes.map(fieldFor));
}
