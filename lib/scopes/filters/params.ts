/** A scope as a URL names it: `["published"]`, `["with_title", "foo"]`. */
export type ScopeArray = readonly [name: string] | readonly [name: string, argument: string];

/** A query string, parsed or not. The record is the shape of Next.js's `searchParams`. */
export type Params =
  string | URLSearchParams | Readonly<Record<string, string | readonly string[] | undefined>>;

const SCOPE_KEY = /^scopes\[\](?:\[(.*)\])?$/s;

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
  const scopes = new Map<string, ScopeArray>();
  for (const [key, text] of toSearchParams(params)) {
    const match = SCOPE_KEY.exec(key);
    const value = text.trim();
    if (!match || value === "") continue;
    const scope: ScopeArray = match[1] === undefined ? [value] : [match[1], value];
    scopes.set(JSON.stringify(scope), scope);
  }
  return [...scopes.values()];
}

/** The name and value of the form field that sends `scope`. */
export function fieldFor([name, argument]: ScopeArray): [name: string, value: string] {
  return argument === undefined ? ["scopes[]", name] : [`scopes[][${name}]`, argument];
}

/** The query string that `scopesFromParams` reads back as `scopes`, with its brackets left plain. */
export function paramsFromScopes(scopes: readonly ScopeArray[]): string {
  const params = new URLSearchParams(scopes.map(fieldFor));
  return params.toString().replaceAll("%5B", "[").replaceAll("%5D", "]");
}
