// This is separate from paths.ts, which client components import, to keep the engine out of the
// browser's bundle.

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
