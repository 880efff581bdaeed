import { withConcurrencyLimit } from "../../db/connection";
import { limits } from "../helpers/limits";
import type { Posts } from "../models/post";
import { type PostRecord, toPostRecord } from "../models/post-record";
import { type Facets, FilterError, listFor, type ScopeArray } from "../scopes";

/** What `/api/posts` answers. */
export interface PostListJson {
  posts: PostRecord[];
  total: number;
  totalIsExact: boolean;
  counts: Record<string, number>;
  /** The names in `counts` whose number is only a lower bound. */
  inexactCounts: string[];
  facets: Facets;
  next: string | null;
  scopes: readonly ScopeArray[];
  ignored: readonly string[];
}

/** Throws `FilterError` for a bad filter, cursor or limit. */
export async function postListJson(posts: Posts, query: URLSearchParams): Promise<PostListJson> {
  const size = sizeIn(query);
  const list = await withConcurrencyLimit(() => listFor(posts.summaries(), query, { size }));
  const { rows, total, links, scopes, ignored, problems } = list;
  if (problems.length > 0) throw new FilterError(problems.join(" "));
  const boxes = byNameInAddress(posts, list.counts);
  return {
    posts: rows.map(({ author, tags, ...post }) =>
      toPostRecord({ ...post, author: author?.name ?? null, tags: tags.map(({ name }) => name) }),
    ),
    total: total.value,
    totalIsExact: total.isExact,
    counts: Object.fromEntries(boxes.map(([name, { value }]) => [name, value])),
    inexactCounts: boxes.filter(([, { isExact }]) => !isExact).map(([name]) => name),
    facets: Object.fromEntries(byNameInAddress(posts, list.facets)),
    next: links.next && new URLSearchParams(links.next).get("after"),
    scopes,
    ignored,
  };
}

function byNameInAddress<Value>(posts: Posts, byScope: Record<string, Value>): [string, Value][] {
  return posts.filters.flatMap(({ name, scope }) =>
    byScope[scope] ? [[name, byScope[scope]]] : [],
  );
}

function sizeIn(query: URLSearchParams): number {
  const given = query.get("limit")?.trim();
  if (!given) return limits.postsPerPage;
  const size = /^\d+$/.test(given) ? Number(given) : 0;
  if (size >= 1 && size <= limits.postsPerJsonPage) return size;
  throw new FilterError(`limit must be a whole number from 1 to ${limits.postsPerJsonPage}.`);
}
