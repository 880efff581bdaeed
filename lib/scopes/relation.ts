import { getTableName, type SQL, type SQLWrapper, type Query as Statement } from "drizzle-orm";
import type { PgSelect } from "drizzle-orm/pg-core";
import { averageOf, countRows, extremeOf, hasRows, sumOf } from "./calculations";
import { Chain, wholeNumber } from "./chain";
import { compile, conditionOf, within } from "./compile";
import { asSubquery, conditionsFrom } from "./conditions";
import { RecordNotFoundError } from "./errors";
import type { Filter } from "./filters";
import { loadFirst, loadRows } from "./loading";
import type { Options } from "./options";
import { reversed, totalOrder } from "./ordering";
import { loadBatches, loadPage, type Page, type PageRequest } from "./paging";
import { type AppliedScope, amend, type Query, queryOf, type Row, STATE } from "./state";
import { columnNamed, idColumnOf, keyOf } from "./tables";
import { buildRow, createRow, deleteRows, updateRows } from "./writing";

const BATCH_SIZE = 1000;

/** The methods that end a chain. `Collection` in relation-types.ts documents each. */
export class BaseRelation extends Chain {
  get #query(): Query {
    return queryOf(this[STATE]);
  }

  // biome-ignore lint/suspicious/noThenProperty: awaiting a relation is what runs it.
  then<Result>(resolve?: (rows: Row[]) => Result, reject?: (error: unknown) => Result): unknown {
    return this.toArray().then(resolve, reject);
  }

  catch(reject: (error: unknown) => unknown): unknown {
    return this.toArray().catch(reject);
  }

  async toArray(): Promise<Row[]> {
    return loadRows(this.#query);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Row> {
    for await (const batch of this.inBatches()) yield* batch;
  }

  inBatches(size = BATCH_SIZE): AsyncGenerator<Row[]> {
    return loadBatches(this.#query, wholeNumber("The batch size", size, 1));
  }

  async page(request: PageRequest): Promise<Page<Row>> {
    return loadPage(this.#query, request);
  }

  async first(): Promise<Row | null> {
    const query = this.#query;
    return loadFirst(amend(query, { order: totalOrder(this.table, query.options.order) }));
  }

  async last(): Promise<Row | null> {
    const query = this.#query;
    const order = totalOrder(this.table, query.options.order);
    return loadFirst(amend(within(amend(query, { order })), { order: reversed(order) }));
  }

  async find(id: unknown): Promise<Row> {
    const key = keyOf(idColumnOf(this.table));
    const row = await this.findBy({ [key]: id });
    if (row) return row;
    throw new RecordNotFoundError(`No row of ${getTableName(this.table)} here has ${key} ${id}.`);
  }

  async findBy(values: object): Promise<Row | null> {
    return loadFirst(within(this.#query, conditionsFrom(this.table, values)));
  }

  async exists(values?: object): Promise<boolean> {
    return hasRows(values ? within(this.#query, conditionsFrom(this.table, values)) : this.#query);
  }

  async pluck(...keys: string[]): Promise<unknown[]> {
    const fields = Object.fromEntries(keys.map((key) => [key, columnNamed(this.table, key)]));
    const rows: Row[] = await compile(this.#query, fields);
    const tuples = rows.map((row) => keys.map((key) => row[key]));
    return keys.length === 1 ? tuples.map(([value]) => value) : tuples;
  }

  async count(): Promise<unknown> {
    return countRows(this.#query);
  }

  async sum(key: string): Promise<unknown> {
    return sumOf(this.#query, columnNamed(this.table, key));
  }

  async average(key: string): Promise<unknown> {
    return averageOf(this.#query, columnNamed(this.table, key));
  }

  async minimum(key: string): Promise<unknown> {
    return extremeOf(this.#query, columnNamed(this.table, key), "min");
  }

  async maximum(key: string): Promise<unknown> {
    return extremeOf(this.#query, columnNamed(this.table, key), "max");
  }

  build(values: Row = {}): Row {
    return buildRow(this.#query, values);
  }

  async create(values: Row = {}): Promise<Row> {
    return createRow(this.#query, values);
  }

  async updateAll(values: Row): Promise<number> {
    return updateRows(this.#query, values);
  }

  async deleteAll(): Promise<number> {
    return deleteRows(this.#query);
  }

  get scopeNames(): string[] {
    return [...this[STATE].model.scopes.keys()];
  }

  get filters(): readonly Filter[] {
    return this[STATE].model.filters;
  }

  get appliedScopes(): readonly AppliedScope[] {
    return this[STATE].applied;
  }

  get options(): Options {
    return this.#query.options;
  }

  toSQL(): Statement {
    return this.toDrizzle().toSQL();
  }

  toDrizzle(): PgSelect {
    return compile(this.#query);
  }

  toCondition(): SQL | undefined {
    return conditionOf(this.#query);
  }

  getSQL(): SQL {
    return this.toDrizzle().getSQL();
  }

  [asSubquery](): SQLWrapper {
    const query = this.#query;
    return compile(query, query.options.select ?? { id: idColumnOf(this.table) });
  }
}
