// The rows of a list's page, and the links to its other pages.
import { sql } from "drizzle-orm";
import { loadNumberedPage, loadPage, type Rewrite } from "../relation/paging";
import { amend, type Row } from "../relation/query";
import { type ModelQuery, queryOf, stateOf } from "../relation/state";
import { FilterError } from "../sql/errors";
import { orderTerm } from "../sql/ordering";
import type { Address } from "./address";
import type { Choice } from "./choices";
import type { Count } from "./counts";
import type { Links, List, ListOptions } from "./list-types";
import type { Filterable } from "./scopes-for";
import { sortedFirstBy } from "./sort-filter";
import type { ListPlan } from "./strategy";

const LAST_PAGE = 1_000_000;
const PAGES_ON_EACH_SIDE = 2;

/** `base` with the best matches first, if a chosen filter ranks them and no sort is chosen. */
export function rankingOf<Base extends Filterable>(
  base: Base,
  chosen: readonly Choice[],
  { readsAll }: ListPlan,
): { start: Base; ranking: List["ranking"] } {
  const ranker = chosen.find(({ filter }) => filter.rank)?.filter;
  const isSorted = chosen.some(({ filter }) => filter.control === "radio" || filter.sort);
  if (!ranker?.rank || isSorted) return { start: base, ranking: null };
  if (!readsAll) return { start: base, ranking: "skipped" };
  const rank = ranker.rank(chosen.flatMap(({ filter, args }) => (filter === ranker ? args : [])));
  return { start: sortedFirstBy(base, orderTerm(sql`${rank}`, "desc")), ranking: "applied" };
}

interface Request {
  readonly address: Address;
  readonly chosen: readonly Choice[];
  readonly size: number;
  readonly paging: NonNullable<ListOptions["paging"]>;
  readonly plan: ListPlan;
  readonly ranking: List["ranking"];
}

interface ListPage {
  readonly rows: Row[];
  linksFor(total: Count): Links;
}

/** If the address names no page that exists or could exist, this gives the first, and says why. */
export async function loadListPage(
  matches: Filterable,
  request: Request,
): Promise<ListPage & { problems: string[] }> {
  const query = queryOf(stateOf(matches));
  const load = request.paging === "cursor" ? byCursor : byNumber;
  try {
    return { ...(await load(query, request, request.address.page)), problems: [] };
  } catch (error) {
    if (!(error instanceof FilterError)) throw error;
    return { ...(await load(query, request, new URLSearchParams())), problems: [error.message] };
  }
}

function rewriteFor({ plan, ranking }: Request): Rewrite | undefined {
  if (plan.counts?.total.value === 0) return (query) => amend(query, { none: true });
  // The plan is for the order without the ranking.
  return ranking === "applied" ? undefined : plan.page;
}

async function byCursor(
  query: ModelQuery,
  request: Request,
  wanted: URLSearchParams,
): Promise<ListPage> {
  const { address, chosen, size } = request;
  const [after, before] = [wanted.get("after"), wanted.get("before")];
  const { rows, next, previous } = await loadPage(
    query,
    { size, after, before },
    rewriteFor(request),
  );
  const isFirst = !(after || before) || (rows.length > 0 && !previous);
  const links = {
    next: next && address.linkTo(chosen, ["after", next]),
    previous: previous && address.linkTo(chosen, ["before", previous]),
    first: isFirst ? null : address.linkTo(chosen),
    clear: address.linkTo([]),
    pages: [],
  };
  return { rows, linksFor: () => links };
}

async function byNumber(
  query: ModelQuery,
  request: Request,
  wanted: URLSearchParams,
): Promise<ListPage> {
  const { address, chosen, size } = request;
  const number = pageNumberIn(wanted);
  const { rows, hasMore } = await loadNumberedPage(query, { size, number }, rewriteFor(request));
  const linkTo = (page: number): string =>
    page > 1 ? address.linkTo(chosen, ["page", String(page)]) : address.linkTo(chosen);

  function linksFor(total: Count): Links {
    // If counting stopped at a cap, the last page is only the last that is known.
    const reached = rows.length > 0 ? number + Number(hasMore) : 1;
    const last = Math.max(Math.ceil(total.value / size), reached);
    const start = Math.min(number, last) - PAGES_ON_EACH_SIDE;
    const nearby = Array.from({ length: 2 * PAGES_ON_EACH_SIDE + 1 }, (_, index) => start + index);
    const pages = new Set([1, ...nearby.filter((page) => page > 1 && page < last), last]);
    return {
      next: hasMore ? linkTo(number + 1) : null,
      previous: number > 1 ? linkTo(Math.min(number - 1, last)) : null,
      first: number > 1 ? linkTo(1) : null,
      clear: address.linkTo([]),
      pages: [...pages].map((page) => ({
        number: page,
        link: linkTo(page),
        isCurrent: page === number,
      })),
    };
  }
  return { rows, linksFor };
}

function pageNumberIn(wanted: URLSearchParams): number {
  const text = wanted.get("page")?.trim() || "1";
  if (/^\d+$/.test(text) && +text >= 1 && +text <= LAST_PAGE) return Number(text);
  throw new FilterError(`The page must be a whole number from 1 to ${LAST_PAGE}.`);
}
