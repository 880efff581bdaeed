import { is, type SQL, sql } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import { allTargets, associationNamed } from "../relation/associations";
import { NO_LIMIT } from "../relation/options";
import { amend } from "../relation/query";
import { type Association, type ModelQuery, queryOf } from "../relation/state";
import { subqueryOf } from "../relation/subqueries";
import { keyColumnsOf } from "../sql/tables";
import { MAX_ARGUMENT_LENGTH } from "./choices";
import type { Facet } from "./declaration";
import { elementsIn, hasListOfValues, offeredValues } from "./facet";

// The SQL for one facet. It reads the matching rows from "~matches", which facet-counts.ts provides.
// The ~ keeps the statement's own names apart from those of tables.

export interface ListedFacet extends Facet {
  /** The place at which its list of values starts. */
  readonly offset?: number;
  /** Whether the chosen values are listed even if they come after the limit. */
  readonly keepsChosen?: boolean | undefined;
}

interface Source {
  /** What the facet needs of each match. */
  readonly columns: Record<string, SQL.Aliased>;
  /** Ends in GROUP BY. It gives each `value`, its `label`, and as `total` how many matches have it. */
  readonly source: SQL;
}

export function sourceOf(facet: Facet, { model, database }: ModelQuery, index: number): Source {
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

/** Whether one row could have a value twice. Ruling that out makes a large count several times as quick. */
function canRepeat(facet: Facet, association: Association, targets: ModelQuery): boolean {
  const { values } = facet;
  const { links } = association.resolve();
  const joins = targets.options.joins.length - (links ? 1 : 0);
  if (joins > 0 || hasListOfValues(facet)) return true;
  if (association.kind === "belongsTo") return false;
  const isUnique = is(values, PgColumn) && (values.isUnique || values.primary);
  if (!isUnique || !links) return !isUnique;
  const key = keyColumnsOf(links.state.model.table);
  return key.length === 0 || key.some((column) => ![...links.from, ...links.to].includes(column));
}

/** The facet's values in their order, each with its `total`, without those that no URL could choose. */
export function listingOf(
  { order = "commonest", limit, offset = 0, keepsChosen }: ListedFacet,
  index: number,
  source: SQL,
  picked: readonly string[],
): SQL {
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
