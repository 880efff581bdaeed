import { Column, getTableName, is, isSQLWrapper, type Table } from "drizzle-orm";
import { isSameValue } from "../sql/conditions";
import type { Step, Write } from "../sql/database";
import type { Upsert } from "../sql/dialect";
import { dialectOf } from "../sql/dialects";
import { equalitiesOf, isOneEquality } from "../sql/equalities";
import { fail, optionsIn } from "../sql/errors";
import { insertsOf } from "../sql/inserts";
import {
  columnNamed,
  type Key,
  keyColumnsOf,
  keyOf,
  primaryKeyOf,
  uniqueKeysOf,
} from "../sql/tables";
import { guardFor } from "./enforcing";
import { builtRows, checkedValues, filled } from "./new-rows";
import type { Row } from "./query";
import type { ModelQuery } from "./state";
import { selfContained } from "./subqueries";
import { perform, selectedBy, writerFor } from "./writing";

/** Inserts the rows, or for one that exists and is among the chain's rows, updates that. */
export async function upsertRows(
  query: ModelQuery,
  given: readonly Row[],
  options: unknown,
): Promise<number | Row[]> {
  const { table } = query;
  const {
    uniqueBy,
    update,
    set = {},
    returning,
  } = optionsIn("upsertAll", ["uniqueBy", "update", "set", "returning"], options);
  if (query.options.link) {
    fail(
      "upsertAll cannot tell which rows need a link. Call it on the target's model and on the join table's.",
    );
  }
  const database = writerFor("upsertAll", query);
  const target = uniqueBy === undefined ? primaryKeyOf(table) : columnsIn(table, uniqueBy);
  if (target.length === 0) fail("upsertAll: uniqueBy needs at least one column.");
  const chosen = update === undefined ? undefined : columnsIn(table, update);
  const built = builtRows("upsertAll", query, given);
  const rows = await filled(query, built);
  const changes = checkedValues("upsertAll", table, set as Row);
  guardFor("upsertAll", query).check(changes, "existing");
  const setsMore = Object.keys(changes).length > 0;
  const skipsExisting = chosen?.length === 0 && !setsMore;
  if (!skipsExisting) assertEachOnce(table, target, rows);

  // A column that a row leaves out keeps its stored value, so each set of columns has its own statement.
  const groups = new Map<string, { keys: string[]; rows: Row[] }>();
  const fixed = [...target, ...keyColumnsOf(table)].map((column) => keyOf(table, column));
  function isUpdated(key: string): boolean {
    const column = columnNamed(table, key);
    const isComputed = column.generated || column.generatedIdentity?.type === "always";
    return !isComputed && (chosen ? chosen.includes(column) : !fixed.includes(key));
  }
  for (const [index, row] of rows.entries()) {
    const keys = Object.keys(built[index] as Row)
      .filter(isUpdated)
      .sort();
    const group = groups.get(keys.join()) ?? { keys, rows: [] };
    groups.set(keys.join(), group);
    group.rows.push(row);
  }

  const common = upsertOf(query, target, rows);
  const upserts = [...groups.values()].map(({ keys, rows }) => {
    // With nothing else to set, a row is set to itself, so that it is counted and returned.
    const names = keys.length > 0 || setsMore || skipsExisting ? keys : fixed.slice(0, 1);
    const updated = Object.fromEntries(names.map((key) => [key, columnNamed(table, key)]));
    return {
      ...dialectOf(table).upserting({ ...common, updated, changes }),
      inserts: insertsOf(database, table, rows),
    };
  });
  const steps = upserts.flatMap(({ inserts, onConflict }) =>
    inserts.map(
      (insert): Step<Write> =>
        (connection) =>
          onConflict(insert(connection)),
    ),
  );
  const written = await perform("upsertAll", query, steps, Boolean(returning));
  return upserts.some(({ writesEveryRow }) => writesEveryRow) ? rows.length : written;
}

function upsertOf(
  query: ModelQuery,
  uniqueBy: Column[],
  rows: readonly Row[],
): Omit<Upsert, "updated" | "changes"> {
  const { table } = query;
  const keys = uniqueKeysOf(table);
  const hasAll = (columns: Key): boolean => uniqueBy.every((column) => columns.includes(column));
  const declared = keys.find(
    ({ columns }) => hasAll(columns) && columns.length === uniqueBy.length,
  );
  // A null collides with nothing, and neither does a value that is made up for each row.
  const canCollide = (column: Column): boolean =>
    rows.some(
      (row) =>
        (row[keyOf(table, column)] ?? (column.primary ? null : column.default) ?? null) !== null,
    );
  return {
    table,
    uniqueBy,
    isDeclared: declared !== undefined,
    indexCondition: declared?.where,
    otherKeys: keys
      .map(({ columns }) => columns)
      .filter((columns) => !hasAll(columns) && columns.every(canCollide)),
    condition: isImpliedByKey(query, uniqueBy, rows) ? undefined : selectedBy(query),
  };
}

/** Whether any row that has one of these rows' keys is among the chain's rows. */
function isImpliedByKey(query: ModelQuery, uniqueBy: Key, rows: readonly Row[]): boolean {
  return selfContained(query).every((condition) => {
    const [only] = equalitiesOf(condition);
    if (!only || !isOneEquality(condition) || !uniqueBy.includes(only.column)) return false;
    const key = keyOf(query.table, only.column);
    return rows.every((row) => only.values.some((value) => isSameValue(value, row[key])));
  });
}

function columnsIn(table: Table, keys: unknown): Column[] {
  return [keys]
    .flat()
    .map((key) => columnNamed(table, is(key, Column) ? keyOf(table, key) : (key as string)));
}

/** Within one statement the database refuses a key that comes twice, and across two it would not. */
function assertEachOnce(table: Table, target: Key, rows: readonly Row[]): void {
  const keys = target.map((column) => keyOf(table, column));
  const seen = new Set<string>();
  for (const row of rows) {
    const values = keys.map((key) => row[key]);
    if (values.some((value) => value === undefined || value === null || isSQLWrapper(value)))
      continue;
    const text = JSON.stringify(values, (_, value) =>
      typeof value === "bigint" ? String(value) : value,
    );
    if (seen.has(text))
      fail(
        `upsertAll: two rows for ${getTableName(table)} have the ${keys.join(" and ")} ${text.slice(1, -1)}.`,
      );
    seen.add(text);
  }
}
