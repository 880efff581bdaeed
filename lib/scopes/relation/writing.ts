import { type Column, getTableName, type SQL, sql, type Table } from "drizzle-orm";
import type { Condition } from "../sql/conditions";
import { connect } from "../sql/connecting";
import type { Connection, Step, Write } from "../sql/database";
import { dialectOf } from "../sql/dialects";
import { fail } from "../sql/errors";
import { fingerprint, tupleOf } from "../sql/fragments";
import { keyOf, primaryKeyOf } from "../sql/tables";
import { runAtomically } from "../sql/transactions";
import { standsForView } from "../sql/views";
import { allOf } from "../sql/where-clause";
import { guardFor } from "./enforcing";
import { loadRows, withAssociations } from "./loading";
import { checkedValues } from "./new-rows";
import { type Link, NO_OPTIONS, withConditions } from "./options";
import { amend, type Query, type Row } from "./query";
import { type ModelQuery, queryToWrite, stateOf } from "./state";
import { isAmong, selfContained } from "./subqueries";

export function updateRows(
  query: ModelQuery,
  given: Row,
  returning: boolean,
): Promise<number | Row[]> {
  const { table } = query;
  const values = checkedValues("updateAll", table, given);
  if (Object.keys(values).length === 0) fail("updateAll needs at least one value to set.");
  guardFor("updateAll", query).check(values, "existing");
  dialectOf(table).checkAssignments?.(table, values);
  const update = (database: Connection): Write =>
    database.update(table).set(values).where(selectedBy(query));
  return perform("updateAll", query, [update], returning);
}

export function deleteRows(query: ModelQuery, returning: boolean): Promise<number | Row[]> {
  const link = linkOf("deleteAll", query);
  if (link) return deleteLinks(query, link, returning);
  const deletion = (database: Connection): Write =>
    database.delete(query.table).where(selectedBy(query));
  return perform("deleteAll", query, [deletion], returning);
}

/** Deletes only the owner's links, as other owners may share the targets. It returns the targets. */
async function deleteLinks(
  query: ModelQuery,
  link: Link,
  returning: boolean,
): Promise<number | Row[]> {
  const { fields, references } = link.to;
  const links = linkRowsOf("deleteAll", query, link);
  const targets = sql`select ${sql.join([...references], sql`, `)} from ${query.table} where ${selectedBy(query)}`;
  const isToTarget = sql`${tupleOf(fields)} in (${dialectOf(query.table).copied(targets)})`;
  const deletion: Step<Write> = (database) =>
    database.delete(links.table).where(sql`${selectedBy(links)} and ${isToTarget}`);
  const deleted = await perform("deleteAll", links, [deletion], returning);
  if (typeof deleted === "number") return deleted;

  const keys = deleted.map((row) => fields.map((field) => row[keyOf(links.table, field)]));
  const equal = (key: unknown[]): Condition[] =>
    references.map((column, index) => ({ kind: "equals", column, value: key[index] }));
  const isUnlinked: Condition =
    references.length === 1
      ? { kind: "in", column: references[0] as Column, values: keys.flat(1) }
      : { kind: "any", branches: keys.map(equal) };
  return loadRows(amend(query, withConditions(NO_OPTIONS, [isUnlinked])));
}

/** Runs the writes as one, and gives the rows that they changed, or how many. */
export async function perform(
  method: string,
  query: ModelQuery,
  writes: readonly Step<Write>[],
  returning: boolean,
): Promise<number | Row[]> {
  const dialect = dialectOf(query.table);
  const steps = writes.map(
    (write) => (database: Connection) =>
      returning ? dialect.returning(write(database)) : dialect.counting(database, write(database)),
  );
  const results = await runAtomically(method, query.table, writerFor(method, query), steps);
  if (!returning) return results.reduce<number>((sum, result) => sum + dialect.countIn(result), 0);
  return (results as Row[][]).flat().map((row) => withAssociations(row, query));
}

export function linkOf(method: string, { options: { link } }: Query): Link | undefined {
  if (!link?.isAmbiguous) return link;
  return fail(`${method}: the chain has several owners. Call it on each owner's association.`);
}

/** The owner's rows in the join table, on the connection that `query` runs on. */
export function linkRowsOf(method: string, { database }: Query, link: Link): ModelQuery {
  return queryToWrite(method, { ...stateOf(link.rows), database });
}

export function writerFor(method: string, { table, database }: Query): Connection {
  if (!standsForView(table)) return connect({ table, database });
  return fail(`${method}: ${getTableName(table)} is a view, which a model can only read.`);
}

/** UPDATE and DELETE take no join, group, limit or lock, so those go in a subquery. */
export function selectedBy(query: Query): SQL {
  const { table, options } = query;
  const { name, canReadWhileWriting, copied } = dialectOf(table);
  if (canReadWhileWriting) return allOf(options.lock ? [isAmong(query)] : selfContained(query));
  if (options.lock?.wait)
    fail(`lock: a write in ${name} always waits for its rows. Read their ids first.`);
  const condition = allOf(selfContained(query));
  if (!readsFrom(condition, table)) return condition;
  // A subquery in FROM is copied before the write begins.
  const key = primaryKeyOf(table);
  const rows = sql`select ${sql.join(key, sql`, `)} from ${table} where ${condition}`;
  return sql`${key} in (${copied(rows)})`;
}

function readsFrom(condition: SQL, table: Table): boolean {
  const [printed, name] = [fingerprint(condition), fingerprint(sql`${table}`)];
  return printed.includes(`from ${name}`) || printed.includes(`join ${name}`);
}
