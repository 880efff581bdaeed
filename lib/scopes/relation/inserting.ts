import { getTableName, is, isSQLWrapper, type SQL } from "drizzle-orm";
import { PgColumn, type PgTable } from "drizzle-orm/pg-core";
import type { Connection, Write } from "../sql/database";
import { describe, fail, optionsIn } from "../sql/errors";
import { insertsOf } from "../sql/inserts";
import { columnsAs } from "../sql/joins";
import { linking } from "../sql/postgres";
import {
  columnNamed,
  constraintsOf,
  type Key,
  keyColumnsOf,
  keyOf,
  primaryKeyOf,
} from "../sql/tables";
import { runAtomically } from "../sql/transactions";
import { withAssociations } from "./loading";
import { filled, rowBuilderFor } from "./new-rows";
import type { Link } from "./options";
import type { Row } from "./query";
import type { ModelQuery } from "./state";
import { linkOf, linkRowsOf, perform, selectedBy, writerFor } from "./writing";

export async function createRow(query: ModelQuery, explicit: Row): Promise<Row> {
  const [row] = (await insertRows("create", query, [explicit], true)) as Row[];
  return row ?? {};
}

export async function insertRows(
  method: string,
  query: ModelQuery,
  given: readonly Row[],
  returning: boolean,
): Promise<number | Row[]> {
  const link = linkOf(method, query);
  const database = writerFor(method, query);
  const rows = await filled(query, builtRows(method, query, given));
  if (!link) return perform(method, query, insertsOf(database, query.table, rows), returning);
  const inserted = await insertWithLinks(method, query, link, rows);
  return returning ? inserted : inserted.length;
}

function builtRows(method: string, query: ModelQuery, given: readonly Row[]): Row[] {
  if (!Array.isArray(given)) fail(`${method} takes a list of rows, not ${describe(given)}.`);
  return given.map(rowBuilderFor(method, query));
}

/** Inserts each row along with the row of the join table that points at it. */
async function insertWithLinks(
  method: string,
  query: ModelQuery,
  link: Link,
  rows: readonly Row[],
): Promise<Row[]> {
  const links = linkRowsOf(method, query, link);
  const buildLink = rowBuilderFor(method, links);
  const linkRows = await filled(
    links,
    rows.map(() => buildLink({})),
  );
  const { fields, references } = link.to;
  const steps = rows.map(
    (row, index) => (database: Connection) =>
      linking(database, database.insert(query.table).values(row), (inserted) => {
        const key = fields.map((field, at) => [
          keyOf(links.table, field),
          inserted(keyOf(query.table, references[at] as PgColumn)),
        ]);
        return database
          .insert(links.table)
          .values({ ...linkRows[index], ...Object.fromEntries(key) });
      }),
  );
  const results = await runAtomically(method, writerFor(method, links), steps);
  return (results as Row[][]).flat().map((row) => withAssociations(row, query));
}

/** Inserts the rows, or for one that exists and is among the chain's rows, updates that. */
export async function upsertRows(
  query: ModelQuery,
  given: readonly Row[],
  options: unknown,
): Promise<number | Row[]> {
  const { table } = query;
  const { uniqueBy, update, returning } = optionsIn(
    "upsertAll",
    ["uniqueBy", "update", "returning"],
    options,
  );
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
  assertEachOnce(table, target, rows);

  // A column that a row leaves out keeps its stored value, so each set of columns has its own statement.
  const groups = new Map<string, { keys: string[]; rows: Row[] }>();
  const fixed = [...target, ...keyColumnsOf(table)].map((column) => keyOf(table, column));
  const isUpdated = (key: string): boolean =>
    chosen ? chosen.includes(columnNamed(table, key)) : !fixed.includes(key);
  for (const [index, row] of rows.entries()) {
    const keys = Object.keys(built[index] as Row)
      .filter(isUpdated)
      .sort();
    const group = groups.get(keys.join()) ?? { keys, rows: [] };
    groups.set(keys.join(), group);
    group.rows.push(row);
  }

  const targetWhere = conditionOfIndex(table, target);
  const proposed = columnsAs("excluded", table);
  const steps = [...groups.values()].flatMap(({ keys, rows }) =>
    insertsOf(database, table, rows).map((insert) => (connection: Connection): Write => {
      if (chosen?.length === 0)
        return insert(connection).onConflictDoNothing({ target, where: targetWhere });
      // With nothing else to set, a row is set to itself, so that it is counted and returned.
      const updated = keys.length > 0 ? keys : fixed.slice(0, 1);
      const set = Object.fromEntries(
        updated.map((key) => [key, proposed(columnNamed(table, key))]),
      );
      return insert(connection).onConflictDoUpdate({
        target,
        targetWhere,
        set,
        setWhere: selectedBy(query),
      });
    }),
  );
  return perform("upsertAll", query, steps, Boolean(returning));
}

function columnsIn(table: PgTable, keys: unknown): PgColumn[] {
  return [keys]
    .flat()
    .map((key) => columnNamed(table, is(key, PgColumn) ? keyOf(table, key) : (key as string)));
}

/** Within one statement the database refuses a key that comes twice, and across two it would not. */
function assertEachOnce(table: PgTable, target: Key, rows: readonly Row[]): void {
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

/** A partial unique index, such as one that leaves out deleted rows, is found only by its condition. */
function conditionOfIndex(table: PgTable, target: Key): SQL | undefined {
  const names = (columns: readonly object[]): string =>
    String(columns.map((each) => Reflect.get(each, "name")).sort());
  return constraintsOf(table)
    .indexes.map(({ config }) => config)
    .find(({ unique, columns }) => unique && names(columns) === names(target))?.where;
}
