import { limits } from "../helpers/limits";
import type { Posts } from "../models/post";
import { type PostRecord, toPostRecord } from "../models/post-record";
import { type Facets, FilterError, type ScopeArray } from "../scopes";
import { listPosts } from "./post-list";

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
  const list = await listPosts(posts, query, sizeIn(query));
  const { page, counts, facets, scopes, ignored, problems } = list;
  if (problems.length > 0) throw new FilterError(problems.join(" "));
  const boxes = Object.entries(counts.boxes);
  return {
    posts: page.rows.map(({ author, tags, ...post }) =>
      toPostRecord({ ...post, author: author?.name ?? null, tags: tags.map(({ name }) => name) }),
    ),
    total: counts.total.value,
    totalIsExact: counts.total.isExact,
    counts: Object.fromEntries(boxes.map(([name, { value }]) => [name, value])),
    inexactCounts: boxes.filter(([, { isExact }]) => !isExact).map(([name]) => name),
    facets,
    next: page.next,
    scopes,
    ignored,
  };
}

function sizeIn(query: URLSearchParams): number {
  const given = query.get("limit")?.trim();
  if (!given) return limits.postsPerPage;
  const size = /^\d+$/.test(given) ? Number(given) : 0;
  if (size >= 1 && size <= limits.postsPerJsonPage) return size;
  throw new FilterError(`limit must be a whole number from 1 to ${limits.postsPerJsonPage}.`);
}
