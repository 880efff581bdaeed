import { type SQL, sql } from "drizzle-orm";
import { rawCondition } from "../sql/conditions";
import { dialectOf } from "../sql/dialects";
import { fail } from "../sql/errors";
import { tupleOf } from "../sql/fragments";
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

/** A value as the database prints it. Text keeps what a number or a Date would round away. */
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
  extras: readonly SQL<Printed>[],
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
  const { printKey } = dialectOf(query.table);
  const ownerKeys = included.map(({ ownerColumns }) => ownerColumns.map(printKey));
  const hidden = [...extras, ...ownerKeys.flat()];
  // Without an alias, "id"::text would be a second column called id, and "order by id" ambiguous.
  const printed = hidden.map((each, index) => [HIDDEN + index, each.as(HIDDEN + index)]);
  const added = { ...counts, ...Object.fromEntries(printed) };
  const results = await run(query.table, compile(query, added));
  const printedIn = (result: Row, values: readonly SQL<Printed>[] = []): Printed[] =>
    values.map((each) => result[HIDDEN + hidden.indexOf(each)] as Printed);

  const targets = await Promise.all(
    included.map((each, index) =>
      loadTargets(
        each,
        results.map((result) => printedIn(result, ownerKeys[index])),
        visits,
      ),
    ),
  );
  const keys = Object.keys({ ...fieldsOf(query), ...counts });
  return results.map((result) => {
    const row: Row = hidden.length === 0 ? result : {};
    if (row !== result) for (const key of keys) row[key] = result[key];
    included.forEach(({ association: { name, kind } }, index) => {
      const found = targets[index]?.get(idOf(printedIn(result, ownerKeys[index]))) ?? [];
      row[name] = kind === "hasMany" ? found : (found[0] ?? null);
    });
    return { row: select ? row : withAssociations(row, query), extras: printedIn(result, extras) };
  });
}

/** One text for the values of a key. */
function idOf(key: readonly Printed[]): string {
  return JSON.stringify(key);
}

/** For each owner, by `idOf` its key, the rows that its association would give. */
async function loadTargets(
  included: Included,
  ownerKeys: readonly Printed[][],
  visits: readonly Visit[],
): Promise<Map<string, Row[]>> {
  const { association, nested } = included;
  const keys = new Map(
    ownerKeys.filter((key) => !key.includes(null)).map((key) => [idOf(key), key as string[]]),
  );
  if (keys.size === 0) return new Map();
  const visit = { association, wanted: JSON.stringify([nested, [...keys.keys()].sort()]) };
  if (visits.some((each) => each.association === association && each.wanted === visit.wanted)) {
    fail(`includes: "${association.name}" leads back to the same rows, and would never end.`);
  }

  const path = [...visits, visit];
  const byOwner = await loadByOwner(included, [...keys.values()], path);
  // A collation may take "ABC" for "abc". Only the database can then say whose a row is.
  const spellings = new Map<string, string[]>();
  for (const id of new Set([...keys.keys(), ...byOwner.keys()])) {
    spellings.set(folded(id), [...(spellings.get(folded(id)) ?? []), id]);
  }
  for (const id of [...spellings.values()].filter(({ length }) => length > 1).flat()) {
    const key = keys.get(id);
    if (key) byOwner.set(id, [...(await loadByOwner(included, [key], path, id)).values()].flat());
  }
  return byOwner;
}

/** The id without the case, accents and trailing spaces that a collation may ignore. */
function folded(id: string): string {
  return id
    .normalize("NFD")
    .replace(/\p{M}| +(?=")/gu, "")
    .toLowerCase();
}

/** Loads the targets of these owners in one query. If `onlyId` is given, they are all filed under that. */
async function loadByOwner(
  { association, nested, targets, ownerKey }: Included,
  keys: readonly string[][],
  visits: readonly Visit[],
  onlyId?: string,
): Promise<Map<string, Row[]>> {
  const dialect = dialectOf(targets.model.table);
  // With a key of several columns this may find other owners' rows too, which nobody then asks for.
  const isOwned = ownerKey.map((column, index) =>
    rawCondition(
      dialect.isOneOfKeys(column, [...new Set(keys.map((key) => key[index] as string))]),
    ),
  );
  const all = groupedPerOwner(queryOf(targets), ownerKey);
  const owned = amend(all, {
    where: [...all.options.where, ...isOwned],
    includes: [...all.options.includes, ...nested],
  });
  const query = association.kind === "hasOne" ? onlyFirst(owned) : owned;
  const unlimited = isLimited(query.options) ? leadingRows(query, ownerKey) : query;

  const byOwner = new Map<string, Row[]>();
  for (const { row, extras } of await load(unlimited, ownerKey.map(dialect.printKey), visits)) {
    const id = onlyId ?? idOf(extras);
    if (!byOwner.get(id)?.push(row)) byOwner.set(id, [row]);
  }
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
