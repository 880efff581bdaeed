import { getTableName } from "drizzle-orm";
import { averageOf, countRows, extremeOf, hasRows, sumOf } from "./calculations.js";
import { Chain, wholeNumber } from "./chain.js";
import { compile, conditionOf, within } from "./compile.js";
import { asSubquery, conditionsFrom } from "./conditions.js";
import { RecordNotFoundError } from "./errors.js";
import { loadFirst, loadRows } from "./loading.js";
import { reversed, totalOrder } from "./ordering.js";
import { loadBatches, loadPage } from "./paging.js";
import { amend, queryOf, STATE } from "./state.js";
import { columnNamed, idColumnOf, keyOf } from "./tables.js";
import { buildRow, createRow, deleteRows, updateRows } from "./writing.js";
const BATCH_SIZE = 1000;
/** The methods that end a chain. `Collection` in relation-types.ts documents each. */
export class BaseRelation extends Chain {
    get #query() {
        return queryOf(this[STATE]);
    }
    // biome-ignore lint/suspicious/noThenProperty: awaiting a relation is what runs it.
    then(resolve, reject) {
        return this.toArray().then(resolve, reject);
    }
    catch(reject) {
        return this.toArray().catch(reject);
    }
    async toArray() {
        return loadRows(this.#query);
    }
    async *[Symbol.asyncIterator]() {
        for await (const batch of this.inBatches())
            yield* batch;
    }
    inBatches(size = BATCH_SIZE) {
        return loadBatches(this.#query, wholeNumber("The batch size", size, 1));
    }
    async page(request) {
        return loadPage(this.#query, request);
    }
    async first() {
        const query = this.#query;
        return loadFirst(amend(query, { order: totalOrder(this.table, query.options.order) }));
    }
    async last() {
        const query = this.#query;
        const order = totalOrder(this.table, query.options.order);
        return loadFirst(amend(within(amend(query, { order })), { order: reversed(order) }));
    }
    async find(id) {
        const key = keyOf(idColumnOf(this.table));
        const row = await this.findBy({ [key]: id });
        if (row)
            return row;
        throw new RecordNotFoundError(`No row of ${getTableName(this.table)} here has ${key} ${id}.`);
    }
    async findBy(values) {
        return loadFirst(within(this.#query, conditionsFrom(this.table, values)));
    }
    async exists(values) {
        return hasRows(values ? within(this.#query, conditionsFrom(this.table, values)) : this.#query);
    }
    async pluck(...keys) {
        const fields = Object.fromEntries(keys.map((key) => [key, columnNamed(this.table, key)]));
        const rows = await compile(this.#query, fields);
        const tuples = rows.map((row) => keys.map((key) => row[key]));
        return keys.length === 1 ? tuples.map(([value]) => value) : tuples;
    }
    async count() {
        return countRows(this.#query);
    }
    async sum(key) {
        return sumOf(this.#query, columnNamed(this.table, key));
    }
    async average(key) {
        return averageOf(this.#query, columnNamed(this.table, key));
    }
    async minimum(key) {
        return extremeOf(this.#query, columnNamed(this.table, key), "min");
    }
    async maximum(key) {
        return extremeOf(this.#query, columnNamed(this.table, key), "max");
    }
    build(values = {}) {
        return buildRow(this.#query, values);
    }
    async create(values = {}) {
        return createRow(this.#query, values);
    }
    async updateAll(values) {
        return updateRows(this.#query, values);
    }
    async deleteAll() {
        return deleteRows(this.#query);
    }
    get scopeNames() {
        return [...this[STATE].model.scopes.keys()];
    }
    get filters() {
        return this[STATE].model.filters;
    }
    get appliedScopes() {
        return this[STATE].applied;
    }
    get options() {
        return this.#query.options;
    }
    toSQL() {
        return this.toDrizzle().toSQL();
    }
    toDrizzle() {
        return compile(this.#query);
    }
    toCondition() {
        return conditionOf(this.#query);
    }
    getSQL() {
        return this.toDrizzle().getSQL();
    }
    [asSubquery]() {
        const query = this.#query;
        return compile(query, query.options.select ?? { id: idColumnOf(this.table) });
    }
}
