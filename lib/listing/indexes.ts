import { withConcurrencyLimit } from "../../db/connection";
import { limits } from "../helpers/limits";
import type { Posts } from "../models/post";
import { type FacetValue, type ScopeArray, scopesFor, valuesFor } from "../scopes";

// What /tags, /authors and /archive list. Unlike a list's facets, these always read every match.

export interface IndexPage {
  readonly values: FacetValue[];
  readonly hasMore: boolean;
}

/** A facet's values in alphabetical order. Pages count from 1. */
export async function indexPage(
  posts: Posts,
  scopes: readonly ScopeArray[],
  facet: string,
  page: number,
): Promise<IndexPage> {
  const size = limits.namesPerIndexPage;
  const listing = { order: "asc", limit: size + 1, offset: (page - 1) * size } as const;
  const values = await withConcurrencyLimit(() => valuesFor(posts, scopes, facet, listing));
  return { values: values.slice(0, size), hasMore: values.length > size };
}

export interface ArchiveYear {
  readonly year: string;
  readonly count: number;
  /** Each is named as "2024-05". */
  readonly months: readonly { readonly month: string; readonly count: number }[];
}

/** The years and months that have posts, the latest year first. */
export async function archiveOf(
  posts: Posts,
  scopes: readonly ScopeArray[],
): Promise<ArchiveYear[]> {
  const counts = await withConcurrencyLimit(() => scopesFor(posts, scopes).countByMonth());
  const months = [...counts.keys()]
    .sort()
    .map((month) => ({ month, count: counts.get(month) ?? 0 }));
  const years = new Set(months.map(({ month }) => month.slice(0, 4)));
  return [...years].reverse().map((year) => {
    const its = months.filter(({ month }) => month.startsWith(year));
    return { year, count: its.reduce((sum, { count }) => sum + count, 0), months: its };
  });
}
