import { is, type SQL, sql } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import { allTargets, associationNamed } from "../relation/associations";
import { NO_LIMIT } from "../relation/options";
import { amend } from "../relation/query";
import { type Association, type ModelQuery, queryOf } from "../relation/state";
import { subqueryOf } from "../relation/subqueries";
import { keyColumnsOf, tableOf } from "../sql/tables";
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
  /** Rows of a `value`, its `label`, and as `weight` the number of matches that have it. */
  readonly source: SQL;
}

export function sourceOf(facet: Facet, { model, database }: ModelQuery, index: number): Source {
  const [keyName, labelName] = [`key_${index}`, `label_${index}`];
  const [key, ownLabel] = [sql.raw(keyName), sql.raw(labelName)];
  const [values, labels] = [offeredValues(facet), sql`(${facet.labels ?? sql`null`})::text`];
  const each = (list: SQL): SQL =>
    hasListOfValues(facet)
      ? sql`(select distinct ${elementsIn(facet, list)} as value) as "~each"`
      : sql`(select ${list} as value) as "~each"`;

  if (facet.association === undefined) {
    return {
      columns: { [keyName]: values.as(keyName), [labelName]: labels.as(labelName) },
      source: sql`select value, ${ownLabel} as label, 1 as weight from "~matches", lateral ${each(key)}`,
    };
  }
  const association = associationNamed(model, facet.association);
  const { targets, ownerKey } = allTargets(association, database);
  const unlimited = amend(queryOf(targets), { ...NO_LIMIT, lock: undefined });
  const held = sql`${subqueryOf(unlimited, [ownerKey, values, labels])} as "~targets"(key, held, label)`;
  const owners = sql`(select ${key} as key, count(*) as weight from "~matches" group by 1) as "~owners"`;
  return {
    columns: { [keyName]: sql`${association.ownerColumn}`.as(keyName) },
    // A match counts once for a value, however many of its targets have that value.
    source: canRepeat(facet, association, unlimited)
      ? sql`select value, min(label) as label, weight
          from ${owners} join ${held} using (key), lateral ${each(sql`held`)} group by key, weight, value`
      : sql`select held as value, label, 1 as weight from "~matches" join ${held} on key = ${key}`,
  };
}

/** Whether one row could have a value twice. Ruling that out makes a large count several times as quick. */
function canRepeat(facet: Facet, { kind, through }: Association, targets: ModelQuery): boolean {
  const { values } = facet;
  const joins = targets.options.joins.length - (through ? 1 : 0);
  if (joins > 0 || hasListOfValues(facet)) return true;
  if (kind === "belongsTo") return false;
  const isUnique = is(values, PgColumn) && (values.isUnique || values.primary);
  if (!isUnique || !through) return !isUnique;
  const key = keyColumnsOf(tableOf(through.from));
  return key.length === 0 || key.some((column) => ![through.from, through.to].includes(column));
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
  // Among equals, a chosen value comes first, so that the limit does not cut it off.
  const isPicked = picked.length > 0 ? sql`${sql.raw(text)} in ${picked} desc,` : undefined;
  const sorted =
    order === "commonest" ? sql`sum(weight) desc, ${isPicked} value` : sql.raw(`value ${order}`);
  // The count keeps PostgreSQL from testing this before the joins, where it would mislead the planner.
  const canBeChosen = `case when count(*) > 0 then
    length(value::text) between 1 and ${MAX_ARGUMENT_LENGTH} and value::text = btrim(value::text) end`;
  // The order, the limit and the offset have been checked.
  const columns = sql.raw(
    `${index} as facet, ${text} as value, min(label) as label, sum(weight) as total`,
  );
  const all = sql`select ${columns}, row_number() over (order by ${sorted}) as place
    from (${source}) as "~values" group by "~values".value having ${sql.raw(canBeChosen)}`;
  return keepsChosen && limit && picked.length > 0
    ? sql`(select * from (${all}) as "~all" where place <= ${limit} or value in ${picked})`
    : sql`(${all} ${sql.raw(`order by place limit ${limit ?? "all"} offset ${offset}`)})`;
}
