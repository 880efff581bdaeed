import { Column, is, type SQL, sql } from "drizzle-orm";
import { allTargets, associationNamed } from "../relation/associations";
import { compile } from "../relation/compile";
import { NO_LIMIT } from "../relation/options";
import { amend } from "../relation/query";
import { type ModelQuery, queryOf } from "../relation/state";
import { selecting, subqueryOf } from "../relation/subqueries";
import { isArrayColumn } from "../sql/column-types";
import { connect } from "../sql/connecting";
import { elementsOfJson } from "../sql/postgres";
import { run } from "../sql/running";
import { MAX_ARGUMENT_LENGTH } from "./choices";
import type { Facet } from "./declaration";
import { canRepeat, hasListOfValues, offeredValues } from "./facet";
import type { FacetRequest, FacetValue } from "./facet-request";

// On PostgreSQL, one statement finds the matching rows once, as "~matches". It keeps from each what the
// facets need, and then groups that once for each facet. The ~ keeps its names apart from those of tables.

/** The values of each facet. If the matches are limited, `atMost` is that limit. */
export async function countTogether(
  facets: readonly FacetRequest[],
  matches: ModelQuery,
  atMost: number | undefined,
): Promise<FacetValue[][]> {
  const parts = facets.map((facet, index) => {
    const { columns, source } = sourceOf(facet, matches, index);
    return { columns, listing: listingOf(facet, index, source) };
  });
  const columns = Object.assign({}, ...parts.map((part) => part.columns));
  const listings = parts.map(({ listing }) => listing);
  const isExact = atMost ? sql`(select count(*) < ${atMost} from "~matches")` : sql`true`;
  const statement = sql`(
    with "~matches" as ${compile(selecting(matches, columns))}
    select *, ${isExact} as is_exact
    from (${sql.join(listings, sql` union all `)}) as "~listed") as "~facets"`;
  const fields = {
    facet: sql`facet`.mapWith(Number),
    value: sql<string>`value`,
    label: sql<string>`coalesce(label, value)`,
    count: sql`total`.mapWith(Number),
    isExact: sql<boolean>`is_exact`,
  };
  const rows = await run(
    matches.table,
    connect(matches).select(fields).from(statement).orderBy(sql`place`),
  );
  return facets.map((_, index) =>
    rows
      .filter(({ facet }) => facet === index)
      .map(({ facet: _, ...each }) => each as unknown as FacetValue),
  );
}

interface Source {
  /** What the facet needs of each match. */
  readonly columns: Record<string, SQL.Aliased>;
  /** Ends in GROUP BY. It gives each `value`, its `label`, and as `total` how many matches have it. */
  readonly source: SQL;
}

function sourceOf(facet: Facet, { model, database }: ModelQuery, index: number): Source {
  const [key, ownLabel] = [`key_${index}`, `label_${index}`];
  const values = offeredValues(facet);
  const labels = facet.labels && sql`(${facet.labels})::text`;
  const each = (list: string): SQL =>
    hasListOfValues(facet)
      ? sql`lateral (select distinct ${elementsIn(facet, sql.raw(list))} as value) as "~each"`
      : sql.raw(`lateral (select ${list} as value) as "~each"`);
  const heads = (label: string, total: string): SQL =>
    sql.raw(`select value, ${labels ? `min(${label})` : "null::text"} as label, ${total} as total`);

  if (facet.association === undefined) {
    return {
      columns: { [key]: values.as(key), ...(labels && { [ownLabel]: labels.as(ownLabel) }) },
      source: sql`${heads(ownLabel, "count(*)")} from "~matches", ${each(key)} group by value`,
    };
  }
  const association = associationNamed(model, facet.association);
  const { targets, ownerKey, ownerColumns } = allTargets(association, database);
  const unlimited = amend(queryOf(targets), { ...NO_LIMIT, lock: undefined });
  const names = ownerColumns.map((_, at) => (at === 0 ? key : `${key}_${at}`));
  const keys = sql.raw(names.join(", "));
  const held = sql`${subqueryOf(unlimited, [...ownerKey, values, labels ?? sql`null::text`])} as "~targets"(${keys}, held, label)`;
  const owners = sql`(select ${keys}, count(*) as weight from "~matches" group by ${keys}) as "~owners"`;
  return {
    columns: Object.fromEntries(names.map((name, at) => [name, sql`${ownerColumns[at]}`.as(name)])),
    // A match counts once for a value, however many of its targets have that value.
    source: canRepeat(facet, association, unlimited)
      ? sql`${heads("label", "sum(weight)")} from (
          select value, min(label) as label, weight from ${owners} join ${held} using (${keys}), ${each("held")}
          group by ${keys}, weight, value) as "~owned" group by value`
      : sql`${heads("label", "count(*)")}
          from "~matches" join ${held} using (${keys}), ${each("held")} group by value`,
  };
}

function elementsIn({ values }: Facet, list: SQL): SQL {
  return is(values, Column) && isArrayColumn(values) ? sql`unnest(${list})` : elementsOfJson(list);
}

/** The facet's values in their order, each with its `total`, without those that no URL could choose. */
function listingOf(
  { order = "commonest", limit, offset = 0, keepsChosen, chosen }: FacetRequest,
  index: number,
  source: SQL,
): SQL {
  const picked = chosen.map(({ scope }) => scope[1]);
  // JSON spells dates and numbers in one way, whatever the server's settings.
  const text = "to_jsonb(value) #>> '{}'";
  const isPicked = picked.length > 0 ? sql`${sql.raw(text)} in ${picked} desc, ` : undefined;
  // Among equals, a chosen value comes first, so that the limit does not cut it off.
  const sorted =
    order === "commonest" ? sql`total desc, ${isPicked} value` : sql.raw(`value ${order}`);
  const kept = keepsChosen ? picked.length : 0;
  // The count keeps PostgreSQL from testing this before the joins, where it would mislead the planner.
  const canBeChosen = `case when count(*) > 0 then
    length(value::text) between 1 and ${MAX_ARGUMENT_LENGTH} and value::text = btrim(value::text) end`;
  // The order, the limit and the offset have been checked.
  const counted = sql`${source} ${sql.raw(`having ${canBeChosen}`)}
    order by ${kept > 0 ? isPicked : undefined} ${sorted}
    ${sql.raw(`limit ${limit === undefined ? "all" : limit + kept} offset ${offset}`)}`;
  return sql`(select ${sql.raw(`${index} as facet, ${text} as value`)}, label, total,
    row_number() over (order by ${sorted}) as place from (${counted}) as "~counted")`;
}
