import { Column, is, type SQL, sql } from "drizzle-orm";
import { allTargets, asKeys, associationNamed } from "../relation/associations";
import { countRows } from "../relation/calculations";
import { NO_LIMIT } from "../relation/options";
import { amend } from "../relation/query";
import { type ModelQuery, queryOf } from "../relation/state";
import { derivedTable } from "../relation/subqueries";
import { canHold } from "../sql/column-types";
import { connect } from "../sql/connecting";
import type { FacetGrouping } from "../sql/dialect";
import { dialectOf } from "../sql/dialects";
import { run } from "../sql/running";
import { MAX_ARGUMENT_LENGTH } from "./choices";
import { canRepeat, hasListOfValues, offeredValues } from "./facet";
import type { FacetRequest, FacetValue } from "./facet-request";

// On SQLite and MySQL, each facet is one plain GROUP BY of the matching rows.

const [MATCHES, TARGETS] = [sql.identifier("~matches"), sql.identifier("~targets")];

/** The values of each facet. If the matches are limited, `atMost` is that limit. */
export async function groupEach(
  grouping: FacetGrouping,
  facets: readonly FacetRequest[],
  matches: ModelQuery,
  atMost: number | undefined,
): Promise<FacetValue[][]> {
  const isExact = atMost === undefined || (await countRows(matches)) < atMost;
  const lists = await Promise.all(facets.map((facet) => valuesOf(grouping, facet, matches)));
  return lists.map((values) => values.map((each) => ({ ...each, isExact })));
}

async function valuesOf(
  grouping: FacetGrouping,
  facet: FacetRequest,
  matches: ModelQuery,
): Promise<Omit<FacetValue, "isExact">[]> {
  const { order = "commonest", limit, offset = 0, keepsChosen, chosen } = facet;
  const column = is(facet.values, Column) && !hasListOfValues(facet) ? facet.values : undefined;
  const { source, value, label, total } = sourceOf(grouping, facet, matches);
  const counted = sql`(select ${value} as held, ${label} as label, ${total} as total from ${source} group by 1) as counted`;

  const dialect = dialectOf(matches.table);
  const held = sql`held`;
  const tests = chosen.flatMap(({ args: [argument] }) => {
    if (!column) return dialect.equals(held, argument);
    return canHold(column, argument) ? sql`held = ${dialect.operand(column, argument)}` : [];
  });
  const isChosen = tests.length > 0 ? sql`(${sql.join(tests, sql` or `)})` : sql`0`;
  // A URL can choose neither a blank value nor a long one, nor one with a space at either end.
  const text = grouping.asText(held);
  const length = grouping.lengthOf(text);
  const canBeChosen = sql`${length} between 1 and ${sql.raw(String(MAX_ARGUMENT_LENGTH))} and ${length} = ${grouping.lengthOf(sql`trim(${text})`)}`;
  // Among equals, a chosen value comes first, so that the limit does not cut it off.
  const sorted = sql.raw(
    order === "commonest" ? "total desc, is_chosen desc, held" : `held ${order}`,
  );
  const kept = keepsChosen ? chosen.length : 0;
  // The total keeps the test from being made on every row. The order, the limit and the offset have been checked.
  const listed = sql`(select held, label, total, ${isChosen} as is_chosen from ${counted} where case when total > 0 then ${canBeChosen} end
    order by ${sql`is_chosen desc, `.if(kept > 0)}${sorted}
    ${sql.raw(`limit ${limit === undefined ? dialect.noLimit : limit + kept} offset ${offset}`)}) as listed`;

  const fields = {
    value: grouping.print(held, column),
    label: sql`label`,
    count: sql`total`.mapWith(Number),
  };
  const rows = await run(
    matches.table,
    connect(matches).select(fields).from(listed).orderBy(sorted),
  );
  return rows.map(({ value, label, count }) => ({
    value: String(value),
    label: String(label ?? value),
    count: Number(count),
  }));
}

/** A FROM clause with a row for each value of each match, and how to aggregate those rows. */
function sourceOf(
  grouping: FacetGrouping,
  facet: FacetRequest,
  matches: ModelQuery,
): Record<"source" | "value" | "label" | "total", SQL> {
  const own = {
    stored: offeredValues(facet),
    ...(facet.labels && { caption: grouping.asText(sql`${facet.labels}`) }),
  };
  const association =
    facet.association === undefined
      ? undefined
      : associationNamed(matches.model, facet.association);
  const related = association && allTargets(association, matches.database);
  const targets = related && amend(queryOf(related.targets), { ...NO_LIMIT, lock: undefined });
  // A match counts once for a value, however often it has that value.
  const repeats =
    association && targets ? canRepeat(facet, association, targets) : hasListOfValues(facet);
  const numbered = repeats && { place: sql`row_number() over ()` };

  const keys = asKeys(related?.ownerColumns ?? []);
  let source = derivedTable(MATCHES.value, matches, { ...(related ? keys : own), ...numbered });
  if (related && targets) {
    const on = Object.keys(keys)
      .map(sql.identifier)
      .map((key) => sql`${MATCHES}.${key} = ${TARGETS}.${key}`);
    const joined = derivedTable(TARGETS.value, targets, { ...asKeys(related.ownerKey), ...own });
    source = sql`${source} join ${joined} on ${sql.join(on, sql` and `)}`;
  }
  const holder = related ? TARGETS : MATCHES;
  const elements = hasListOfValues(facet) ? grouping.elementsOf(sql`${holder}.stored`) : undefined;
  return {
    source: elements ? sql`${source} cross join ${elements.source}` : source,
    value: elements?.element ?? sql`${holder}.stored`,
    label: facet.labels ? sql`min(${holder}.caption)` : sql`null`,
    total: repeats ? sql`count(distinct ${MATCHES}.place)` : sql`count(*)`,
  };
}
