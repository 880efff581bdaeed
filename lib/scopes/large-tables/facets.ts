import type { Reading } from "../filters/facet-counts";
import type { FacetsRequest } from "../filters/strategy";
import { NO_LIMIT } from "../relation/options";
import { amend, type Query } from "../relation/query";
import { isAmong } from "../relation/subqueries";
import { orderTerm } from "../sql/ordering";
import { primaryKeyOf } from "../sql/tables";
import { followingHint } from "./hints";
import { isLookup } from "./lookup";
import { type Rollup, scanColumnFor } from "./rollup";

/** How facets find their matches: all of them or only the newest, and by which index. */
export function readingFor({ newest, hint }: FacetsRequest, rollup?: Rollup): Reading {
  const hinted = <Given extends Query>(query: Given, given = hint): Given =>
    query.options.where.some(isLookup) ? followingHint(query, { hint: given }, rollup) : query;
  // The `isMany` hint picks a plan that finds the first few matches quickly, but is slow to read them
  // all.
  if (newest === undefined) return hint?.isMany ? {} : { rewrite: hinted };

  return {
    atMost: newest,
    // Find the primary keys of the newest matches first, because a covering index can supply them
    // without reading any row. Scanning that index is quicker than sorting even a few thousand matches,
    // unless each row must be read from the table to test it.
    rewrite: (matches) => {
      const { joins, where } = matches.options;
      const isSlowByRow = where.some((each) => isLookup(each) && each.sql.forms.isSlowByRow);
      const sorted = amend(matches, { order: newestFirst(matches, rollup), limit: newest });
      const first = hinted(sorted, hint && !isSlowByRow ? { isMany: true } : hint);
      const rest = joins.length > 0 ? where : [];
      return amend(matches, { ...NO_LIMIT, where: [...rest, isAmong(first)] });
    },
  };
}

function newestFirst({ table, options }: Query, rollup?: Rollup): Query["options"]["order"] {
  const columns = rollup ? [scanColumnFor(rollup, options.where)] : primaryKeyOf(table);
  return columns.map((column) => orderTerm(column, "desc"));
}
