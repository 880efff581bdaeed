import { is, type SQL, sql } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import { canHold, isArrayColumn } from "../sql/column-types";
import { rawCondition } from "../sql/conditions";
import { fail } from "../sql/errors";
import type { Expression } from "../sql/fragments";
import { run } from "../sql/running";
import { keyColumnsOf, keyOf } from "../sql/tables";
import {
  allTargets,
  associationNamed,
  groupedPerOwner,
  limitedPerOwner,
  targetsOf,
} from "./associations";
import { compile } from "./compile";
import { combinesRows, isAvailable, totallyOrdered } from "./grouping";
import { isLimited, NO_LIMIT, withConditions } from "./options";
import { amend, fieldsOf, onlyFirst, type Row } from "./query";
import { type Association, type ModelQuery, queryOf, type State } from "./state";

// Runs a query and turns its results into rows. Each association in `includes` is loaded for all of the
// rows with one more query. The engine may also select "extras": values for its own use, such as the
// sort keys of a cursor, which are kept out of the rows that the caller gets.

/** The prefix of the keys under which extras are selected. */
const HIDDEN = "~";

/** A value as PostgreSQL prints it. Text keeps what a number or a Date would round away. */
export type Printed = string | null;

export interface Loaded {
  readonly row: Row;
  /** The values of the `extras` that were asked for, kept out of the row. */
  readonly extras: Printed[];
}

/** An association that is being included, and for which owners. */
interface Visit {
  readonly association: Association;
  readonly owners: string;
}

export async function loadRows(query: ModelQuery): Promise<Row[]> {
  return (await load(query, [])).map(({ row }) => row);
}

export async function loadFirst(query: ModelQuery): Promise<Row | null> {
  const [row] = await loadRows(onlyFirst(query));
  return row ?? null;
}

/** Runs the query, then one more for each association that it includes. */
export async function load(
  query: ModelQuery,
  extras: readonly Expression[],
  path: readonly Visit[] = [],
): Promise<Loaded[]> {
  if (query.options.none) return [];
  const included = query.options.includes.map((name) => associationNamed(query.model, name));
  for (const { name, ownerColumn } of included) {
    if (isAvailable(query, ownerColumn)) continue;
    fail(`includes: "${name}" needs ${ownerColumn.name}, which group or distinct leaves out.`);
  }
  const hidden = [...included.map(({ ownerColumn }) => ownerColumn), ...extras];
  // Without an alias, "id"::text would be a second column called id, and "order by id" ambiguous.
  const printed = hidden.map((each, index) => [HIDDEN + index, printable(each).as(HIDDEN + index)]);
  const results = await run(
    compile(query, hidden.length > 0 ? Object.fromEntries(printed) : undefined),
  );
  const hiddenIn = (result: Row, index: number): Printed => result[HIDDEN + index] as Printed;

  const targets = await Promise.all(
    included.map((association, index) => {
      const ids = new Set(results.map((result) => hiddenIn(result, index)));
      return loadTargets(
        association,
        [...ids].filter((id) => id !== null),
        query,
        path,
      );
    }),
  );
  const keys = Object.keys(fieldsOf(query));
  return results.map((result) => {
    const row: Row = {};
    for (const key of keys) row[key] = result[key];
    included.forEach(({ name, kind }, index) => {
      const found = targets[index]?.get(hiddenIn(result, index)) ?? [];
      row[name] = kind === "hasMany" ? found : (found[0] ?? null);
    });
    return {
      row: query.options.select ? row : withAssociations(row, query),
      extras: extras.map((_, index) => hiddenIn(result, included.length + index)),
    };
  });
}

/**
 * A cast to text in SQL would run for every row that is sorted, so a plain integer is converted in
 * JavaScript instead.
 */
function printable(value: Expression): SQL<Printed> {
  const isInteger =
    is(value, PgColumn) && /^Pg(?:Small)?(?:Int|Integer|Serial)$/.test(value.columnType);
  return isInteger && !isArrayColumn(value) ? sql`${value}`.mapWith(String) : sql`(${value})::text`;
}

/** For each owner, the rows that its association would give, all in one query. */
async function loadTargets(
  association: Association,
  ownerIds: string[],
  { database }: ModelQuery,
  path: readonly Visit[],
): Promise<Map<Printed, Row[]>> {
  if (ownerIds.length === 0) return new Map();
  const { targets, ownerKey } = allTargets(association, database);
  const owners = arrayLiteral(ownerIds.filter((id) => canHold(ownerKey, id)).sort());
  if (path.some((visit) => visit.association === association && visit.owners === owners)) {
    fail(`includes: "${association.name}" leads back to the same rows, and would never end.`);
  }

  const all = groupedPerOwner(queryOf(targets), ownerKey);
  const isOwned = rawCondition(sql`${ownerKey} = any(${owners})`);
  const owned = amend(all, withConditions(all.options, [isOwned]));
  const query = association.kind === "hasOne" ? onlyFirst(owned) : owned;
  const unlimited = isLimited(query.options) ? leadingRows(query, ownerKey) : query;

  const byOwner = new Map<Printed, Row[]>(ownerIds.map((id) => [id, []]));
  const loaded = await load(unlimited, [ownerKey], [...path, { association, owners }]);
  for (const { row, extras } of loaded) byOwner.get(extras[0] ?? null)?.push(row);
  const { limit = Number.POSITIVE_INFINITY, offset = 0 } = query.options;
  return new Map([...byOwner].map(([id, rows]) => [id, rows.slice(offset, offset + limit)]));
}

/** Drops a limit that would span all owners, and reads no further than each owner's own. */
function leadingRows(limited: ModelQuery, ownerKey: PgColumn): ModelQuery {
  const { limit, offset = 0 } = limited.options;
  const query = amend(totallyOrdered(limited), NO_LIMIT);
  const key = [ownerKey, ...keyColumnsOf(query.table)];
  if (limit === undefined || key.length === 1 || combinesRows(query.options)) return query;
  const leading = limitedPerOwner(amend(query, { limit: offset + limit }), ownerKey, key);
  const isLeading = rawCondition(sql`(${sql.join(key, sql`, `)}) in ${leading}`);
  return amend(query, withConditions(query.options, [isLeading]));
}

/** One parameter holds any number of ids, and PostgreSQL reads them as the column's own type. */
function arrayLiteral(values: readonly string[]): string {
  return `{${values.map((value) => `"${value.replace(/["\\]/g, "\\$&")}"`).join(",")}}`;
}

/** Adds `author.posts()` and the like. They are not enumerable, so the row stays plain data. */
export function withAssociations(row: Row, { model, table, database }: ModelQuery): Row {
  for (const [name, association] of model.associations) {
    if (Object.hasOwn(row, name)) continue;
    const value = (): unknown => {
      const targets = targetsOf(association, row[keyOf(table, association.ownerColumn)], database);
      return association.kind === "hasMany"
        ? targets.model.relation(targets)
        : loadOne(targets, association);
    };
    Object.defineProperty(row, name, { value });
  }
  return row;
}

async function loadOne(targets: State, { kind }: Association): Promise<Row | null> {
  const query = queryOf(targets);
  return loadFirst(kind === "hasOne" ? totallyOrdered(query) : query);
}
