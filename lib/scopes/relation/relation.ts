import type { SQL, Query as Statement } from "drizzle-orm";
import { describe, fail, wholeNumber } from "../sql/errors";
import { columnNamed } from "../sql/tables";
import { type Calculation, calculate, count, hasRows } from "./calculations";
import { compile, conditionOf, type Select } from "./compile";
import { findById, findFirst, findLast, matching } from "./finders";
import { loadFirst, loadRows } from "./loading";
import type { Options } from "./options";
import { loadBatches, loadPage, type Page, type PageRequest } from "./paging";
import { amend, type Row } from "./query";
import { QueryMethods } from "./query-methods";
import { runnable, sortable } from "./runnable";
import { type AppliedScope, queryOf, STATE } from "./state";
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
    return loadRows(sortable(this));
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Row> {
    for await (const batch of this.inBatches()) yield* batch;
  }

  inBatches(size = BATCH_SIZE): AsyncGenerator<Row[]> {
    return loadBatches(sortable(this), wholeNumber("The batch size", size, 1));
  }

  async page(request: PageRequest): Promise<Page<Row>> {
    return loadPage(sortable(this), request);
  }

  async first(...extra: unknown[]): Promise<Row | null> {
    refuse(extra, "first", "limit");
    return findFirst(sortable(this));
  }

  async last(...extra: unknown[]): Promise<Row | null> {
    refuse(extra, "last", "reorder and limit");
    return findLast(sortable(this));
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
    const rows = await compile(amend(sortable(this), { select }));
    const tuples = rows.map((row) => keys.map((key) => row[key]));
    return keys.length === 1 ? tuples.map(([value]) => value) : tuples;
  }

  async count(...extra: unknown[]): Promise<unknown> {
    refuse(extra, "count", "where or whereNot");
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

  async updateAll(values: Row, ...extra: unknown[]): Promise<number> {
    refuse(extra, "updateAll", "where");
    return updateRows(runnable(this), values);
  }

  async deleteAll(...extra: unknown[]): Promise<number> {
    refuse(extra, "deleteAll", "where");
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

/** Other libraries take a count or conditions here, and ignoring those would give the wrong rows. */
function refuse(extra: unknown[], method: string, instead: string): void {
  if (extra.length > 0) fail(`${method} cannot take ${describe(extra[0])}. Use ${instead} first.`);
}

async function calculated(relation: object, name: Calculation, key: string): Promise<unknown> {
  const query = runnable(relation);
  return calculate(query, name, columnNamed(query.table, key));
}
