import { SQL, StringChunk, arrayContains, count, desc, eq, getTableColumns, getTableName, gt, gte, inArray, is, isNull, isSQLWrapper, lt, lte, sql } from "drizzle-orm";
import { PgColumn, PgDialect, alias, getTableConfig } from "drizzle-orm/pg-core";
import { z } from "zod";
// lib/scopes/params.ts
const SCOPE_KEY = /^scopes\[\](?:\[(.*)\])?$/s;
function toSearchParams(params) {
	if (typeof params === "string" || params instanceof URLSearchParams) return new URLSearchParams(params);
	return new URLSearchParams(Object.entries(params).flatMap(([key, values = []]) => [values].flat().map((each) => [key, each])));
}
/**
* Reads the scopes in a query string, each once. A blank one is an empty form field, and no scope.
* @example scopesFromParams("scopes[]=published&scopes[][with_title]=foo")
* // [["published"], ["with_title", "foo"]]
*/
function scopesFromParams(params) {
	const scopes = /* @__PURE__ */ new Map();
	for (const [key, text] of toSearchParams(params)) {
		const match = SCOPE_KEY.exec(key);
		const value = text.trim();
		if (!match || value === "") continue;
		const scope = match[1] === void 0 ? [value] : [match[1], value];
		scopes.set(JSON.stringify(scope), scope);
	}
	return [...scopes.values()];
}
/** The name and value of the form field that sends `scope`. */
function fieldFor([name, argument]) {
	return argument === void 0 ? ["scopes[]", name] : [`scopes[][${name}]`, argument];
}
/** The query string that `scopesFromParams` reads back as `scopes`, with its brackets left plain. */
function paramsFromScopes(scopes) {
	return new URLSearchParams(scopes.map(fieldFor)).toString().replaceAll("%5B", "[").replaceAll("%5D", "]");
}
const MAX_ARGUMENT_LENGTH = 200;
/** Sorts what a URL asks for into the usable, the unknown and the wrong. Never throws. */
function chooseFilters({ filters }, request) {
	const scopes = Array.isArray(request) ? request : scopesFromParams(request);
	if (scopes.length > 50) return {
		chosen: [],
		ignored: [],
		problems: [`There are ${scopes.length} filters, and the most that can apply is 50.`]
	};
	const chosen = [];
	const ignored = /* @__PURE__ */ new Set();
	const problems = [];
	for (const scope of scopes) {
		const [name, text] = scope;
		const filter = filters.find((each) => each.name === name);
		if (!filter || filter.argument === void 0 !== (text === void 0)) {
			ignored.add(name);
			continue;
		}
		const read = text === void 0 ? { args: [] } : readArgument(filter, text);
		if ("args" in read) chosen.push({
			filter,
			scope,
			args: read.args
		});
		else problems.push(`${filter.label} (${name}): ${read.fault}.`);
	}
	return {
		chosen,
		ignored: [...ignored],
		problems
	};
}
function readArgument(filter, text) {
	if ([...text].length > 200) return { fault: `must be at most 200 characters` };
	if (text.includes("\0")) return { fault: "must not hold a NUL character" };
	const result = filter.argument?.safeParse(text);
	if (result?.success) return { args: [result.data] };
	return { fault: result?.error.issues[0]?.message ?? "is not valid" };
}
/** The choice of a filter that takes no argument. */
function choiceOf(filter) {
	return {
		filter,
		scope: [filter.name],
		args: []
	};
}
/**
* The choices as the links of a chain, defaults last. The ticked boxes of a group share one link,
* as alternatives; every other choice is a link of its own.
*/
function linksOf(chosen, filters) {
	const defaults = filters.filter((filter) => filter.isDefault && chosen.every((choice) => choice.filter !== filter)).map(choiceOf);
	const links = /* @__PURE__ */ new Map();
	for (const choice of [...chosen, ...defaults]) {
		const key = choice.filter.control === "checkbox" ? choice.filter.group : choice;
		links.set(key, [...links.get(key) ?? [], choice]);
	}
	return [...links.values()];
}
// lib/scopes/errors.ts
/** A model or a chain was written wrongly. This is a fault in the program, not in its input. */
var ScopeError = class extends Error {
	name = "ScopeError";
};
/** `find` matched no row. */
var RecordNotFoundError = class extends Error {
	name = "RecordNotFoundError";
};
/** A filter or cursor from a URL cannot be used. The message is fit to show to whoever sent it. */
var FilterError = class extends Error {
	name = "FilterError";
};
// lib/scopes/tables.ts
function columnsOf(table) {
	return getTableColumns(table);
}
function columnNamed(table, key) {
	const columns = columnsOf(table);
	const column = Object.hasOwn(columns, key) ? columns[key] : void 0;
	if (!column) throw new ScopeError(`${getTableName(table)} has no column "${key}".`);
	return column;
}
/** The property that holds `column` in a row, which need not be its name in SQL. */
function keyOf(column) {
	const entry = Object.entries(columnsOf(column.table)).find(([, { name }]) => name === column.name);
	if (!entry) throw new ScopeError(`"${column.name}" is not a column of its table.`);
	return entry[0];
}
function primaryKeyOf(table) {
	const single = Object.values(columnsOf(table)).find((column) => column.primary);
	if (single) return [single];
	const composite = getTableConfig(table).primaryKeys[0];
	if (!composite) throw new ScopeError(`${getTableName(table)} needs a primary key for this.`);
	return composite.columns.map((column) => columnNamed(table, keyOf(column)));
}
function idColumnOf(table) {
	const [column, ...others] = primaryKeyOf(table);
	if (column && others.length === 0) return column;
	throw new ScopeError(`${getTableName(table)} needs a one-column primary key for this.`);
}
const dialect = new PgDialect();
/** Equal for two fragments that say the same thing. */
function fingerprint(fragment) {
	const { sql, params } = dialect.sqlToQuery(fragment);
	return [sql, ...params].join("\n");
}
// lib/scopes/conditions.ts
const COMPARISONS = {
	gt,
	gte,
	lt,
	lte
};
var Range = class {
	bounds;
	constructor(bounds) {
		this.bounds = bounds;
	}
};
/**
* Bounds for a column in `where`.
* @example Shirt.where({ price: range({ gte: 10, lt: 20 }) }) // price >= 10 and price < 20
*/
function range(bounds) {
	return new Range(bounds);
}
/** Lets a relation stand for a list of values without this file knowing about relations. */
const asSubquery = Symbol("asSubquery");
function isSubquery(value) {
	return typeof value === "object" && value !== null && asSubquery in value;
}
function conditionsFrom(table, values) {
	return Object.entries(values).flatMap(([key, value]) => {
		const column = columnNamed(table, key);
		const given = (bound) => {
			if (bound === void 0) throw new ScopeError(`where: "${key}" is undefined.`);
			return bound;
		};
		if (value instanceof Range) return Object.entries(value.bounds).map(([kind, bound]) => ({
			kind,
			column,
			value: given(bound)
		}));
		if (isSubquery(value)) return [{
			kind: "subquery",
			column,
			query: value[asSubquery]()
		}];
		const holdsLists = column.dataType === "array" || column.dataType === "json";
		if (Array.isArray(value) && !holdsLists) return [{
			kind: "in",
			column,
			values: value.map(given)
		}];
		return [{
			kind: "equals",
			column,
			value: given(value)
		}];
	});
}
/** The conditions joined by AND. Each is in parentheses, because raw SQL may hold an OR. */
function allOf(conditions) {
	return joined(conditions.map(toSQL), " and ", sql`true`);
}
function joined(parts, operator, whenEmpty) {
	const wrapped = parts.map((part) => sql`(${part})`);
	return parts.length === 0 ? whenEmpty : sql.join(wrapped, sql.raw(operator));
}
function toSQL(condition) {
	switch (condition.kind) {
		case "sql": return condition.sql.getSQL();
		case "any": return joined(condition.branches.map(allOf), " or ", sql`false`);
		case "subquery": return inArray(condition.column, condition.query);
		case "in": {
			const { column, values } = condition;
			const present = values.filter((value) => value !== null);
			const listed = inArray(column, present);
			return present.length < values.length ? sql`${listed} or ${isNull(column)}` : listed;
		}
		case "equals": return condition.value === null ? isNull(condition.column) : eq(condition.column, condition.value);
		default: return COMPARISONS[condition.kind](condition.column, condition.value);
	}
}
/** The one column that a condition tests, where the engine can tell. */
function columnOf(condition) {
	if ("column" in condition) return condition.column;
	if (condition.kind === "sql") return void 0;
	const columns = new Set(condition.branches.flat().map(columnOf));
	return columns.size === 1 ? [...columns][0] : void 0;
}
function isSameCondition(one, other) {
	if (one === other) return true;
	if (!("value" in one && "value" in other)) return false;
	return one.kind === other.kind && one.column === other.column && one.value === other.value;
}
// lib/scopes/ordering.ts
function termsFrom(table, argument) {
	if (typeof argument === "string") return [term(columnNamed(table, argument), "asc")];
	if (is(argument, PgColumn)) return [term(argument, "asc")];
	if (isSQLWrapper(argument)) return [termFromSQL(argument.getSQL())];
	return Object.entries(argument).map(([key, direction]) => {
		if (direction === "asc" || direction === "desc") return term(columnNamed(table, key), direction);
		throw new ScopeError(`order: "${key}" must be "asc" or "desc".`);
	});
}
function term(by, direction, nulls) {
	return {
		by,
		direction,
		nulls: nulls ?? defaultNulls(direction)
	};
}
function defaultNulls(direction) {
	return direction === "asc" ? "last" : "first";
}
const MODIFIERS = /(?:\s+(asc|desc))?(?:\s+nulls\s+(first|last))?\s*$/i;
/** Splits Drizzle's `desc(column)`, or SQL that ends the same way, into expression and direction. */
function termFromSQL({ queryChunks }) {
	const last = queryChunks.at(-1);
	const tail = is(last, StringChunk) ? last.value.join("") : "";
	const [, direction, nulls] = MODIFIERS.exec(tail.toLowerCase()) ?? [];
	const chunks = [...tail ? queryChunks.slice(0, -1) : queryChunks, new StringChunk(tail.replace(MODIFIERS, ""))].filter((chunk) => !is(chunk, StringChunk) || chunk.value.join("") !== "");
	const [only] = chunks.length === 1 ? chunks : [];
	const inner = is(only, SQL) ? termFromSQL(only) : void 0;
	return term(inner?.by ?? (is(only, PgColumn) ? only : new SQL(chunks)), direction ?? inner?.direction ?? "asc", nulls);
}
/** Appends terms. A column that already sorts cannot break a tie, so it is not added again. */
function appendTerms(order, more) {
	const terms = [...order, ...more];
	return terms.filter(({ by }, index) => terms.findIndex((each) => each.by === by) === index);
}
/** An order without ties: it ends in the primary key, running the way the last term does. */
function totalOrder(table, order) {
	const direction = order.at(-1)?.direction ?? "asc";
	return appendTerms(order, primaryKeyOf(table).map((column) => term(column, direction)));
}
function reversed(order) {
	return order.map(({ by, direction, nulls }) => term(by, direction === "asc" ? "desc" : "asc", nulls === "first" ? "last" : "first"));
}
function termToSQL({ by, direction, nulls }) {
	const placing = nulls === defaultNulls(direction) ? "" : ` nulls ${nulls}`;
	return sql`${by} ${sql.raw(direction + placing)}`;
}
// lib/scopes/options.ts
const NO_OPTIONS = Object.freeze({
	where: [],
	order: [],
	limit: void 0,
	offset: void 0,
	select: void 0,
	joins: [],
	includes: [],
	none: false,
	link: void 0
});
function applySteps(steps, start = NO_OPTIONS) {
	return steps.reduce((options, step) => step(options), start);
}
function withConditions(options, conditions) {
	return {
		...options,
		where: [...options.where, ...conditions]
	};
}
function withoutConditionsOn(options, columns) {
	const isKept = (condition) => {
		const column = columnOf(condition);
		return !column || !columns.includes(column);
	};
	return {
		...options,
		where: options.where.filter(isKept)
	};
}
function withJoins(options, joins) {
	const added = joins.filter(({ key }) => options.joins.every((join) => join.key !== key));
	return {
		...options,
		joins: [...options.joins, ...added]
	};
}
/** Rows of either side. What both sides ask for stays outside the OR, where `create` sees it. */
function either(left, right) {
	if (left.none || right.none) return left.none ? right : left;
	const isShared = (condition) => [left, right].every(({ where }) => where.some((each) => isSameCondition(each, condition)));
	const shared = left.where.filter(isShared);
	const branches = [left, right].map(({ where }) => where.filter((each) => !isShared(each)));
	const acceptsAll = branches.some((branch) => branch.length === 0);
	return {
		...left,
		where: acceptsAll ? shared : [...shared, {
			kind: "any",
			branches
		}]
	};
}
const STRUCTURE = {
	limit: ({ limit }) => limit,
	offset: ({ offset }) => offset,
	select: ({ select }) => Object.keys(select ?? {}).join(),
	joins: ({ joins }) => String(joins.map(({ key }) => key).sort()),
	order: ({ order }) => order.length > 0 && fingerprint(sql.join(order.map(termToSQL)))
};
function assertSameStructure(left, right) {
	if (left.none || right.none) return;
	const differing = Object.entries(STRUCTURE).filter(([, read]) => read(left) !== read(right));
	if (differing.length === 0) return;
	throw new ScopeError(`or: both sides may differ only in their conditions, not in ${differing.map(([name]) => name).join(", ")}.`);
}
// lib/scopes/state.ts
/** The key of a relation's state: a symbol, so that it takes no name from the scopes. */
const STATE = Symbol("state");
function stateOf(relation) {
	return relation[STATE];
}
function isRelation(value) {
	return typeof value === "object" && value !== null && STATE in value;
}
function blankState(model, database) {
	return {
		model,
		database,
		steps: [],
		applied: [],
		extensions: {},
		unscoped: false
	};
}
function queryOf({ model, database, steps, unscoped }) {
	return {
		model,
		database,
		options: applySteps([...unscoped ? [] : model.defaultSteps(database), ...steps])
	};
}
function amend(query, changes) {
	return {
		...query,
		options: {
			...query.options,
			...changes
		}
	};
}
function connectionOf({ database }) {
	return typeof database === "function" ? database() : database;
}
// lib/scopes/compile.ts
function fieldsOf({ model, options }) {
	return options.select ?? columnsOf(model.table);
}
function conditionOf({ options }) {
	if (options.none) return sql`false`;
	return options.where.length > 0 ? allOf(options.where) : void 0;
}
/** Builds the Drizzle query in one go, because a second `.where()` would replace the first. */
function compile(query, fields = fieldsOf(query)) {
	const { joins, order, limit, offset } = query.options;
	let select = connectionOf(query).select(keepTableNames(fields)).from(query.model.table).$dynamic();
	for (const { table, on } of joins) select = select.innerJoin(table, on);
	select = select.where(conditionOf(query)).orderBy(...order.map(termToSQL));
	if (limit !== void 0) select = select.limit(limit);
	if (offset !== void 0) select = select.offset(offset);
	return select;
}
/**
* With one table, Drizzle drops the table name from the columns of a selected expression, which
* breaks a correlated subquery. It leaves nested SQL alone.
*/
function keepTableNames(fields) {
	const nest = (inner) => Object.assign(sql`${inner}`, inner, { queryChunks: [inner] });
	const entries = Object.entries(fields).map(([key, field]) => {
		if (is(field, SQL.Aliased)) return [key, nest(field.sql).as(field.fieldAlias)];
		return [key, is(field, SQL) ? nest(field) : field];
	});
	return Object.fromEntries(entries);
}
function isWindowed({ options }) {
	return options.limit !== void 0 || options.offset !== void 0;
}
/** The query without its order, unless a limit or an offset makes the order matter. */
function unordered(query) {
	return isWindowed(query) ? query : amend(query, { order: [] });
}
/** "The primary key is among those that `query` selects." */
function isAmong(query) {
	const key = primaryKeyOf(query.model.table);
	const fields = Object.fromEntries(key.map((column) => [column.name, column]));
	return sql`(${sql.join(key, sql`, `)}) in ${compile(unordered(query), fields)}`;
}
/** Narrows the rows that `query` selects, so inside its limit and offset and not before them. */
function within(query, conditions = []) {
	const flat = isWindowed(query) ? amend(query, {
		where: [...query.options.where, {
			kind: "sql",
			sql: isAmong(query)
		}],
		limit: void 0,
		offset: void 0
	}) : query;
	return {
		...flat,
		options: withConditions(flat.options, conditions)
	};
}
// lib/scopes/calculations.ts
const ONE = sql`1`;
/** Aggregates over a subquery, so that a limit narrows the rows and not the one result. */
async function aggregate(query, of, result) {
	const rows = compile(unordered(query), { value: sql`${of}`.as("value") });
	const [row] = await connectionOf(query).select({ result }).from(sql`${rows} as scoped`);
	return row?.result ?? null;
}
function countRows(query) {
	return aggregate(query, ONE, count());
}
async function hasRows(query) {
	return (await compile(amend(query, {
		order: [],
		limit: Math.min(query.options.limit ?? 1, 1)
	}), { one: ONE })).length > 0;
}
function sumOf(query, column) {
	const decoder = column.dataType === "number" ? Number : column;
	return aggregate(query, column, sql`coalesce(sum(value), 0)`.mapWith(decoder));
}
function averageOf(query, column) {
	return aggregate(query, column, sql`avg(value)`.mapWith(Number));
}
function extremeOf(query, column, end) {
	return aggregate(query, column, sql`${sql.raw(end)}(value)`.mapWith(column));
}
// lib/scopes/cursor.ts
function positionFields(order) {
	return order.map(({ by }) => sql`(${by})::text`);
}
/** The condition for the rows that sort after `position`. */
function isAfter(order, position) {
	const [term, ...laterTerms] = order;
	if (!term) return sql`false`;
	const [key = null, ...laterKeys] = position;
	const beyond = sql.raw(term.direction === "asc" ? ">" : "<");
	if (order.every((each) => isNeverNull(each) && each.direction === term.direction)) {
		const expressions = order.map(({ by }) => by);
		return sql`${expressions} ${beyond} ${position}`;
	}
	const by = sql`(${term.by})`;
	const breaksTie = isAfter(laterTerms, laterKeys);
	if (key === null) return term.nulls === "first" ? sql`(${by} is not null or ${breaksTie})` : sql`(${by} is null and ${breaksTie})`;
	const follows = sql`(${by} ${beyond}= ${key} and (${by} ${beyond} ${key} or ${breaksTie}))`;
	return term.nulls === "last" && !isNeverNull(term) ? sql`(${follows} or ${by} is null)` : follows;
}
function isNeverNull({ by }) {
	return "notNull" in by && by.notNull;
}
const UNREADABLE_CURSOR = "The page cursor is not one that this list gave out.";
const contents = z.tuple([z.number(), z.array(z.string().nullable())]);
/** A short number that tells one order from another. */
function orderStamp(order) {
	return [...fingerprint(sql.join(order.map(termToSQL)))].reduce((hash, each) => (hash * 31 + each.charCodeAt(0)) % 999983, 0);
}
function encodeCursor(stamp, position) {
	const bytes = new TextEncoder().encode(JSON.stringify([stamp, position]));
	return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
function decodeCursor(cursor, stamp, length) {
	const parsed = contents.safeParse(readJSON(cursor));
	if (!parsed.success) throw new FilterError(UNREADABLE_CURSOR);
	const [madeFor, position] = parsed.data;
	if (madeFor !== stamp) throw new FilterError("The page cursor belongs to another sort order.");
	if (position.length !== length) throw new FilterError(UNREADABLE_CURSOR);
	return position;
}
function readJSON(cursor) {
	try {
		const binary = atob(cursor.replaceAll("-", "+").replaceAll("_", "/"));
		const bytes = Uint8Array.from(binary, (each) => each.charCodeAt(0));
		return JSON.parse(new TextDecoder().decode(bytes));
	} catch {
		return;
	}
}
// lib/scopes/passes.ts
async function pass(rows, slices) {
	const [read, ...values] = await selectRow(rows, countsOf(slices), flagged(rows, slices));
	return {
		read: Number(read),
		values: values.map(Number)
	};
}
/** `rows`, each with whether it is in each slice. */
function flagged(rows, slices, more) {
	const flags = slices.map((slice, index) => [index, allOf(slice).as(`in_${index}`)]);
	const isRow = sql`true`.as("is_row");
	return sql`${compile(rows, {
		isRow,
		...Object.fromEntries(flags),
		...more
	})} as scoped`;
}
/** The number of all the flagged rows, and then of each slice. */
function countsOf(slices) {
	return ["count(is_row)", ...slices.map((_, index) => `count(*) filter (where in_${index})`)].map(sql.raw);
}
async function weigh(rows, weighted, slices) {
	return (await selectRow(rows, slices.map((slice) => sql`sum(weight) filter (where ${allOf(slice)})`), inPlaceOfTable(rows, weighted))).map(Number);
}
/** Slices overlap, so a pass over a narrow one often shows that the wider ones pass the cap too. */
async function passOverEach(rows, slices, cap) {
	const found = /* @__PURE__ */ new Map();
	for (const slice of slices.toSorted((one, other) => other.length - one.length)) {
		if (found.has(slice)) continue;
		const others = slices.filter((each) => each !== slice && !found.has(each));
		const { values, read } = await pass(amend(within(rows, slice), { limit: cap + 1 }), others);
		found.set(slice, read);
		for (const [index, other] of others.entries()) if ((values[index] ?? 0) > cap) found.set(other, cap + 1);
	}
	return slices.map((slice) => found.get(slice) ?? 0);
}
/** Under the table's name, other rows answer to the same conditions. */
function inPlaceOfTable(rows, others) {
	return sql`${others} as ${nameOfTable(rows)} where ${conditionOf(rows) ?? sql`true`}`;
}
function nameOfTable({ model }) {
	return sql.identifier(getTableName(model.table));
}
async function selectRow(rows, values, source) {
	const fields = Object.fromEntries(values.map((value, index) => [index, sql`${value}`]));
	const [row = {}] = await connectionOf(rows).select(fields).from(source);
	return Object.values(row);
}
// lib/scopes/finding.ts
/** Like `pass`, and picks the rows of `stretch` out of those that it reads. */
async function passFinding(rows, slices, { where, order, limit }) {
	const fields = [
		sql`${idColumnOf(rows.model.table)}`.as("row_key"),
		allOf(where).as("in_stretch"),
		...order.map(({ by }, index) => sql`${by}`.as(`sort_${index}`))
	];
	const read = flagged(rows, slices, Object.fromEntries(fields.map((field) => [field.fieldAlias, field])));
	const terms = order.map((term, index) => ({
		...term,
		by: sql.raw(`sort_${index}`)
	}));
	const inOrder = sql`order by ${sql.join(terms.map(termToSQL), sql`, `)}`;
	const position = sql`json_build_array(${sql.join(positionFields(terms), sql`, `)})::text`;
	const counts = sql`array[${sql.join(countsOf(slices), sql`, `)}]`;
	const [keys, end, numbers] = await selectRow(rows, [
		sql`keys::text`,
		sql`end_position`,
		sql`array_to_string(counts, ' ')`
	], sql`(
      with "~read" as materialized (select * from ${read}),
        "~stretch" as (select * from "~read" where in_stretch ${inOrder} limit ${limit})
      select ${counts} as counts, array(select row_key from "~stretch") as keys,
        (select ${position} from "~stretch" ${inOrder} offset ${limit - 1}) as end_position
      from "~read"
    ) as "~found"`);
	const [count = 0, ...values] = String(numbers).split(" ").map(Number);
	return {
		read: count,
		values,
		hint: {
			keys: String(keys),
			end: end ? JSON.parse(String(end)) : void 0
		}
	};
}
// lib/scopes/lookup.ts
var Lookup = class {
	forms;
	constructor(forms) {
		this.forms = forms;
	}
	getSQL() {
		return this.forms.usual ?? this.forms.byIndex;
	}
};
/**
* A condition for `where`, which `countsFor` writes in whichever form suits how common it is.
* @example lookup({ byIndex: sql`sizes @> array[${size}]`, byRow: sql`${size} = any(sizes)` })
*/
function lookup(forms) {
	return new Lookup(forms);
}
function isLookup(condition) {
	return condition.kind === "sql" && condition.sql instanceof Lookup;
}
/** The same conditions, with those of `indexed` in their index's form, and other lookups by row. */
function withLookups(conditions, indexed = []) {
	return reworded(conditions, ({ byIndex, byRow }, condition) => indexed.includes(condition) ? byIndex : byRow);
}
/**
* The same conditions, with each lookup by row and in words that PostgreSQL takes to hold for half of
* the rows. Its own guess can be a hundred times too low, and it then sorts where it should walk.
*/
function withCommonLookups(conditions) {
	return reworded(conditions, ({ byRow }) => sql`coalesce(${byRow})`);
}
function reworded(conditions, formOf) {
	return conditions.map((condition) => isLookup(condition) ? {
		kind: "sql",
		sql: formOf(condition.sql.forms, condition)
	} : condition);
}
// lib/scopes/guess.ts
/** For one condition with up to this many times the cap, reading every match beats capped passes. */
const FEW = 10;
/** Reading a row takes about as long as gathering this many entries from an index. */
const ENTRIES_PER_ROW = 4;
/** And about as long as testing this many entries along the tally's index. */
const STEPS_PER_ROW = 16;
/** With under one match in this many rows, a walk to the cap is long. */
const SPARSE = 20;
/** Asks the sample how best to count `rows`. Capped passes would be a walk, if it has a `reach`. */
async function guessFrom(sample, rows, cap, reach) {
	const { where } = rows.options;
	const lookups = where.filter(isLookup);
	const others = where.filter((condition) => !isLookup(condition));
	const parts = lookups.length > 0 ? [...lookups.map((each) => [each]), others] : [];
	const slices = [
		[],
		reach ? [...others, ...sinceStart(reach)] : [],
		where,
		...parts
	].map((conditions) => withLookups(conditions));
	const [table = 0, walked = 0, matching = 0, ...sizes] = await weigh(amend(rows, { where: [] }), sample, slices);
	const rarest = sizes.length > 0 ? Math.min(...sizes) : matching;
	const few = FEW * cap;
	const isSparse = walked > few && table > SPARSE * matching;
	if (rarest * matching > few ** 2) return { isSparse };
	const isWorthItsIndex = (size = 0) => table > few && size <= ENTRIES_PER_ROW * rarest;
	const indexed = lookups.filter((_, index) => isWorthItsIndex(sizes[index]));
	const isShort = reach !== void 0 && walked < STEPS_PER_ROW * rarest;
	if (indexed.length > 0 && isShort) return { isSparse };
	return {
		whole: {
			indexed,
			limit: 2 * few
		},
		isSparse
	};
}
function sinceStart({ tally, start }) {
	return start ? [{
		kind: "sql",
		sql: sql`${tally.along} >= ${start}`
	}] : [];
}
// lib/scopes/bounds.ts
const SIDES = {
	lower: {
		kinds: ["gt", "gte"],
		tightest: "greatest",
		loosest: "least"
	},
	upper: {
		kinds: ["lt", "lte"],
		tightest: "least",
		loosest: "greatest"
	}
};
/**
* A value that `column` never passes in a row that meets `conditions`, if they set one on that side.
* PostgreSQL finds no such bound in an OR, and so cannot end its walk along an index there.
*/
function boundOf(column, side, conditions) {
	const { kinds, tightest, loosest } = SIDES[side];
	return extreme(tightest, conditions.map((condition) => {
		if (condition.kind === "any") {
			const ofBranches = condition.branches.map((branch) => boundOf(column, side, branch));
			return ofBranches.includes(void 0) ? void 0 : extreme(loosest, ofBranches);
		}
		if (!("value" in condition && condition.column === column)) return void 0;
		if (!kinds.includes(condition.kind)) return void 0;
		return sql`${sql.param(condition.value, column)}::${sql.raw(column.getSQLType())}`;
	}));
}
function extreme(name, values) {
	const given = values.filter((value) => value !== void 0);
	return given.length > 1 ? sql`${sql.raw(name)}(${sql.join(given, sql`, `)})` : given[0];
}
// lib/scopes/tally.ts
/** Whether the tally can answer all of `conditions` exactly. */
function covers({ by, along }, conditions) {
	return partsOf(conditions).every((part) => {
		if ("value" in part && part.column === along) return true;
		return ("value" in part || part.kind === "in") && by.includes(part.column);
	});
}
/** The tally's rows, if it covers `conditions`. */
function talliedRows(tally, conditions) {
	if (!tally || !covers(tally, conditions)) return void 0;
	const bounds = partsOf(conditions).flatMap((part) => "value" in part && part.column === tally.along ? [part.value] : []);
	return spansOf(tally, [...new Set(bounds)]);
}
function spansOf(tally, bounds) {
	const values = bounds.map((bound) => sql.param(bound, tally.along));
	const type = sql.raw(tally.along.getSQLType());
	return tally.rows(sql`array[${sql.join(values, sql`, `)}]::${type}[]`);
}
/** Whether `conditions`, with any row that they select, select every later row of its kind. */
function selectsLatest(tally, conditions) {
	const { by, along } = tally;
	const hasKinds = by.length > 0 && [...by, along].every(({ notNull }) => notNull);
	const isFromBelow = partsOf(conditions).filter((part) => columnOf(part) === along).every(({ kind }) => kind === "gt" || kind === "gte");
	return hasKinds && covers(tally, conditions) && isFromBelow;
}
/**
* The value of `along` before which no row of a kind is in any of `slices`, if they all have a start.
* It is an expression of the `by` columns, and null for a kind that is in none.
*/
function startOfKind({ by, along }, slices) {
	const starts = [];
	for (const slice of slices) {
		const start = boundOf(along, "lower", slice);
		if (!start) return void 0;
		const ofKind = slice.filter((condition) => by.some((each) => each === columnOf(condition)));
		starts.push(sql`case when ${allOf(ofKind)} then ${start} end`);
	}
	return sql`least(${sql.join(starts, sql`, `)})`;
}
/** The conditions, with each OR taken apart. */
function partsOf(conditions) {
	return conditions.flatMap((each) => each.kind === "any" ? partsOf(each.branches.flat()) : each);
}
// lib/scopes/latest.ts
/**
* Reads the latest rows of each of the tally's kinds, up to one past the cap. What a slice has of a
* kind is its latest rows too, so either all of that is read, or more of it than the cap.
*/
async function passOverLatest(walk) {
	return addUp(walk, [await readShare(walk, sql`true`)]);
}
/** The same, on two connections at once. PostgreSQL's own workers take too long to start. */
async function passOverLatestInHalves(walk) {
	const share = sql`"~number" % (select case when pg_is_in_recovery() then 1 else 2 end)`;
	const [even, odd] = await Promise.all([readShare(walk, sql`${share} = 0`), readShare(walk, sql`${share} = 1`)]);
	return odd.snapshot === even.snapshot ? addUp(walk, [odd, even]) : passOverLatest(walk);
}
function addUp({ slices, cap, findsKeys }, shares) {
	const values = slices.map((_, index) => shares.reduce((sum, share) => sum + (share.values[index] ?? 0), 0));
	const hasKeys = findsKeys && (values.at(-1) ?? 0) <= cap;
	const keys = shares.flatMap((share) => share.keys ?? []);
	return {
		values,
		hint: hasKeys ? { keys: `{${keys.join(",")}}` } : void 0
	};
}
async function readShare(walk, isInShare) {
	const { rows, slices, tally, start, cap, findsKeys } = walk;
	const ofKind = [...tally.by.map((column, index) => sql`${column} = "~kinds".${sql.raw(`key_${index}`)}`), ...start ? [sql`${tally.along} >= "~kinds"."~start"`] : []].map((test) => ({
		kind: "sql",
		sql: test
	}));
	const order = termsFrom(rows.model.table, desc(tally.along));
	const latest = amend(within(rows, ofKind), {
		order,
		limit: cap + 1
	});
	const fields = findsKeys ? { key: sql`${idColumnOf(rows.model.table)}`.as("row_key") } : void 0;
	const [snapshot, keys, _read, ...values] = await selectRow(rows, [
		sql`pg_current_snapshot()::text`,
		findsKeys ? keysOf(slices.length - 1, cap) : sql`null`,
		...countsOf(slices)
	], sql`${numberedKinds(walk)}, lateral ${flagged(latest, slices, fields)} where ${isInShare}`);
	return {
		snapshot,
		keys,
		values: values.map(Number)
	};
}
function numberedKinds({ rows, tally, start }) {
	const keys = tally.by.map((column, index) => sql`${column} as ${sql.raw(`key_${index}`)}`);
	const kind = sql.join([...tally.by], sql`, `);
	return sql`(select ${sql.join(keys, sql`, `)}, ${start ?? sql`null`} as "~start",
      row_number() over (order by ${kind}) as "~number"
    from ${spansOf(tally, [])} as ${nameOfTable(rows)} group by ${kind}) as "~kinds"`;
}
/** Leaves off the braces, so that the keys of several shares can be joined. */
function keysOf(slice, cap) {
	const inSlice = sql.raw(`filter (where in_${slice})`);
	const printed = sql`(array_agg(row_key) ${inSlice})::text`;
	return sql`case when count(*) ${inSlice} <= ${cap} then left(substr(${printed}, 2), -1) end`;
}
// lib/scopes/counting.ts
/**
* Counts each slice of `rows`: from a tally, by reading them all, or by stopping at the cap.
* The `page` that will be loaded next is a part of the last slice.
*/
async function countSlices(rows, slices, page) {
	const { counting } = rows.model;
	if (!counting) return { counts: (await pass(rows, slices)).values.map(exactly) };
	const { cap } = counting;
	const { where, joins } = rows.options;
	const { tally, sample } = joins.length === 0 ? counting : {};
	const tallied = talliedRows(tally, [where, ...slices].flat());
	if (tallied) return { counts: (await weigh(rows, tallied, slices)).map(exactly) };
	const choosesForms = sample !== void 0 && where.some(isLookup);
	const usingIndexesOf = (indexed) => choosesForms ? amend(rows, { where: withLookups(where, indexed) }) : rows;
	const keyless = choosesForms ? {} : void 0;
	const stretch = choosesForms && hasSingleKey(rows) ? page : void 0;
	const byLatest = tally && selectsLatest(tally, slices.flat()) ? tally : void 0;
	const reach = byLatest && {
		tally: byLatest,
		start: startOfKind(byLatest, slices)
	};
	const { whole, isSparse } = sample ? await guessFrom(sample, rows, cap, reach) : {
		whole: {
			indexed: [],
			limit: cap + 1
		},
		isSparse: false
	};
	if (whole) {
		const { indexed, limit } = whole;
		const all = amend(usingIndexesOf(indexed), { limit });
		const found = await (stretch && indexed.length > 0 ? passFinding(all, slices, stretch) : pass(all, slices));
		if (found.read < limit) return {
			counts: found.values.map(exactly),
			hint: found.hint ?? keyless
		};
	}
	const byRow = usingIndexesOf([]);
	const { values, hint = keyless } = reach ? await (isSparse ? passOverLatestInHalves : passOverLatest)({
		...reach,
		rows: byRow,
		slices,
		cap,
		findsKeys: stretch !== void 0
	}) : { values: await passOverEach(byRow, slices, cap) };
	const counts = values.map((value) => ({
		value: Math.min(value, cap),
		isExact: value <= cap
	}));
	const isMany = choosesForms && counts.at(-1)?.isExact === false;
	return {
		counts,
		hint: isMany ? { isMany } : hint
	};
}
function hasSingleKey({ model }) {
	return primaryKeyOf(model.table).length === 1;
}
function exactly(value) {
	return {
		value,
		isExact: true
	};
}
// lib/scopes/associations.ts
function associationNamed({ associations, table }, name) {
	const association = associations.get(name);
	if (association) return association;
	throw new ScopeError(`${getTableName(table)} has no association "${name}".`);
}
function joinOn(table, on, also = []) {
	return {
		table,
		key: fingerprint(sql`${table} on ${on}`),
		on: allOf([{
			kind: "sql",
			sql: on
		}, ...also])
	};
}
/** The joins that lead from the owner's table to the target's, under the target's own scope. */
function joinsTo({ target, ownerColumn, targetColumn, through }) {
	const { where, joins, none } = queryOf(target).options;
	const scope = none ? [{
		kind: "sql",
		sql: sql`false`
	}] : where;
	const toTarget = joinOn(target.model.table, eq(targetColumn, through?.to ?? ownerColumn), scope);
	return [
		...through ? [joinOn(through.from.table, eq(through.from, ownerColumn))] : [],
		toTarget,
		...joins
	];
}
/** The targets of every owner, and the column that says whose each one is. */
function allTargets({ name, target, targetColumn, through }, database) {
	if (!through) return {
		targets: {
			...target,
			database
		},
		owner: targetColumn
	};
	const links = alias(through.from.table, `${name}_link`);
	const linked = (column) => columnNamed(links, keyOf(column));
	const on = eq(linked(through.to), targetColumn);
	const order = (through.orderBy ? [linked(through.orderBy)] : []).flatMap((each) => termsFrom(links, each));
	const step = (options) => ({
		...withJoins(options, [{
			table: links,
			on,
			key: `${name}_link`
		}]),
		order: appendTerms(options.order, order)
	});
	return {
		targets: {
			...target,
			database,
			steps: [...target.steps, step]
		},
		owner: linked(through.from)
	};
}
/** The targets of one owner: `author.posts()`. */
function targetsOf(association, id, database) {
	const { through, target } = association;
	const joined = allTargets(association, database);
	const [targets, isOwned] = through?.copiedTo ? [{
		...target,
		database
	}, {
		kind: "sql",
		sql: arrayContains(through.copiedTo, [id])
	}] : [joined.targets, {
		kind: "equals",
		column: joined.owner,
		value: id
	}];
	const step = (options) => ({
		...withConditions(options, [isOwned]),
		none: options.none || id === null,
		link: through && {
			from: through.from,
			to: through.to,
			ownerId: id
		}
	});
	return {
		...targets,
		steps: [...targets.steps, step]
	};
}
// lib/scopes/chain.ts
/** The methods that return a new relation. `Chainable` in relation-types.ts documents each. */
var Chain = class {
	[STATE];
	constructor(state) {
		this[STATE] = state;
	}
	#with(changes) {
		return this[STATE].model.relation({
			...this[STATE],
			...changes
		});
	}
	#step(step) {
		return this.#with({ steps: [...this[STATE].steps, step] });
	}
	#where(conditions) {
		return this.#step((options) => withConditions(options, conditions));
	}
	get table() {
		return this[STATE].model.table;
	}
	all() {
		return this.#with({});
	}
	where(condition) {
		if (condition === void 0) return this.all();
		if (isSQLWrapper(condition)) return this.#where([{
			kind: "sql",
			sql: condition
		}]);
		return this.#where(conditionsFrom(this.table, condition));
	}
	whereHas(name, narrow) {
		const association = associationNamed(this[STATE].model, name);
		const { targets, owner } = allTargets(association, this[STATE].database);
		const query = compile(unordered(queryOf(narrow ? applyBody(targets, narrow, [], `whereHas("${name}")`) : targets)), { owner });
		return this.#where([{
			kind: "subquery",
			column: association.ownerColumn,
			query
		}]);
	}
	order(...terms) {
		const added = terms.flatMap((term) => termsFrom(this.table, term));
		return this.#step((options) => ({
			...options,
			order: appendTerms(options.order, added)
		}));
	}
	reorder(...terms) {
		return this.unscope("order").order(...terms);
	}
	limit(count) {
		const limit = wholeNumber("limit", count);
		return this.#step((options) => ({
			...options,
			limit
		}));
	}
	offset(count) {
		const offset = wholeNumber("offset", count);
		return this.#step((options) => ({
			...options,
			offset
		}));
	}
	select(...fields) {
		const named = fields.map((field) => typeof field === "string" ? { [field]: columnNamed(this.table, field) } : field);
		return this.#step((options) => ({
			...options,
			select: Object.assign({}, options.select, ...named)
		}));
	}
	joins(target, on) {
		const joins = typeof target === "string" ? joinsTo(associationNamed(this[STATE].model, target)) : [joinOn(target, on ?? fail(`joins: ${getTableName(target)} needs a condition.`))];
		return this.#step((options) => withJoins(options, joins));
	}
	includes(...names) {
		for (const name of names) associationNamed(this[STATE].model, name);
		return this.#step((options) => ({
			...options,
			includes: [.../* @__PURE__ */ new Set([...options.includes, ...names])]
		}));
	}
	none() {
		return this.#step((options) => ({
			...options,
			none: true
		}));
	}
	and(other) {
		return this.#with(concatenate(this[STATE], this.#sameTable("and", other)));
	}
	or(other) {
		const [mine, theirs] = [this[STATE], this.#sameTable("or", other)];
		if (mine.unscoped !== theirs.unscoped) fail("or: both sides or neither must be unscoped.");
		assertSameStructure(applySteps(mine.steps), applySteps(theirs.steps));
		const fork = mine.steps.findIndex((step, index) => step !== theirs.steps[index]);
		const shared = fork === -1 ? mine.steps : mine.steps.slice(0, fork);
		const [left, right] = [mine.steps.slice(shared.length), theirs.steps.slice(shared.length)];
		return this.#with({
			steps: [...shared, (options) => either(applySteps(left, options), applySteps(right, options))],
			applied: [.../* @__PURE__ */ new Set([...mine.applied, ...theirs.applied])]
		});
	}
	merge(other) {
		if (other.table === this.table) {
			const replaced = applySteps(other[STATE].steps).where.map(columnOf);
			return this.#step((options) => withoutConditionsOn(options, replaced)).and(other);
		}
		const { where, order, joins, none } = queryOf(other[STATE]).options;
		return this.#step((options) => ({
			...withJoins(withConditions(withoutConditionsOn(options, where.map(columnOf)), where), joins),
			order: appendTerms(options.order, order),
			none: options.none || none
		}));
	}
	unscope(...parts) {
		const steps = parts.map((part) => {
			if (typeof part === "string") {
				if (!Object.hasOwn(NO_OPTIONS, part)) fail(`unscope: there is no "${part}" to remove.`);
				return (options) => ({
					...options,
					[part]: NO_OPTIONS[part]
				});
			}
			const columns = [part.where].flat().map((key) => columnNamed(this.table, key));
			return (options) => withoutConditionsOn(options, columns);
		});
		return this.#with({ steps: [...this[STATE].steps, ...steps] });
	}
	unscoped() {
		return this.#with({ unscoped: true });
	}
	extending(methods) {
		const { extensions } = this[STATE];
		for (const [name, body] of Object.entries(methods)) {
			if (typeof body !== "function") fail(`The extension method "${name}" is not a function.`);
			if (name in this && !Object.hasOwn(extensions, name)) fail(`The name "${name}" is taken.`);
		}
		return this.#with({ extensions: {
			...extensions,
			...methods
		} });
	}
	using(database) {
		return this.#with({ database });
	}
	#sameTable(method, other) {
		if (isRelation(other) && other.table === this.table) return other[STATE];
		return fail(`${method}: the other side must be a relation of ${getTableName(this.table)}.`);
	}
};
function concatenate(first, second) {
	return {
		...first,
		steps: [...first.steps, ...second.steps],
		applied: [...first.applied, ...second.applied],
		extensions: {
			...first.extensions,
			...second.extensions
		},
		unscoped: first.unscoped || second.unscoped
	};
}
/**
* Runs a body on a blank relation and appends what it asked for. The body never holds the chain
* so far, so it cannot drop it, whatever it returns.
*/
function applyBody(state, body, args, name) {
	const { model, database } = state;
	const result = body(model.relation(blankState(model, database)), ...args);
	if (result === void 0 || result === null || result === false) return state;
	if (isRelation(result) && stateOf(result).model.table === model.table) return {
		...concatenate(state, stateOf(result)),
		applied: state.applied
	};
	return fail(`${name} must return a relation of ${getTableName(model.table)}, or nothing.`);
}
function wholeNumber(what, value, least = 0) {
	if (Number.isSafeInteger(value) && value >= least) return value;
	return fail(`${what} must be a whole number from ${least} up, not ${value}.`);
}
function fail(message) {
	throw new ScopeError(message);
}
// lib/scopes/loading.ts
/** Well under PostgreSQL's limit of 65,535 parameters in a statement. */
const IDS_PER_QUERY = 1e4;
const HIDDEN = "~";
async function loadRows(query) {
	return (await load(query, [])).map(({ row }) => row);
}
/** Runs the query, then one more for each association that it includes. */
async function load(query, extras) {
	if (query.options.none) return [];
	const included = query.options.includes.map((name) => associationNamed(query.model, name));
	const hidden = [...included.map(({ ownerColumn }) => ownerColumn), ...extras];
	const fields = fieldsOf(query);
	const results = await compile(query, {
		...fields,
		...Object.fromEntries(hidden.map((field, index) => [HIDDEN + index, field]))
	});
	const targets = await Promise.all(included.map((association, index) => loadTargets(association, [...new Set(results.map((each) => each[HIDDEN + index]))], query)));
	const keys = Object.keys(fields);
	return results.map((result) => {
		const row = {};
		for (const key of keys) row[key] = result[key];
		included.forEach(({ name, isMany }, index) => {
			const found = targets[index]?.get(result[HIDDEN + index]) ?? [];
			row[name] = isMany ? found : found[0] ?? null;
		});
		return {
			row: query.options.select ? row : withAssociations(row, query),
			extras: extras.map((_, index) => result[HIDDEN + (included.length + index)])
		};
	});
}
async function loadTargets(association, ownerIds, { database }) {
	const { targets, owner } = allTargets(association, database);
	const ids = ownerIds.filter((id) => id !== null);
	const byOwner = new Map(ids.map((id) => [id, []]));
	for (let start = 0; start < ids.length; start += IDS_PER_QUERY) {
		const values = ids.slice(start, start + IDS_PER_QUERY);
		const query = within(queryOf(targets), [{
			kind: "in",
			column: owner,
			values
		}]);
		for (const { row, extras } of await load(query, [owner])) byOwner.get(extras[0])?.push(row);
	}
	return byOwner;
}
async function loadFirst(query) {
	const [row] = await loadRows(amend(query, { limit: Math.min(query.options.limit ?? 1, 1) }));
	return row ?? null;
}
/** Adds `author.posts()` and the like. They are not enumerable, so the row stays plain data. */
function withAssociations(row, { model, database }) {
	for (const [name, association] of model.associations) {
		if (Object.hasOwn(row, name)) continue;
		const value = () => {
			const targets = targetsOf(association, row[keyOf(association.ownerColumn)], database);
			return association.isMany ? targets.model.relation(targets) : loadFirst(queryOf(targets));
		};
		Object.defineProperty(row, name, { value });
	}
	return row;
}
// lib/scopes/paging.ts
function stretchAfter(order, start, limit) {
	return {
		where: start ? [{
			kind: "sql",
			sql: isAfter(order, start)
		}] : [],
		order,
		limit
	};
}
async function loadStretch(query, stretch, isFew = false) {
	const { where, order, limit } = stretch;
	return (await load(amend(within(query, where), {
		order: isFew ? order.map(unindexed) : order,
		limit
	}), positionFields(order))).map(({ row, extras }) => ({
		row,
		position: extras
	}));
}
/** The same order, in words that match no index. */
function unindexed(term) {
	return {
		...term,
		by: sql`coalesce(${term.by})`
	};
}
function totallyOrdered(query) {
	return amend(query, { order: totalOrder(query.model.table, query.options.order) });
}
/** What is read for a page. One row more than the page holds tells whether another follows. */
function stretchOfPage(query, { size, after, before }) {
	wholeNumber("The page size", size, 1);
	if (after && before) throw new FilterError("Give either `after` or `before`, not both.");
	const { order } = totallyOrdered(query).options;
	const cursor = after || before;
	const start = cursor ? decodeCursor(cursor, orderStamp(order), order.length) : void 0;
	return stretchAfter(before ? reversed(order) : order, start, size + 1);
}
/** Only PostgreSQL can tell that a well-formed cursor holds a bad value. */
function blamingCursor(work, page) {
	return work.catch((error) => {
		throw (page?.after || page?.before) && isDataError(error) ? new FilterError(UNREADABLE_CURSOR) : error;
	});
}
/** Every condition is still tested, as a row may have changed since its key was found. */
function following({ keys, isMany }, query) {
	const { where } = query.options;
	const byRow = amend(query, { where: isMany ? withCommonLookups(where) : withLookups(where) });
	if (!keys) return byRow;
	return within(byRow, [{
		kind: "sql",
		sql: sql`${idColumnOf(query.model.table)} = any(${keys})`
	}]);
}
/** Whether the rows that were found still fill the stretch that `hint` saw, and so leave no gap. */
function isStillTrue(hint, found, { limit }) {
	return !hint?.end || JSON.stringify(found[limit - 1]?.position) === JSON.stringify(hint.end);
}
async function loadPage(unsorted, request) {
	const { size, after, before, isFew, hint } = request;
	const query = totallyOrdered(unsorted);
	const stretch = stretchOfPage(query, request);
	const found = await blamingCursor(loadStretch(hint ? following(hint, query) : query, stretch, isFew), request);
	if (!isStillTrue(hint, found, stretch)) return loadPage(unsorted, {
		...request,
		hint: void 0
	});
	const stamp = orderStamp(query.options.order);
	const hasMore = found.length > size;
	const page = before ? found.slice(0, size).reverse() : found.slice(0, size);
	const cursorAt = (edge) => edge ? encodeCursor(stamp, edge.position) : null;
	return {
		rows: page.map(({ row }) => row),
		next: before || hasMore ? cursorAt(page.at(-1)) : null,
		previous: (before ? hasMore : after) ? cursorAt(page[0]) : null
	};
}
/** SQLSTATE class 22: PostgreSQL could not read a value as its column's type. */
function isDataError(error) {
	if (!(error instanceof Error)) return false;
	return "code" in error && String(error.code).startsWith("22") || isDataError(error.cause);
}
/** Walks by sort key, not by offset, so the loop may change or delete the rows that it is given. */
async function* loadBatches(unsorted, size) {
	const query = totallyOrdered(unsorted);
	const { order, limit = Number.POSITIVE_INFINITY } = query.options;
	let start;
	for (let left = limit; left > 0; left -= size) {
		const batchSize = Math.min(size, left);
		const loaded = await loadStretch(amend(query, start ? {
			limit: void 0,
			offset: void 0
		} : { limit: batchSize }), stretchAfter(order, start, batchSize));
		if (loaded.length > 0) yield loaded.map(({ row }) => row);
		if (loaded.length < batchSize) return;
		start = loaded.at(-1)?.position;
	}
}
// lib/scopes/scopes-for.ts
/**
* Applies the filters that a query string, or a list of scope arrays, asks for. It can only narrow
* and sort `base`. An unknown name is skipped, and a bad argument throws `FilterError`.
* @example await scopesFor(Shirt, "scopes[]=red&scopes[]=blue&scopes[][named]=Oxford")
*/
function scopesFor(base, request = []) {
	return linksOf(validChoices(base, request), base.filters).reduce(applyAnyOf, base);
}
function validChoices(base, request) {
	const { chosen, problems } = chooseFilters(base, request);
	if (problems.length > 0) throw new FilterError(problems.join(" "));
	return chosen;
}
function applyAnyOf(base, choices) {
	return choices.map(({ filter, args }) => call(base, filter.scope, args)).reduce((widened, alternative) => call(widened, "or", [alternative]));
}
function call(relation, method, args) {
	return Reflect.apply(Reflect.get(relation, method), relation, args);
}
/**
* The calls that `scopesFor` makes, written as they would be by hand on the model called `name`.
* @example chainFor(Shirt, "scopes[]=red&scopes[]=blue", "Shirt") // [".and(Shirt.red().or(Shirt.blue()))"]
*/
function chainFor(base, request, name) {
	const written = ({ filter, args }) => `.${filter.scope}(${args.map((each) => JSON.stringify(each)).join(", ")})`;
	return linksOf(validChoices(base, request), base.filters).map((choices) => {
		const [first = "", ...others] = choices.map(written);
		if (others.length === 0) return first;
		return `.and(${name}${first}${others.map((other) => `.or(${name}${other})`).join("")})`;
	});
}
// lib/scopes/counts.ts
/**
* The total of `scopesFor(base, request)`, and the number beside each checkbox. Name the `page` that
* will be loaded next, and it may not have to search for its rows.
*/
async function countsFor(base, request = [], page) {
	const chosen = validChoices(base, request);
	const filters = base.filters.filter(({ control }) => control === "checkbox");
	const named = (counts) => ({
		total: counts.at(-1),
		boxes: Object.fromEntries(filters.map(({ name }, index) => [name, counts[index]]))
	});
	const links = linksOf(chosen, base.filters);
	const isTicked = ([choice]) => choice?.filter.control === "checkbox";
	const rows = queryWith(base, links.filter((link) => !isTicked(link)));
	const listed = queryWith(base, links);
	const blank = blankOf(base);
	const ofBoxes = filters.map((filter) => ({
		group: filter.group,
		query: queryWith(blank, [[choiceOf(filter)]])
	}));
	if ([
		rows,
		listed,
		...ofBoxes.map(({ query }) => query)
	].some(isWindowed)) return named(await countInTurn(base, [...filters.map((each) => onlyBox(each, chosen)), chosen]));
	const ticked = links.filter(isTicked).map((link) => ({
		group: link[0]?.filter.group,
		conditions: conditionsOf(queryWith(blank, [link]))
	}));
	const boxes = ofBoxes.map((box) => [...ticked.flatMap(({ group, conditions }) => group === box.group ? [] : conditions), ...conditionsOf(box.query)]);
	const total = ticked.flatMap(({ conditions }) => conditions);
	const stretch = page && stretchOfPage(listed, page);
	const ofTotal = stretch && {
		...stretch,
		where: [...total, ...stretch.where]
	};
	const { counts, hint } = await blamingCursor(countSlices(amend(rows, { order: [] }), [...boxes, total], ofTotal), page);
	return {
		...page && hint && { hint },
		...named(counts)
	};
}
/** A limit or an offset applies after the boxes, so that no two counts are of the same rows. */
async function countInTurn(base, requests) {
	const counts = [];
	for (const chosen of requests) {
		const value = await countRows(queryWith(base, linksOf(chosen, base.filters)));
		counts.push({
			value: Number(value),
			isExact: true
		});
	}
	return counts;
}
/** `chosen`, with `box` as the one ticked box of its group. */
function onlyBox(box, chosen) {
	const isRival = ({ filter }) => filter.control === "checkbox" && filter.group === box.group;
	return [...chosen.filter((choice) => !isRival(choice)), choiceOf(box)];
}
function queryWith(base, links) {
	return queryOf(stateOf(links.reduce(applyAnyOf, base)));
}
function blankOf(base) {
	const { model, database } = stateOf(base);
	return model.relation({
		...blankState(model, database),
		unscoped: true
	});
}
/** What `query` asks of a row. */
function conditionsOf(query) {
	const { where, joins, none } = query.options;
	return joins.length === 0 && !none ? where : [{
		kind: "sql",
		sql: isAmong(query)
	}];
}
// lib/scopes/names.ts
/** "in_review" → "inReview" */
function camelCase(text) {
	return text.replace(/[_ -]+(.?)/g, (_, first) => first.toUpperCase());
}
/** "sortByTitle" → "sort_by_title" */
function snakeCase(name) {
	return name.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase();
}
/** "inReview" → "In review" */
function sentenceCase(name) {
	return snakeCase(name).replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}
