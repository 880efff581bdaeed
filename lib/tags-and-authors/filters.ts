import { and, eq, inArray, notInArray } from "drizzle-orm";
import { database } from "../../db/connection";
import { paramsFromScopes, type ScopeArray, scopesFromParams } from "../scopes";
import { AUTHOR, type NameKind, TAG } from "./kinds";

const KINDS: ReadonlyMap<string, NameKind> = new Map([
  ["tagged", TAG],
  ["by_author", AUTHOR],
]);

/** Gives each filter the present slugs of its tags and authors. A facet would list an old one too. */
export async function withPresentSlugs<Filter extends { query: string }>(
  filters: readonly Filter[],
): Promise<Filter[]> {
  const read = filters.map((filter) => ({
    filter,
    scopes: scopesFromParams(new URLSearchParams(filter.query)),
  }));
  const all = read.flatMap(({ scopes }) => scopes);
  const moves = new Map<string, string>();
  for (const [scope, kind] of KINDS) {
    const slugs = all.flatMap(([name, slug]) => (name === scope ? String(slug) : []));
    for (const { old, slug } of await movedAmong(kind, slugs)) moves.set(`${scope} ${old}`, slug);
  }
  return read.map(({ filter, scopes }) => {
    const present = scopes.map((scope): ScopeArray => {
      const slug = moves.get(scope.join(" "));
      return slug ? [scope[0], slug] : scope;
    });
    // After a merge, two of its tags may be one.
    const distinct = new Map(present.map((scope) => [JSON.stringify(scope), scope]));
    return { ...filter, query: paramsFromScopes([...distinct.values()]) };
  });
}

async function movedAmong(
  { table, redirects, redirectTarget }: NameKind,
  slugs: string[],
): Promise<{ old: string; slug: string }[]> {
  if (slugs.length === 0) return [];
  const inUse = database()
    .select({ slug: table.slug })
    .from(table)
    .where(inArray(table.slug, slugs));
  return database()
    .select({ old: redirects.slug, slug: table.slug })
    .from(redirects)
    .innerJoin(table, eq(table.id, redirectTarget))
    .where(and(inArray(redirects.slug, slugs), notInArray(redirects.slug, inUse)));
}
