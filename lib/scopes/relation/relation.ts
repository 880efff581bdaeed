import type { SQL, Query as Statement } from "drizzle-orm";
import type { Select } from "../sql/database";
import { dialectOf } from "../sql/dialects";
import { describe, fail, flagIn, wholeNumber } from "../sql/errors";
import { explained, run } from "../sql/running";
import { columnNamed } from "../sql/tables";
import { type Calculation, calculate, count, hasRows } from "./calculations";
import { compile, compileForCaller, conditionOf } from "./compile";
import { findById, findFirst, findLast, matching } from "./finders";
import { createRow, insertRows } from "./inserting";
import { loadFirst, loadRows } from "./loading";
import { rowBuilderFor } from "./new-rows";
import { isLimited } from "./options";
import { loadBatches, loadPage, type Page, type PageRequest } from "./paging";
import { type PublicOptions, publicOptions } from "./public-options";
import { amend, type Row } from "./query";
import { QueryMethods } from "./query-methods";
import { type AppliedScope, queryOf, queryToWrite, STATE, stateOf } from "./state";
import { upsertRows } from "./upserting";
import { deleteRows, updateRows } from "./writing";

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
    return loadRows(queryOf(this[STATE]));
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Row> {
    for await (const batch of this.inBatches()) yield* batch;
  }

  inBatches(size = BATCH_SIZE): AsyncGenerator<Row[]> {
    return loadBatches(queryOf(this[STATE]), wholeNumber("The batch size", size, 1));
  }

  async page(request: PageRequest): Promise<Page<Row>> {
    return loadPage(queryOf(this[STATE]), request);
  }

  async first(...extra: unknown[]): Promise<Row | null> {
    refuse(extra, "first", "limit");
    return findFirst(queryOf(this[STATE]));
  }

  async last(...extra: unknown[]): Promise<Row | null> {
    refuse(extra, "last", "reorder and limit");
    return findLast(queryOf(this[STATE]));
  }

  async find(id: unknown): Promise<Row> {
    return findById(queryOf(this[STATE]), id);
  }

  async findBy(values: object): Promise<Row | null> {
    return loadFirst(matching("findBy", queryOf(this[STATE]), values));
  }

  async exists(values?: object): Promise<boolean> {
    return hasRows(
      values ? matching("exists", queryOf(this[STATE]), values) : queryOf(this[STATE]),
    );
  }

  async pluck(...keys: string[]): Promise<unknown[]> {
    if (keys.length === 0) fail("pluck needs at least one column.");
    const select = Object.fromEntries(keys.map((key) => [key, columnNamed(this.table, key)]));
    const rows = await run(this.table, compile(amend(queryOf(this[STATE]), { select })));
    const tuples = rows.map((row) => keys.map((key) => row[key]));
    return keys.length === 1 ? tuples.map(([value]) => value) : tuples;
  }

  async count(...extra: unknown[]): Promise<unknown> {
    refuse(extra, "count", "where or whereNot");
    return count(queryOf(this[STATE]));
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
    return rowBuilderFor("build", queryOf(this[STATE]))(values);
  }

  async create(values: Row = {}): Promise<Row> {
    return createRow(queryToWrite("create", this[STATE]), values);
  }

  async insertAll(rows: readonly Row[], options?: unknown): Promise<number | Row[]> {
    const returning = flagIn("insertAll", "returning", options);
    return insertRows(queryToWrite("insertAll", this[STATE]), rows, returning);
  }

  async upsertAll(rows: readonly Row[], options?: unknown): Promise<number | Row[]> {
    return upsertRows(queryToWrite("upsertAll", this[STATE]), rows, options);
  }

  async updateAll(values: Row, ...extra: unknown[]): Promise<number | Row[]> {
    const returning = isReturning(extra, "updateAll");
    return updateRows(queryToWrite("updateAll", this[STATE]), values, returning);
  }

  async deleteAll(...extra: unknown[]): Promise<number | Row[]> {
    const returning = isReturning(extra, "deleteAll");
    return deleteRows(queryToWrite("deleteAll", this[STATE]), returning);
  }

  get scopeNames(): string[] {
    return [...this[STATE].model.scopes.keys()];
  }

  get appliedScopes(): readonly AppliedScope[] {
    return this[STATE].applied;
  }

  get options(): PublicOptions {
    return publicOptions(queryOf(this[STATE]));
  }

  toSQL(): Statement {
    try {
      const query = queryOf(this[STATE]);
      return compile(query, query.options.counts).toSQL();
    } catch (error) {
      throw explained(this.table, error);
    }
  }

  toDrizzle(): Select {
    return compileForCaller(queryOf(this[STATE]));
  }

  toCondition(): SQL | undefined {
    return conditionOf(queryOf(this[STATE]));
  }

  getSQL(): SQL {
    const query = queryOf(this[STATE]);
    const select = compile(query).getSQL();
    return isLimited(query.options) ? dialectOf(query.table).copied(select) : select;
  }
}

/** Other libraries take a count or conditions here, and ignoring those would give the wrong rows. */
function refuse(extra: unknown[], method: string, instead: string): void {
  if (extra.length > 0) fail(`${method} cannot take ${describe(extra[0])}. Use ${instead} first.`);
}

/** Anything but `{ returning }` is refused, as it was probably meant as a condition. */
function isReturning(extra: unknown[], method: string): boolean {
  const [options] = extra;
  const isOptions = extra.length === 1 && String(Object.keys(options ?? {})) === "returning";
  if (!isOptions) refuse(extra, method, "where");
  return flagIn(method, "returning", options);
}

async function calculated(relation: object, name: Calculation, key: string): Promise<unknown> {
  const query = queryOf(stateOf(relation));
  return calculate(query, name, columnNamed(query.table, key));
}
