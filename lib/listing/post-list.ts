import { withConcurrencyLimit } from "../../db/connection";
import { type Recording, recordStatements } from "../../db/connection/statements";
import { countAllPosts } from "../../db/queries/search";
import { limits } from "../helpers/limits";
import { Post, type PostSummary, type Posts } from "../models/post";
import {
  type Choices,
  type Count,
  type Counts,
  chooseFilters,
  countsFor,
  type Facets,
  FilterError,
  facetsFor,
  type Page,
  type PageRequest,
  type Params,
  type ScopeArray,
  scopesFor,
  scopesFromParams,
  toSearchParams,
} from "../scopes";

/** One page of a filtered list, with all that was made of the request. */
export interface PostList extends Choices {
  /** Every scope in the URL, usable or not. */
  readonly requested: readonly ScopeArray[];
  /** The scopes that apply. */
  readonly scopes: readonly ScopeArray[];
  /** The text of the `search` scopes, or "". */
  readonly search: string;
  /** How a search with no chosen sort is listed. With too many matches to rank, it is "newest". */
  readonly searchOrder: "best" | "newest" | undefined;
  readonly page: Page<PostSummary>;
  readonly counts: Counts;
  readonly facets: Facets;
  /** The SQL that found the page, or that showed there to be none. */
  readonly recording: Recording;
}

const NO_POSTS: Page<PostSummary> = { rows: [], next: null, previous: null };
const NO_VALUES: Facets = Object.fromEntries(
  Post.filters.filter(({ facet }) => facet).map(({ name }) => [name, []]),
);

/**
 * The page of `posts` that `params` ask for. A bad filter or cursor is left out and named in
 * `problems`, so that a page can still offer its form.
 */
export async function listPosts(
  posts: Posts,
  params: Params,
  size: number = limits.postsPerPage,
): Promise<PostList> {
  const query = toSearchParams(params);
  const requested = scopesFromParams(query);
  const choices = chooseFilters(posts, requested);
  const load = (request: PageRequest): Promise<Loaded> => countAndLoad(posts, choices, request);

  const problems = [...choices.problems];
  const loaded = await withConcurrencyLimit(() =>
    load({ size, after: query.get("after"), before: query.get("before") }).catch((error) => {
      if (!(error instanceof FilterError)) throw error;
      problems.push(error.message);
      return load({ size });
    }),
  );
  return { ...choices, requested, problems, ...loaded };
}

type Loaded = Omit<PostList, keyof Choices | "requested">;

/** The counts come first, because they say how much more work the list can afford. */
async function countAndLoad(
  posts: Posts,
  { chosen }: Choices,
  request: PageRequest,
): Promise<Loaded> {
  const scopes = chosen.map(({ scope }) => scope);
  const search = scopes.flatMap(([name, text]) => (name === "search" ? [text] : [])).join(" ");
  const [counts, ofCounts] = await recordStatements(() =>
    // A search's cursor can be checked only once its order is known.
    countsFor(posts, scopes, search ? { size: request.size } : request),
  );
  const { total, hint } = counts;
  const readsAll = await canReadAll(total);
  const isSorted = chosen.some(({ filter }) => filter.control === "radio");
  const searchOrder = !search || isSorted ? undefined : readsAll ? "best" : "newest";

  const loadPage = (): Promise<Page<PostSummary>> =>
    searchOrder === "best"
      ? scopesFor(posts.bestMatchFirst(search), scopes).summaries().page(request)
      : scopesFor(posts, scopes)
          .summaries()
          .page({ ...request, hint });
  // Another year may have matches, although the chosen one has none.
  const hasValues = total.value > 0 || chosen.some(({ filter }) => filter.facet?.replaces);
  const newest = readsAll ? undefined : limits.newestForFacets;
  const [[page, recording], facets] = await Promise.all([
    total.value > 0 ? recordStatements(loadPage) : ([NO_POSTS, ofCounts] as const),
    hasValues ? facetsFor(posts, scopes, { hint, newest }) : NO_VALUES,
  ]);
  return { scopes, search, searchOrder, page, counts, facets, recording };
}

/** Whether there is time to rank every match, and to count the facets among them all. */
async function canReadAll({ value, isExact }: Count): Promise<boolean> {
  if (isExact && value <= limits.exactCount) return true;
  return value <= limits.smallBlog && (await countAllPosts()) <= limits.smallBlog;
}
