import { getTableName, type SQL, type Query as Statement } from "drizzle-orm";
import { leavesOf } from "../sql/conditions";
import { fail, wholeNumber } from "../sql/errors";
import { joinClauses } from "../sql/joins";
import { columnNamed } from "../sql/tables";
import { type Calculation, calculate, count, hasRows } from "./calculations";
import { compile, conditionOf, type Select } from "./compile";
import { findById, findFirst, findLast, matching } from "./finders";
import { loadFirst, loadRows } from "./loading";
import type { Options } from "./options";
import { loadBatches, loadPage, type Page, type PageRequest } from "./paging";
import { amend, type Row } from "./query";
import { QueryMethods } from "./query-methods";
import { type AppliedScope, type ModelQuery, queryOf, STATE, stateOf } from "./state";
import type { Replay } from "./steps";
import { buildRow, createRow, deleteRows, updateRows } from "./writing";

const BATCH_SIZE = 1000;

/** The methods that end a chain. `Collection` in collection.ts documents each. */
export class BaseRelation extends QueryMethods {
  // biome-ignore lint/suspicious/noThenProperty: awaiting a relation is what runs it.
  then<Result>(resolve?: (rows: Row[]) => Result, reject?: (error: unknown) => Result): unknown {
    return this.toArray().then(resolve, reject);
  }

  catch(reject: (error: unknown) => unknown): unknown {
    return this.toArray().catch(reject);
  }

  async toArray(): Promise<Row[]> {
    return loadRows(runnable(this));
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Row> {
    for await (const batch of this.inBatches()) yield* batch;
  }

  inBatches(size = BATCH_SIZE): AsyncGenerator<Row[]> {
    return loadBatches(runnable(this), wholeNumber("The batch size", size, 1));
  }

  async page(request: PageRequest): Promise<Page<Row>> {
    return loadPage(runnable(this), request);
  }

  async first(): Promise<Row | null> {
    return findFirst(runnable(this));
  }

  async last(): Promise<Row | null> {
    return findLast(runnable(this));
  }

  async find(id: unknown): Promise<Row> {
    return findById(runnable(this), id);
  }

  async findBy(values: object): Promise<Row | null> {
    return loadFirst(matching("findBy", runnable(this), values));
  }

  async exists(values?: object): Promise<boolean> {
    return hasRows(values ? matching("exists", runnable(this), values) : runnable(this));
  }

  async pluck(...keys: string[]): Promise<unknown[]> {
    if (keys.length === 0) fail("pluck needs at least one column.");
    const select = Object.fromEntries(keys.map((key) => [key, columnNamed(this.table, key)]));
    const rows = await compile(amend(runnable(this), { select }));
    const tuples = rows.map((row) => keys.map((key) => row[key]));
    return keys.length === 1 ? tuples.map(([value]) => value) : tuples;
  }

  async count(): Promise<unknown> {
    return count(runnable(this));
  }

  sum(key: string): Promise<unknown> {
    return calculated(this, "sum", key);
  }

  average(key: string): Promise<unknown> {
    return calculated(this, "average", key);
  }

  minimum(key: string): Promise<unknown> {
    return calculated(this, "minimum", key);
  }

  maximum(key: string): Promise<unknown> {
    return calculated(this, "maximum", key);
  }

  build(values: Row = {}): Row {
    return buildRow(queryOf(this[STATE]), values);
  }

  async create(values: Row = {}): Promise<Row> {
    return createRow(queryOf(this[STATE]), values);
  }

  async updateAll(values: Row): Promise<number> {
    return updateRows(runnable(this), values);
  }

  async deleteAll(): Promise<number> {
    return deleteRows(runnable(this));
  }

  get scopeNames(): string[] {
    return [...this[STATE].model.scopes.keys()];
  }

  get appliedScopes(): readonly AppliedScope[] {
    return this[STATE].applied;
  }

  get options(): Options {
    return queryOf(this[STATE]).options;
  }

  toSQL(): Statement {
    return this.toDrizzle().toSQL();
  }

  toDrizzle(): Select {
    return compile(queryOf(this[STATE]));
  }

  toCondition(): SQL | undefined {
    return conditionOf(queryOf(this[STATE]));
  }

  getSQL(): SQL {
    return this.toDrizzle().getSQL();
  }
}

async function calculated(relation: object, name: Calculation, key: string): Promise<unknown> {
  const query = runnable(relation);
  return calculate(query, name, columnNamed(query.table, key));
}

/** The query of a relation that runs by itself, and not as a part of one that may join more. */
export function runnable(relation: object, replay?: Replay): ModelQuery {
  const query = queryOf(stateOf(relation), replay);
  const { table, options } = query;
  if (options.having.length > 0 && options.group.length === 0 && !options.select) {
    fail("having tests groups, so the chain needs a group.");
  }
  const merged = leavesOf(options.where).flatMap(({ mergedFrom }) => mergedFrom ?? []);
  if (merged.length === 0) return query;
  const present = [
    getTableName(table),
    ...joinClauses(table, options.joins).map(({ name }) => name),
  ];
  const missing = merged.map(getTableName).find((name) => !present.includes(name));
  if (!missing) return query;
  return fail(
    `merge: ${missing} is not joined. Join it, or pass its scopes to whereHas as a second argument.`,
  );
}
