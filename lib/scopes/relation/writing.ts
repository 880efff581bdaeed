import { count, eq, getTableName, isSQLWrapper, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { TypedQueryBuilder } from "drizzle-orm/query-builders/query-builder";
import type { Condition } from "../sql/conditions";
import { connect, type Database } from "../sql/database";
import { entriesOf, fail } from "../sql/errors";
import { run } from "../sql/running";
import { columnNamed, idColumnOf, isColumnOf, keyOf, tableOf } from "../sql/tables";
import { standsForView } from "../sql/views";
import { allOf } from "../sql/where-clause";
import { withAssociations } from "./loading";
import type { Link } from "./options";
import type { Query, Row } from "./query";
import { initialState, type ModelQuery } from "./state";
import { isAmong, selfContained } from "./subqueries";

/** The chain's equalities on its own table, then the explicit values, then an owner's key. */
export function buildRow({ table, options }: Query, explicit: Row): Row {
  const ownerKeys = options.where.filter(({ origin }) => origin === "owner");
  return {
    ...equalitiesIn(table, options.where),
    ...checkedValues("create", table, explicit),
    // The first is the chain's own owner. Any others were merged in.
    ...equalitiesIn(table, ownerKeys.reverse()),
  };
}

function equalitiesIn(table: PgTable, conditions: readonly Condition[]): Row {
  const row: Row = {};
  for (const condition of conditions) {
    if (condition.kind !== "equals" || isSQLWrapper(condition.value)) continue;
    const { column, value } = condition;
    if (isColumnOf(table, column) && !column.generated) row[keyOf(table, column)] = value;
  }
  return row;
}

function checkedValues(method: string, table: PgTable, values: Row): Row {
  const entries = entriesOf(method, values);
  for (const [key] of entries) columnNamed(table, key);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export async function createRow(query: ModelQuery, explicit: Row): Promise<Row> {
  const { model, table } = query;
  const link = linkOf("create", query);
  const values = buildRow(query, explicit);
  const insert = async (database: Database): Promise<Row> => {
    for (const [key, fill] of model.fills) {
      if (key in values) continue;
      values[key] = await fill(values, model.relation(initialState(model, database)) as never);
    }
    const [row = {}] = (await database.insert(table).values(values).returning()) as Row[];
    if (link) {
      const links = tableOf(link.from);
      const id = row[keyOf(table, idColumnOf(table))];
      const [from, to] = [keyOf(links, link.from), keyOf(links, link.to)];
      await database.insert(links).values({ [from]: link.ownerId, [to]: id });
    }
    return row;
  };
  const database = writerFor("create", query);
  return withAssociations(await (link ? database.transaction(insert) : insert(database)), query);
}

export function updateRows(query: Query, given: Row): Promise<number> {
  const database = writerFor("updateAll", query);
  const values = checkedValues("updateAll", query.table, given);
  if (Object.keys(values).length === 0) fail("updateAll needs at least one value to set.");
  const update = database.update(query.table).set(values).where(selectedBy(query));
  return countChanged(database, update.returning({ one: sql`1` }));
}

/** Through a join table, this deletes the owner's links, as other owners may share the targets. */
export function deleteRows(query: Query): Promise<number> {
  const link = linkOf("deleteAll", query);
  const database = link ? connect(query.database) : writerFor("deleteAll", query);
  const deletion = link
    ? database.delete(tableOf(link.from)).where(linksTo(query, link))
    : database.delete(query.table).where(selectedBy(query));
  return countChanged(database, deletion.returning({ one: sql`1` }));
}

function linksTo(query: Query, { from, to, ownerId }: Link): SQL {
  const { table } = query;
  const targets = sql`select ${idColumnOf(table)} from ${table} where ${selectedBy(query)}`;
  return sql`${eq(from, ownerId)} and ${to} in (${targets})`;
}

function linkOf(method: string, { options: { link } }: Query): Link | undefined {
  if (!link?.isAmbiguous) return link;
  return fail(`${method}: the chain has several owners. Call it on each owner's association.`);
}

function writerFor(method: string, { table, database }: Query): Database {
  if (!standsForView(table)) return connect(database);
  return fail(`${method}: ${getTableName(table)} is a view, which a model can only read.`);
}

/** UPDATE and DELETE take no join, group, limit or lock, so those go in a subquery. */
function selectedBy(query: Query): SQL {
  return allOf(query.options.lock ? [isAmong(query)] : selfContained(query));
}

/** Counts in SQL, because every driver reports affected rows in a way of its own. */
async function countChanged(
  database: Database,
  write: TypedQueryBuilder<{ one: SQL }>,
): Promise<number> {
  const changed = database.$with("changed").as(write);
  const [row] = await run(database.with(changed).select({ count: count() }).from(changed));
  return row?.count ?? 0;
}
