import { is, type SQL, sql } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import { canHold, isArrayColumn } from "../sql/column-types";
import { rawCondition } from "../sql/conditions";
import { fail } from "../sql/errors";
import { type Expression, tupleOf } from "../sql/fragments";
import { isOneOfTexts } from "../sql/postgres";
import { run } from "../sql/running";
import { type Key, keyColumnsOf } from "../sql/tables";
import {
  type AllTargets,
  allTargets,
  associationNamed,
  groupedPerOwner,
  limitedPerOwner,
  targetsOf,
} from "./associations";
import { compile } from "./compile";
import { combinesRows, isAvailable, totallyOrdered } from "./grouping";
import { byAssociation } from "./includes";
import { type IncludePath, isLimited, NO_LIMIT, withConditions } from "./options";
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

interface Included extends AllTargets {
  readonly association: Association;
  /** What to include with its rows. */
  readonly nested: readonly IncludePath[];
}

/** An association that is being included, and for which owners and with what. */
interface Visit {
  readonly association: Association;
  readonly wanted: string;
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
  visits: readonly Visit[] = [],
): Promise<Loaded[]> {
  const { includes, counts, select, none } = query.options;
  if (none) return [];
  const included = [...byAssociation(includes)].map(([name, nested]) => {
    const association = associationNamed(query.model, name);
    return { association, nested, ...allTargets(association, query.database) };
  });
  for (const { association, ownerColumns } of included) {
    const missing = ownerColumns.find((column) => !isAvailable(query, column));
    if (!missing) continue;
    fail(
      `includes: "${association.name}" needs ${missing.name}, which group or distinct leaves out.`,
    );
  }
  const hidden = [...extras, ...included.flatMap(({ ownerColumns }) => ownerColumns)];
  // Without an alias, "id"::text would be a second column called id, and "order by id" ambiguous.
  const printed = hidden.map((each, index) => [HIDDEN + index, printable(each).as(HIDDEN + index)]);
  const added = { ...counts, ...Object.fromEntries(printed) };
  const results = await run(compile(query, added));
  const printedIn = (result: Row, values: readonly Expression[]): Printed[] =>
    values.map((each) => result[HIDDEN + hidden.indexOf(each)] as Printed);

  const targets = await Promise.all(
    included.map((each) =>
      loadTargets(
        each,
        results.map((result) => printedIn(result, each.ownerColumns)),
        visits,
      ),
    ),
  );
  const keys = Object.keys({ ...fieldsOf(query), ...counts });
  return results.map((result) => {
    const row: Row = {};
    for (const key of keys) row[key] = result[key];
    included.forEach(({ association: { name, kind }, ownerColumns }, index) => {
      const found = targets[index]?.get(idOf(printedIn(result, ownerColumns))) ?? [];
      row[name] = kind === "hasMany" ? found : (found[0] ?? null);
    });
    return { row: select ? row : withAssociations(row, query), extras: printedIn(result, extras) };
  });
}

/** One text for the values of a key. */
function idOf(key: readonly Printed[]): string {
  return JSON.stringify(key);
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

/** For each owner, by `idOf` its key, the rows that its association would give, all in one query. */
async function loadTargets(
  { association, nested, targets, ownerKey }: Included,
  ownerKeys: readonly Printed[][],
  visits: readonly Visit[],
): Promise<Map<string, Row[]>> {
  const keys = ownerKeys.filter((key) =>
    key.every((value, index) => value !== null && canHold(ownerKey[index] as PgColumn, value)),
  );
  const byOwner = new Map<string, Row[]>(keys.map((key) => [idOf(key), []]));
  if (byOwner.size === 0) return byOwner;
  const visit = { association, wanted: JSON.stringify([nested, [...byOwner.keys()].sort()]) };
  if (visits.some((each) => each.association === association && each.wanted === visit.wanted)) {
    fail(`includes: "${association.name}" leads back to the same rows, and would never end.`);
  }

  // With a key of several columns this may find other owners' rows too, which are dropped below.
  const isOwned = ownerKey.map((column, index) =>
    rawCondition(isOneOfTexts(column, [...new Set(keys.map((key) => key[index] as string))])),
  );
  const all = groupedPerOwner(queryOf(targets), ownerKey);
  const owned = amend(all, {
    where: [...all.options.where, ...isOwned],
    includes: [...all.options.includes, ...nested],
  });
  const query = association.kind === "hasOne" ? onlyFirst(owned) : owned;
  const unlimited = isLimited(query.options) ? leadingRows(query, ownerKey) : query;

  const loaded = await load(unlimited, ownerKey, [...visits, visit]);
  for (const { row, extras } of loaded) byOwner.get(idOf(extras))?.push(row);
  const { limit = Number.POSITIVE_INFINITY, offset = 0 } = query.options;
  return new Map([...byOwner].map(([id, rows]) => [id, rows.slice(offset, offset + limit)]));
}

/** Drops a limit that would span all owners, and reads no further than each owner's own. */
function leadingRows(limited: ModelQuery, ownerKey: Key): ModelQuery {
  const { limit, offset = 0 } = limited.options;
  const query = amend(totallyOrdered(limited), NO_LIMIT);
  const primaryKey = keyColumnsOf(query.table);
  if (limit === undefined || primaryKey.length === 0 || combinesRows(query.options)) return query;
  const key = [...ownerKey, ...primaryKey];
  const leading = limitedPerOwner(amend(query, { limit: offset + limit }), ownerKey, key);
  const isLeading = rawCondition(sql`${tupleOf(key)} in ${leading}`);
  return amend(query, withConditions(query.options, [isLeading]));
}

/** Adds `author.posts()` and the like. They are not enumerable, so the row stays plain data. */
export function withAssociations(row: Row, query: ModelQuery): Row {
  for (const [name, association] of query.model.associations) {
    if (Object.hasOwn(row, name)) continue;
    const value = (): unknown => {
      const targets = targetsOf(association, row, query);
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
