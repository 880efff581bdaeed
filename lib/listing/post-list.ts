import { withConcurrencyLimit } from "../../db/connection";
import { type Recording, recordStatements } from "../../db/connection/statements";
import { limits } from "../helpers/limits";
import type { PostSummary, Posts } from "../models/post";
import {
  type Choices,
  type Counts,
  chooseFilters,
  countsFor,
  FilterError,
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
  readonly page: Page<PostSummary>;
  readonly counts: Counts;
  /** The SQL that found the page, or that showed there to be none. */
  readonly recording: Recording;
}

const NO_POSTS: Page<PostSummary> = { rows: [], next: null, previous: null };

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
  const scopes = choices.chosen.map(({ scope }) => scope);
  const load = (request: PageRequest): Promise<Loaded> => loadPageAndCounts(posts, scopes, request);

  const problems = [...choices.problems];
  const loaded = await withConcurrencyLimit(() =>
    load({ size, after: query.get("after"), before: query.get("before") }).catch((error) => {
      if (!(error instanceof FilterError)) throw error;
      problems.push(error.message);
      return load({ size });
    }),
  );
  return { ...choices, requested, scopes, problems, ...loaded };
}

type Loaded = Pick<PostList, "page" | "counts" | "recording">;

/** The counts come first, because they help the page to find its posts. */
async function loadPageAndCounts(
  posts: Posts,
  scopes: ScopeArray[],
  request: PageRequest,
): Promise<Loaded> {
  const listed = scopesFor(posts, scopes).summaries();
  const [counts, ofCounts] = await recordStatements(() => countsFor(posts, scopes, request));
  if (counts.total.value === 0) return { page: NO_POSTS, counts, recording: ofCounts };
  const [page, recording] = await recordStatements(() =>
    listed.page({ ...request, hint: counts.hint }),
  );
  return { page, counts, recording };
}
