// Apart from paths.ts, which client components import: the engine must stay out of the browser.

import { paramsFromScopes, type ScopeArray } from "../scopes";

/** `path` with these scopes in its query, followed by any other parameters. */
export function withScopes(
  path: string,
  scopes: readonly ScopeArray[],
  others: Record<string, string> = {},
): string {
  const parts = [paramsFromScopes(scopes), new URLSearchParams(others).toString()];
  const query = parts.filter(Boolean).join("&");
  return query ? `${path}?${query}` : path;
}