// lib/scopes/filters.ts
/** A group whose ticked boxes widen the result: they are joined by OR. */
function checkboxes(label) {
	return {
		label,
		control: "checkbox"
	};
}
/** A group of sorts. When a URL names several, they apply in its order. */
function radioButtons(label) {
	return {
		label,
		control: "radio"
	};
}
function declareFilter(scope, options, declared) {
	const { label = sentenceCase(scope), argument, isDefault = false } = options;
	const name = snakeCase(scope);
	const group = argument ? void 0 : options.group ?? checkboxes(label);
	if (declared.some((filter) => filter.name === name && filter.scope !== scope)) throw new ScopeError(`Two filters would be called "${name}" in a URL.`);
	if (isDefault && group?.control !== "radio") throw new ScopeError(`"${scope}" cannot be a default: only a radio button can.`);
	return {
		scope,
		name,
		label,
		control: group?.control ?? options.control ?? "text",
		group,
		argument,
		isDefault
	};
}
// lib/scopes/writing.ts
/** The chain's equalities on its own table, overridden by the explicit values. */
function buildRow({ model, options }, explicit) {
	const row = {};
	for (const condition of options.where) {
		if (condition.kind !== "equals" || isSQLWrapper(condition.value)) continue;
		const { column, value } = condition;
		if (column.table === model.table && !column.generated) row[keyOf(column)] = value;
	}
	for (const [key, value] of Object.entries(explicit)) {
		columnNamed(model.table, key);
		if (value !== void 0) row[key] = value;
	}
	return row;
}
async function createRow(query, explicit) {
	const { model, options } = query;
	const values = buildRow(query, explicit);
	const insert = async (database) => {
		for (const [key, fill] of model.fills) if (!(key in values)) values[key] = await fill(values, model.relation(blankState(model, database)));
		const [row = {}] = await database.insert(model.table).values(values).returning();
		if (options.link) {
			const { from, to, ownerId } = options.link;
			const id = row[keyOf(idColumnOf(model.table))];
			await database.insert(from.table).values({
				[keyOf(from)]: ownerId,
				[keyOf(to)]: id
			});
		}
		return row;
	};
	const database = connectionOf(query);
	return withAssociations(await (options.link ? database.transaction(insert) : insert(database)), query);
}
function updateRows(query, values) {
	for (const key of Object.keys(values)) columnNamed(query.model.table, key);
	return countChanged(query, connectionOf(query).update(query.model.table).set(values).where(selectedBy(query)).returning({ one: sql`1` }));
}
function deleteRows(query) {
	return countChanged(query, connectionOf(query).delete(query.model.table).where(selectedBy(query)).returning({ one: sql`1` }));
}
/** UPDATE and DELETE take no join, limit or offset, so those go in a subquery. */
function selectedBy(query) {
	return isWindowed(query) || query.options.joins.length > 0 ? isAmong(query) : conditionOf(query);
}
/** Counts in SQL, because every driver reports affected rows in a way of its own. */
async function countChanged(query, write) {
	const database = connectionOf(query);
	const changed = database.$with("changed").as(write);
	const [row] = await database.with(changed).select({ count: count() }).from(changed);
	return row?.count ?? 0;
}
// lib/scopes/relation.ts
const BATCH_SIZE = 1e3;
/** The methods that end a chain. `Collection` in relation-types.ts documents each. */
var BaseRelation = class extends Chain {
	get #query() {
		return queryOf(this[STATE]);
	}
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
		for await (const batch of this.inBatches()) yield* batch;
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
		if (row) return row;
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
		const tuples = (await compile(this.#query, fields)).map((row) => keys.map((key) => row[key]));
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
};
// lib/scopes/define.ts
/** Turns a definition into its root relation, with the scopes and methods on its prototype. */
function defineRelation(definition) {
	class ModelRelation extends BaseRelation {}
	const model = {
		...definition,
		relation(state) {
			const relation = new ModelRelation(state);
			for (const [name, body] of Object.entries(state.extensions)) addMethod(relation, name, body);
			return Object.freeze(relation);
		},
		defaultSteps: (database) => definition.defaultScopes.reduce((state, body) => applyBody(state, body, [], "A default scope"), blankState(model, database)).steps
	};
	for (const [name, body] of definition.methods) addMethod(ModelRelation.prototype, name, body);
	for (const [name, body] of definition.scopes) addMethod(ModelRelation.prototype, name, (relation, ...args) => {
		const state = applyBody(relation[STATE], body, args, `The scope "${name}"`);
		return model.relation({
			...state,
			applied: [...state.applied, {
				name,
				args
			}]
		});
	});
	return model.relation(blankState(model, definition.database));
}
function addMethod(target, name, body) {
	Object.defineProperty(target, name, { value(...args) {
		return body(this, ...args);
	} });
}
// lib/scopes/model.ts
/**
* Starts a model. Each declaration may use those before it, and `define` ends the list.
* @example
* const Shirt = model(db, shirts)
*   .scope("red", (shirts) => shirts.where({ color: "red" }))
*   .define();
*/
function model(database, table) {
	return new Builder(emptyDefinition(database, table));
}
function emptyDefinition(database, table) {
	return {
		table,
		database,
		scopes: /* @__PURE__ */ new Map(),
		methods: /* @__PURE__ */ new Map(),
		defaultScopes: [],
		filters: [],
		associations: /* @__PURE__ */ new Map(),
		fills: /* @__PURE__ */ new Map()
	};
}
/** Collects declarations and checks each as it comes. `ModelBuilder` documents the methods. */
var Builder = class Builder {
	definition;
	constructor(definition) {
		this.definition = definition;
	}
	scope(name, body) {
		this.checkMember(name, body);
		return this.with({ scopes: new Map(this.definition.scopes).set(name, body) });
	}
	scopes(family, body) {
		return membersOf(family, body).reduce((built, each) => built.scope(...each), this);
	}
	filter(name, options, body) {
		const filter = declareFilter(name, options, this.definition.filters);
		return this.scope(name, body).with({ filters: [...this.definition.filters, filter] });
	}
	filters(family, options, body) {
		return membersOf(family, body).reduce((built, [name, member]) => built.filter(name, options, member), this);
	}
	defaultScope(body) {
		checkBody("A default scope", body);
		return this.with({ defaultScopes: [...this.definition.defaultScopes, body] });
	}
	method(name, body) {
		this.checkMember(name, body);
		return this.with({ methods: new Map(this.definition.methods).set(name, body) });
	}
	fill(key, compute) {
		columnNamed(this.definition.table, key);
		checkBody(`"${key}"`, compute);
		return this.with({ fills: new Map(this.definition.fills).set(key, compute) });
	}
	belongsTo(name, to, foreignKey) {
		const target = this.targetState(to);
		checkColumnOf(this.definition.table, foreignKey, name);
		const targetColumn = idColumnOf(target.model.table);
		return this.associate({
			name,
			isMany: false,
			target,
			ownerColumn: foreignKey,
			targetColumn
		});
	}
	hasMany(name, to, key) {
		const target = this.targetState(to);
		const many = {
			name,
			isMany: true,
			target,
			ownerColumn: idColumnOf(this.definition.table)
		};
		if (!("from" in key)) {
			checkColumnOf(target.model.table, key, name);
			return this.associate({
				...many,
				targetColumn: key
			});
		}
		checkColumnOf(key.from.table, key.to, name);
		return this.associate({
			...many,
			targetColumn: idColumnOf(target.model.table),
			through: key
		});
	}
	counting(counting) {
		wholeNumber("The cap", counting.cap, 1);
		return this.with({ counting });
	}
	define() {
		return defineRelation(this.definition);
	}
	with(changes) {
		return new Builder({
			...this.definition,
			...changes
		});
	}
	targetState(target) {
		if (isRelation(target)) return stateOf(target);
		return stateOf(defineRelation(emptyDefinition(this.definition.database, target)));
	}
	associate(association) {
		const { name } = association;
		const { table, associations } = this.definition;
		if (name in columnsOf(table) || associations.has(name) || name === "then") throw new ScopeError(`The rows of ${getTableName(table)} cannot take the name "${name}".`);
		return this.with({ associations: new Map(associations).set(name, association) });
	}
	checkMember(name, body) {
		if (name in BaseRelation.prototype) throw new ScopeError(`The name "${name}" is taken by a built-in method of every relation.`);
		if (this.definition.scopes.has(name) || this.definition.methods.has(name)) throw new ScopeError(`"${name}" is already declared on ${getTableName(this.definition.table)}.`);
		checkBody(`"${name}"`, body);
	}
};
function checkBody(owner, body) {
	if (typeof body === "function") return;
	throw new ScopeError(`${owner} needs a function as its body, which runs anew on every call.`);
}
function checkColumnOf(table, column, association) {
	if (column.table === table) return;
	throw new ScopeError(`"${association}": ${column.name} must be a column of ${getTableName(table)}.`);
}
function membersOf(family, body) {
	checkBody("A family of scopes", body);
	const source = "enumValues" in family ? family.enumValues : family;
	return (Array.isArray(source) ? source.map((value) => [value, value]) : Object.entries(source)).map(([name, value]) => [camelCase(name), (relation) => body(relation, value)]);
}
export { FilterError, MAX_ARGUMENT_LENGTH, RecordNotFoundError, ScopeError, chainFor, checkboxes, chooseFilters, countsFor, fieldFor, lookup, model, paramsFromScopes, radioButtons, range, scopesFor, scopesFromParams, toSearchParams };
