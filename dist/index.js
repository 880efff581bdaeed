import { Column, Param, SQL, StringChunk, Subquery, Table, aliasedTable, aliasedTableColumn, arrayContains, bindIfParam, count as count$1, eq, getTableColumns, getTableName, inArray, is, isSQLWrapper, isView, sql } from "drizzle-orm";
import { MySqlDialect, MySqlTable, MySqlView, customType, getTableConfig, getViewConfig, mysqlSchema, mysqlTable } from "drizzle-orm/mysql-core";
import { PgColumn, PgDialect, PgMaterializedView, PgTable, PgView, customType as customType$1, getTableConfig as getTableConfig$1, getViewConfig as getViewConfig$1, pgSchema, pgTable } from "drizzle-orm/pg-core";
import { SQLiteDialect, SQLiteTable, SQLiteView, customType as customType$2, getTableConfig as getTableConfig$2, getViewConfig as getViewConfig$2, sqliteTable } from "drizzle-orm/sqlite-core";
// lib/scopes/sql/errors.ts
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
function fail(message) {
	throw new ScopeError(message);
}
/** Names a wrong argument in a message. */
function describe(value) {
	if (typeof value === "string") return JSON.stringify(value);
	if (typeof value === "function") return "a function";
	if (typeof value !== "object" || value === null) return String(value);
	if (Array.isArray(value)) return "an array";
	return isPlainObject(value) ? "a plain object" : `an instance of ${value.constructor?.name}`;
}
function isPlainObject(value) {
	const prototype = Object.getPrototypeOf(value);
	return prototype === null || Object.getPrototypeOf(prototype) === null;
}
/**
* The entries of an argument that has to be an object. A promise or a Map has none, and would
* otherwise pass for `{}`, so that a forgotten `await` selected every row.
*/
function entriesOf(method, value) {
	if (typeof value === "object" && value !== null) {
		const entries = Object.entries(value);
		if (entries.length > 0 ? !Array.isArray(value) : isPlainObject(value) || Array.isArray(value)) return entries;
	}
	return fail(`${method} cannot take ${describe(value)}.`);
}
function wholeNumber(what, value, least = 0) {
	if (Number.isSafeInteger(value) && value >= least) return value;
	return fail(`${what} must be a whole number from ${least} up, not ${describe(value)}.`);
}
/** An object of options. A misspelt one is refused, as it might have been meant to guard something. */
function optionsIn(method, names, given) {
	const entries = given === void 0 ? [] : entriesOf(method, given);
	const [unknown] = entries.find(([name]) => !names.includes(name)) ?? [];
	if (unknown === void 0) return Object.fromEntries(entries);
	return fail(`${method} has no option "${unknown}". It takes ${names.join(", ")}.`);
}
/** The one option of a method that has no other. */
function flagIn(method, name, given) {
	return Boolean(optionsIn(method, [name], given)[name]);
}
const UNREADABLE_CURSOR = "The page cursor is not one that this list gave out.";
// lib/scopes/filters/names.ts
/** "in_review" → "inReview" */
function camelCase(text) {
	return text.replace(/[_ -]+(.?)/g, (_, first) => first.toUpperCase());
}
/** "sortByTitle" → "sort_by_title", "SIGN_UP" → "sign_up", "hasURLPath" → "has_url_path" */
function snakeCase(name) {
	return name.replace(/(?<=[^A-Z_ -])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=.)[_ -]+/g, "_").toLowerCase();
}
/** "TODO" → "t_o_d_o". Addresses that spell a filter's name in this way are still understood. */
function splitAtEveryCapital(name) {
	return name.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase();
}
/** "inReview" → "In review" */
function sentenceCase(name) {
	return snakeCase(name).replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}
// lib/scopes/filters/schemas.ts
function argumentOf(scope, schema) {
	if (typeof Reflect.get(Object(schema), "safeParse") === "function") return schema;
	const standard = Reflect.get(Object(schema), "~standard");
	if (typeof standard?.validate !== "function") fail(`The argument of "${scope}" must be a Standard Schema, such as z.string(), not ${describe(schema)}.`);
	const safeParse = (text) => {
		const result = standard.validate(text);
		if (result instanceof Promise) {
			result.catch(() => {});
			refuseAsynchronous(scope);
		}
		if (!result.issues) return {
			success: true,
			data: result.value
		};
		const { issues } = result;
		return {
			success: false,
			error: Object.assign(new Error(issues[0]?.message), { issues })
		};
	};
	return {
		safeParse,
		parse(text) {
			const result = safeParse(text);
			if (result.success) return result.data;
			throw result.error;
		}
	};
}
function refuseAsynchronous(scope) {
	return fail(`The argument of "${scope}" must be a synchronous schema, because a scope is applied at once.`);
}
// lib/scopes/filters/declaration.ts
/**
* A group whose ticked boxes widen the result: they are joined by OR.
* @example .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
*/
function checkboxes(label) {
	return {
		label,
		control: "checkbox"
	};
}
/**
* A group of sorts. When a URL names several, they apply in the URL's order.
* @example .filter("byName", { group: radioButtons("Sort") }, (shirts) => shirts.order("name"))
*/
function radioButtons(label) {
	return {
		label,
		control: "radio"
	};
}
function declareFilter({ scope, source = scope, options, extras }, declared) {
	const { label = sentenceCase(source), argument, rank, isDefault = false } = options;
	const isChoice = !argument && !extras?.parse && options.control !== "link";
	const group = isChoice ? sharedGroup(options.group, declared) ?? checkboxes(label) : void 0;
	if (declared.some((filter) => otherNameOf(filter) === otherNameOf({ scope }))) fail(`Two filters would be called "${otherNameOf({ scope })}" in a URL.`);
	if (isDefault && group?.control !== "radio") fail(`"${scope}" cannot be a default: only a radio button can.`);
	return {
		scope,
		name: snakeCase(source),
		label,
		control: group?.control ?? options.control ?? "text",
		group,
		argument: argument && argumentOf(scope, argument),
		isDefault,
		...isChoice && !options.group && { isAlone: true },
		...rank && { rank },
		...extras
	};
}
function sharedGroup(given, declared) {
	const isSame = ({ group, isAlone }) => !isAlone && group?.label === given?.label && group?.control === given?.control;
	return given && (declared.find(isSame)?.group ?? given);
}
/** A second name that a URL may use, and that no two filters of a model share. It is mostly `name`. */
function otherNameOf({ scope }) {
	return splitAtEveryCapital(scope);
}
/** Where two filters would have one name, as "TODO" and "todo" would, each takes its other name. */
function withUniqueNames(filters) {
	return filters.map((filter) => filters.some((other) => other !== filter && isCalled(other, filter.name)) ? {
		...filter,
		name: otherNameOf(filter)
	} : filter);
}
function isCalled(filter, name) {
	return filter.name === name || otherNameOf(filter) === name;
}
function takesArgument({ argument, parse }) {
	return argument !== void 0 || parse !== void 0;
}
/** The values by their filters' names in a URL. The other names work too, but are not listed. */
function byName(entries) {
	const named = Object.fromEntries(entries.map(([{ name }, value]) => [name, value]));
	for (const [filter, value] of entries) {
		const other = otherNameOf(filter);
		if (other !== filter.name) Object.defineProperty(named, other, { value });
	}
	return named;
}
// lib/scopes/filters/query-string.ts
/** The fields as a query string without its "?". Brackets stay plain, to keep it readable. */
function queryString(fields) {
	return new URLSearchParams(fields).toString().replaceAll("%5B", "[").replaceAll("%5D", "]");
}
// lib/scopes/filters/params.ts
const SCOPE_KEY = /^scopes\[\](?:\[(.*)\])?$/s;
/**
* Copies a query string, `URLSearchParams` or Next.js's `searchParams` into new `URLSearchParams`.
* @example toSearchParams({ color: ["red", "blue"] }).toString() // "color=red&color=blue"
*/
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
	return eachOnce([...toSearchParams(params)].flatMap(([key, text]) => {
		const match = SCOPE_KEY.exec(key);
		const value = text.trim();
		if (!match || value === "") return [];
		return [match[1] === void 0 ? [value] : [match[1], value]];
	}));
}
function eachOnce(scopes) {
	return [...new Map(scopes.map((scope) => [JSON.stringify(scope), scope])).values()];
}
/**
* The name and value of the form field that sends `scope`.
* @example fieldFor(["cheaper_than", "20"]) // ["scopes[][cheaper_than]", "20"]
*/
function fieldFor([name, argument]) {
	return argument === void 0 ? ["scopes[]", name] : [`scopes[][${name}]`, argument];
}
/**
* The query string that `scopesFromParams` reads back as `scopes`, with its brackets left plain.
* @example paramsFromScopes([["red"], ["cheaper_than", "20"]]) // "scopes[]=red&scopes[][cheaper_than]=20"
*/
function paramsFromScopes(scopes) {
	return queryString(scopes.map(fieldFor));
}
const MAX_ARGUMENT_LENGTH = 200;
/**
* Splits what a URL asks for into usable filters (`chosen`), unknown names (`ignored`) and messages
* about bad arguments (`problems`). It never throws.
* @example chooseFilters(Shirt, "scopes[]=red&scopes[]=nope").ignored // ["nope"]
*/
function chooseFilters({ filters }, request, translate = String) {
	const scopes = Array.isArray(request) ? request : scopesFromParams(request);
	if (scopes.length > 50) return {
		chosen: [],
		ignored: [],
		problems: [translate(`There are ${scopes.length} filters, and the most that can apply is 50.`)]
	};
	const chosen = [];
	const ignored = /* @__PURE__ */ new Set();
	const problems = [];
	for (const given of scopes) {
		const [name, text] = given;
		const filter = filters.find((each) => isCalled(each, name));
		if (!filter || takesArgument(filter) !== (text !== void 0)) {
			ignored.add(name);
			continue;
		}
		const scope = name === filter.name ? given : scopeOf(filter, text);
		const read = text === void 0 ? void 0 : readArgument(filter, text);
		if (read && "fault" in read) problems.push(problemWith(filter, read.fault, translate));
		else chosen.push({
			filter,
			scope,
			args: read ? [read.value] : []
		});
	}
	return {
		chosen,
		ignored: [...ignored],
		problems
	};
}
function problemWith({ label, name }, fault, translate) {
	return `${translate(label)} (${name}): ${translate(fault)}.`;
}
function readArgument(filter, text) {
	if ([...text].length > 200) return { fault: `must be at most 200 characters` };
	if (text.includes("\0")) return { fault: "must not hold a NUL character" };
	const read = filter.parse?.(text) ?? readWithSchema(filter, text);
	if (!("value" in read && read.value instanceof Date)) return read;
	const year = read.value.getUTCFullYear();
	return year >= 1 && year <= 9999 ? read : { fault: "must be a date in the years 1 to 9999" };
}
function readWithSchema({ argument, scope }, text) {
	try {
		const result = argument?.safeParse(text);
		if (result?.success) return { value: result.data };
		return { fault: result?.error.issues[0]?.message ?? "is not valid" };
	} catch (error) {
		if (error instanceof SyntaxError || error instanceof RangeError) return { fault: "is not valid" };
		if (/encountered.*synchronous parse|asynchronous transform/i.test(String(error))) refuseAsynchronous(scope);
		throw error;
	}
}
function scopeOf({ name }, text) {
	return text === void 0 ? [name] : [name, text];
}
/** The choice of a filter whose argument, if it takes one, is the text itself. */
function choiceOf(filter, text) {
	return {
		filter,
		scope: scopeOf(filter, text),
		args: text === void 0 ? [] : [text]
	};
}
/**
* The choices in the order that they apply, with the defaults last. Each item is a list of alternatives:
* the ticked boxes of one group or of one facet, or any other choice on its own.
*/
function alternativesOf(chosen, filters) {
	const defaults = filters.filter(({ isDefault, sort }) => isDefault || sort?.byDefault !== void 0).filter((filter) => chosen.every((choice) => choice.filter !== filter)).map((filter) => choiceOf(filter, filter.sort?.byDefault));
	const alternatives = /* @__PURE__ */ new Map();
	for (const choice of [...chosen, ...defaults]) {
		const { control, group, facet } = choice.filter;
		const key = control === "checkbox" ? group : facet?.multiple ? facet : choice;
		alternatives.set(key, [...alternatives.get(key) ?? [], choice]);
	}
	return [...alternatives.values()];
}
// lib/scopes/filters/address.ts
const STYLES = {
	scopes: {
		read: (_, params) => scopesFromParams(params),
		owns: (_, key) => SCOPE_KEY.test(key),
		fieldOf: (filter, argument) => fieldFor(scopeOf(filter, argument))
	},
	named: {
		read: scopesFromNamedParams,
		owns: ({ filters }, key) => filters.some((filter) => hasKey(filter, key)),
		fieldOf(filter, argument = "1") {
			const group = groupKeyOf(filter);
			return group ? [group, filter.name] : [filter.name, argument];
		}
	}
};
const PAGE_KEYS = {
	cursor: ["after", "before"],
	numbered: ["page"]
};
function readAddress(model, params, { style = "scopes", paging = "cursor" }) {
	const { read, owns, fieldOf } = optionIn(STYLES, "style", style);
	const pageKeys = optionIn(PAGE_KEYS, "paging", paging);
	const taken = pageKeys.find((key) => owns(model, key));
	if (taken) fail(`The key "${taken}" is needed for paging, so give that filter another name.`);
	if (params instanceof Promise) fail("listFor was given a promise. Pass `await searchParams`.");
	const query = toSearchParams(params);
	const others = [...query].filter(([key]) => !pageKeys.includes(key) && !owns(model, key));
	return {
		scopes: read(model, query),
		page: new URLSearchParams([...query].filter(([key]) => pageKeys.includes(key))),
		others,
		fieldOf,
		linkTo(choices, ...more) {
			return `?${queryString([
				...choices.map(({ filter, scope }) => fieldOf(filter, scope[1])),
				...others,
				...more
			])}`;
		}
	};
}
function optionIn(table, option, given) {
	if (Object.hasOwn(table, given)) return table[given];
	return fail(`The ${option} is ${Object.keys(table).map(describe).join(" or ")}, not ${describe(given)}.`);
}
/**
* Reads the scopes in an address of the named style, for `scopesFor`. Other keys are left alone.
* @example scopesFromNamedParams(Shirt, "color=red&up_to=20") // [["red"], ["up_to", "20"]]
*/
function scopesFromNamedParams({ filters }, params) {
	return eachOnce([...toSearchParams(params)].flatMap(([key, text]) => {
		const value = text.trim();
		const candidates = filters.filter((filter) => hasKey(filter, key));
		if (value === "" || candidates.length === 0) return [];
		const member = candidates.find((filter) => groupKeyOf(filter) && isCalled(filter, value));
		if (member) return [[member.name]];
		const own = candidates.find((filter) => !groupKeyOf(filter));
		if (own && takesArgument(own)) return [[own.name, value]];
		if (own && /^(?:1|true|on)$/.test(value)) return [[own.name]];
		return own && /^(?:0|false|off)$/.test(value) ? [] : [[`${key}=${value}`]];
	}));
}
function hasKey(filter, key) {
	const group = groupKeyOf(filter);
	return group ? group === key : isCalled(filter, key);
}
/** A group's label as a key: "Kind of task" → "kind_of_task". */
function groupKeyOf({ group, isAlone }) {
	if (!group || isAlone) return void 0;
	return snakeCase(group.label.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ").trim()) || "group";
}
// lib/scopes/sql/column-types.ts
function hasDataType(column, name) {
	return column.dataType.includes(name);
}
function isArrayColumn(column) {
	return hasDataType(column, "array") || Boolean(column.dimensions);
}
/** Whether an array is one value of the column, and not a list of values to choose from. */
function holdsArrays(column) {
	return isArrayColumn(column) || hasDataType(column, "json");
}
/** The column that describes the elements of an array column. In Drizzle 1.0, that is the same one. */
function elementsOf$1(column) {
	return column.baseColumn ?? column;
}
/** Drizzle names a column's type after its database, as in "PgBoolean" and "SQLiteBoolean". */
const KINDS = {
	number: /^(?:Pg|SQLite|MySql)(?:\w*Int(?!erval)|\w*Serial|Numeric|Decimal|Real|Double|Float|Year)/,
	boolean: /Boolean$/,
	timestamp: /Timestamp|DateTime/,
	date: /^(?:Pg|MySql)Date/,
	json: /Jsonb?$/
};
/** What the database keeps in the column, whichever type Drizzle gives it. */
function kindOf({ columnType }) {
	return Object.keys(KINDS).find((kind) => KINDS[kind].test(columnType));
}
/** Whether the column is a `customType` that the database keeps as a number. */
function isCustomNumber(column) {
	return column.columnType.endsWith("CustomColumn") && /^(?:numeric|decimal|real|double|float|(?:small|big)?int(?!erval))[^[]*$/i.test(column.getSQLType());
}
/** Whether the column's text may be dates, as SQLite has no other way to keep them legibly. */
function mayHoldDatesAsText({ columnType }) {
	return columnType === "SQLiteText";
}
/** Whether the column has times that are finer than the Date that Drizzle reads them as. */
function holdsMicroseconds(column) {
	return /^(?:PgTimestamp|MySqlTimestamp|MySqlDateTime)$/.test(column.columnType) && !isArrayColumn(column);
}
function holdsBytes({ columnType }) {
	return /BlobBuffer$|^MySql(?:VarBinary|Binary|Blob)$/.test(columnType);
}
function holdsNumbers(column) {
	return hasDataType(column, "number");
}
/** What the column takes, if `value` is of a kind that can only be a mistake in the program. */
function wantedInstead(column, value) {
	if (isArrayColumn(column)) return typeof value === "object" ? void 0 : "an array";
	if (![
		"string",
		"number",
		"bigint",
		"boolean"
	].some((each) => hasDataType(column, each))) return hasDataType(column, "date") && !(value instanceof Date) ? "a Date" : void 0;
	return typeof value === "object" && (value?.toString ?? Object.prototype.toString) === Object.prototype.toString || value instanceof RegExp ? "a value, a list or a range(…)" : void 0;
}
const INTEGER_BITS = {
	PgSmallInt: 16,
	PgSmallSerial: 16,
	PgInteger: 32,
	PgSerial: 32,
	PgBigInt53: 64,
	PgBigInt64: 64,
	PgBigIntString: 64,
	PgBigSerial53: 64,
	PgBigSerial64: 64,
	SQLiteInteger: 64
};
const INTEGER = /^\s*[+-]?\d+\s*$/;
const NUMBER = /^\s*[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d{1,4})?|infinity)\s*$/i;
const UUID = /^(?:(?:[\da-f]{4}-?){7}[\da-f]{4}|\{(?:[\da-f]{4}-?){7}[\da-f]{4}\})$/i;
/**
* False for a value that the database would refuse or misread as the column's type, such as "nope" for an integer.
* Such a value often comes from a URL, and simply matches no row.
*/
function canHold(column, value) {
	if (value === null || isSQLWrapper(value) || holdsArrays(column)) return true;
	const { columnType, enumValues } = column;
	const bits = INTEGER_BITS[columnType] ?? (/^MySql\w*(?:Int|Serial)/.test(columnType) ? 65 : void 0);
	if (bits) {
		if (!INTEGER.test(String(value))) return false;
		const integer = BigInt(String(value));
		return BigInt.asIntN(bits, integer) === integer;
	}
	if (/^Pg(?:Real|Double)/.test(columnType)) return isFloat$1(value, columnType === "PgReal");
	if (typeof value === "string" && !isSpeltAs(column, value)) return false;
	if (columnType === "PgUUID") return UUID.test(String(value));
	if (columnType.startsWith("PgNumeric")) return isNumber(value) || String(value) === "NaN";
	if (/^(?:Pg|MySql)Enum/.test(columnType)) return enumValues?.includes(String(value)) ?? true;
	if (columnType === "MySqlFloat") return isNumber(value) && Number.isFinite(Math.fround(Number(value)));
	if (columnType.startsWith("MySqlDecimal")) return isNumber(value) && Math.abs(Number(value)) < 1e35;
	if (kindOf(column) === "number") return isNumber(value) && Number.isFinite(Number(value));
	return !(columnType.startsWith("Pg") && hasDataType(column, "string") && String(value).includes("\0"));
}
/** PostgreSQL refuses a number that the type would round to infinity, or to zero. */
function isFloat$1(value, hasFourBytes) {
	const text = String(value);
	if (/^\s*[+-]?(?:nan|inf|infinity)\s*$/i.test(text)) return true;
	const rounded = hasFourBytes ? Math.fround(Number(text)) : Number(text);
	return isNumber(text) && Number.isFinite(rounded) && (rounded !== 0 || !/^[^e]*[1-9]/i.test(text));
}
/** Whether the text could be a value of a column that is not text, though Drizzle may give it as such. */
function isSpeltAs(column, text) {
	const kind = kindOf(column);
	if (kind === "date" || kind === "timestamp") return couldBeDate(text) && (!column.columnType.startsWith("MySql") || WHOLE_ISO_DATE.test(text));
	if (kind === "boolean") return /^\s*(?:t|true|f|false|y|yes|n|no|on|off|0|1)\s*$/i.test(text);
	return !/^Pg(?:Time|Interval|Inet|Cidr)$/.test(column.columnType) || /[\d:]|now|allballs|infinity/i.test(text);
}
const WHOLE_ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::[0-5]\d(?:\.\d+)?)?Z?)?$/;
const NAMED_DATE = /^\s*(?:[+-]?infinity|epoch|now|today|tomorrow|yesterday)\b/i;
const ISO_DATE = /^\s*(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d):(\d\d)|\s*$)/i;
/** PostgreSQL reads many spellings of a date, so this rules out only what is certainly none. */
function couldBeDate(text) {
	const [, day, hours = 0, minutes = 0] = ISO_DATE.exec(text) ?? [];
	if (!day) return NAMED_DATE.test(text) || /\d{6}|\d\D+\d/.test(text);
	return day >= "0001" && Boolean(new Date(day).toJSON()?.startsWith(day)) && Number(hours) <= 24 && Number(minutes) < 60;
}
function isNumber(value) {
	return NUMBER.test(String(value));
}
/** The nearest number that is not infinite. */
function finiteNumber(value) {
	return Math.max(-Number.MAX_VALUE, Math.min(Number(value), Number.MAX_VALUE));
}
function toHex(bytes) {
	return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
// lib/scopes/sql/fragments.ts
/** Any database's SQL can be printed by this one, as the text is only compared. */
const printer = new PgDialect();
/** Equal for two fragments that say the same thing. */
function fingerprint(fragment) {
	const { sql: text, params } = printer.sqlToQuery(new SQL([fragment.getSQL()]));
	return [text, ...params].join("\n");
}
/** The SQL text in a chunk. Drizzle 0.45 keeps it as a list of strings, and 1.0 as one. */
function textOf$2(chunk) {
	return is(chunk, StringChunk) ? [chunk.value].flat().join("") : void 0;
}
/** SQL that is not built until a statement needs it. It is put in parentheses. */
function deferred(build) {
	return { getSQL: () => build().getSQL() };
}
/** The chunks of a fragment and of those inside it, with neighbouring text joined. */
function flatten(fragment, chunks = []) {
	for (const chunk of fragment.queryChunks) {
		const [before, text] = [textOf$2(chunks.at(-1)), textOf$2(chunk)];
		const inner = is(chunk, SQL.Aliased) && !isFromSubquery(chunk) ? chunk.sql : chunk;
		if (is(inner, SQL) && !inlinesParams(inner)) flatten(inner, chunks);
		else if (before === void 0 || text === void 0) chunks.push(chunk);
		else chunks[chunks.length - 1] = new StringChunk(before + text);
	}
	return chunks;
}
function isFromSubquery(field) {
	return Reflect.get(field, "isSelectionField") === true;
}
function inlinesParams(fragment) {
	return Reflect.get(fragment, "shouldInlineParams") === true;
}
/** One expression as it is, and several as a row value: `(a, b)`. */
function tupleOf(expressions) {
	return expressions.length === 1 ? sql`${expressions[0]}` : sql`${[...expressions]}`;
}
/** The fragment with each alias replaced by its expression. One with no alias stays the same object. */
function withoutAliases(fragment) {
	const chunks = fragment.queryChunks.map((chunk) => {
		if (is(chunk, SQL.Aliased) && !isFromSubquery(chunk)) return sql`(${chunk.sql})`;
		return is(chunk, SQL) && !inlinesParams(chunk) ? withoutAliases(chunk) : chunk;
	});
	return chunks.every((chunk, index) => chunk === fragment.queryChunks[index]) ? fragment : new SQL(chunks);
}
// lib/scopes/sql/mysql-writing.ts
const mysqlWriting = {
	maxParameters: 32e3,
	maxLength: 4e6,
	packing: void 0,
	canReadWhileWriting: false,
	returning: () => fail("MySQL cannot return the rows of a write. Read them before or after it, in a transaction."),
	counting: (_database, write) => write,
	countIn: (result) => Number(headerOf(result).affectedRows ?? headerOf(result).rowsAffected),
	checkAssignments,
	creating,
	upserting,
	start: (statement) => Promise.resolve(statement)
};
/** mysql2 gives a list that starts with this, and PlanetScale's driver gives the thing itself. */
function headerOf(result) {
	return Array.isArray(result) ? result[0] : Object(result);
}
/** The new row is read back by its key, so that has to be known beforehand, or be an auto-increment. */
function creating(table, given, link) {
	const columns = Object.entries(getTableColumns(table));
	const [composite] = getTableConfig(table).primaryKeys;
	const key = columns.filter(([, { primary, name }]) => primary || composite?.columns.some((each) => each.name === name));
	const row = { ...given };
	for (const [name, column] of key) row[name] ??= column.defaultFn?.() ?? column.default;
	const isCounted = ([name, column]) => !row[name] && Reflect.get(column, "autoIncrement") === true;
	const isUnknown = (entry) => !isCounted(entry) && (row[entry[0]] === void 0 || isSQLWrapper(row[entry[0]]));
	if (key.length === 0 || key.some(isUnknown)) fail(`create: MySQL cannot tell which row of ${getTableName(table)} is the new one. Give its primary key, or use insertAll.`);
	const isNewRow = (insertId) => sql.join(key.map((entry) => isCounted(entry) ? sql`${entry[1]} = ${insertId}` : eq(entry[1], row[entry[0]])), sql` and `);
	const inserted = (name) => sql`(select ${Reflect.get(table, name)} from ${table} where ${isNewRow(sql`last_insert_id()`)})`;
	const steps = [(database) => database.insert(table).values(row)];
	if (link) steps.push((database) => link(database, inserted));
	return {
		steps,
		async rowIn(result, database) {
			const [found] = await (database.$primary ?? database).select().from(table).where(isNewRow(headerOf(result).insertId));
			return found ?? fail(`create: the new row of ${getTableName(table)} cannot be read back by its key.`);
		}
	};
}
/** MySQL sets one column after another, in the table's order, so a later value would read a new one. */
function checkAssignments(table, values) {
	const earlier = [];
	for (const [key, column] of Object.entries(getTableColumns(table))) {
		const value = values[key];
		if (value === void 0) continue;
		const text = isSQLWrapper(value) ? fingerprint(value) : "";
		const read = earlier.find((each) => text.includes(fingerprint(each)));
		if (read) fail(`MySQL would work out "${key}" from the new value of ${read.name}. Set them in two writes.`);
		earlier.push(column);
	}
}
function upserting({ table, updated, changes, condition, otherKeys, isDeclared }) {
	const refuse = (reason) => fail(`upsertAll: ${reason}.`);
	if (!isDeclared) refuse("it needs a unique index on exactly the columns of uniqueBy, declared in the schema");
	if (condition) refuse("MySQL cannot put the chain's conditions on the update, so it could overwrite a row outside them. Use only equalities on the columns of uniqueBy");
	const [other] = otherKeys;
	if (other) refuse(`MySQL would also update a row that has the same ${other.map(({ name }) => name).join(" and ")}, and not only the same uniqueBy`);
	const proposed = Object.entries(updated).map(([key, column]) => [key, sql`values(${column})`]);
	const set = {
		...Object.fromEntries(proposed),
		...changes
	};
	checkAssignments(table, set);
	if (Object.keys(set).length === 0) refuse("MySQL cannot count the rows that it skips, so update needs a column");
	return {
		writesEveryRow: true,
		onConflict: (insert) => insert.onDuplicateKeyUpdate({ set })
	};
}
// lib/scopes/sql/mysql.ts
const mysql = {
	name: "MySQL",
	owns: (part) => [
		MySqlTable,
		MySqlView,
		MySqlDialect
	].some((each) => is(part, each)),
	constraintsOf: (table) => getTableConfig(table),
	viewConfigOf: (view) => getViewConfig(view),
	emptyTable: (name, schema) => tableIn$1(schema)(name, {}),
	computedColumn(view, name, decoder) {
		const type = customType({
			dataType: () => "unknown",
			fromDriver: (value) => decoder.mapFromDriverValue(value)
		});
		return tableIn$1(view.schema)(view.name, { column: type(name) }).column;
	},
	nulls: "first",
	canPlaceNulls: false,
	noLimit: Number.MAX_SAFE_INTEGER,
	lockStrengths: ["update", "share"],
	anything: sql`1 `,
	hasColumnLists: false,
	operand,
	bound(column, value) {
		if (!isEnum(column)) return [column, operand(column, value)];
		const members = sql.join(column.enumValues?.map((each) => sql.param(each)) ?? [], sql`, `);
		return [sortable$1(column), sql`field(${value}, ${members})`];
	},
	numberBound: (column, value) => [column, sql.param(finiteNumber(value))],
	sortable: sortable$1,
	isOneOf: (column, values) => isInList(column, values.map((each) => operand(column, each))),
	contains: (value, text) => sql`lower(convert(${value} using utf8mb4)) collate utf8mb4_bin like lower(${`%${text.replace(/[!%_]/g, "!$&")}%`}) escape '!'`,
	copied: (select) => sql`select * from (${select}) as \`~copy\``,
	countWhere: (condition) => sql`count(case when ${condition} then 1 end)`,
	combined: (values) => sql`cast(json_array(${values}) as char)`,
	average: (values) => sql`avg(${values} * 1e0)`,
	compareTextTime: (_column, _comparison, time) => spelt(time),
	printKey: printed$1,
	isOneOfKeys: (column, texts) => isInList(column, texts.map((each) => readPrinted(column, each))),
	printSortKey: (by) => printed$1(sortable$1(by)),
	readSortKey: readPrinted,
	toMillisecond: (column) => sql`${column} - interval (microsecond(${column}) % 1000) microsecond`,
	equals(expression, value) {
		if (value instanceof Date) return eq(expression, spelt(value));
		return eq(typeof value === "string" ? sql`concat(${expression})` : expression, value);
	},
	hasElement(column, text) {
		const spellings = [JSON.stringify(text), .../^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(text) ? [text] : []];
		return sql.join(spellings.map((each) => sql`json_contains(${column}, ${each})`), sql` or `);
	},
	grouping: {
		elementsOf: (list) => ({
			source: sql`json_table(json_merge_preserve('[]', ${list}), '$[*]' columns (element json path '$')) as \`~each\``,
			element: sql`(case when json_type(\`~each\`.element) not in ('NULL', 'OBJECT', 'ARRAY') then convert(json_unquote(\`~each\`.element) using utf8mb4) end collate utf8mb4_bin)`
		}),
		asText: (value) => sql`cast(${value} as char)`,
		lengthOf: (text) => sql`char_length(${text})`,
		print: (value, column) => sql`cast(${column && isFloat(column) ? sql`${value} + 0e0` : value} as char)`.mapWith((text) => inAddress$1(text, column))
	},
	...mysqlWriting,
	faultIn({ errno, message }) {
		const number = Number(errno ?? /errno (\d+)/.exec(message)?.[1]);
		if (number === 1054) return /'\S+\.\S+'/.test(message) ? "notJoined" : "noColumn";
		if (/Row count exceeded/i.test(message)) return "limit";
		return Object.keys(ERROR_NUMBERS).find((fault) => ERROR_NUMBERS[fault]?.includes(number));
	}
};
const ERROR_NUMBERS = {
	notGrouped: [
		1055,
		1111,
		1140,
		1463,
		3029
	],
	notSelected: [3065],
	severalRows: [1242],
	limit: [
		1116,
		1153,
		1390,
		1436,
		1473,
		3950
	],
	value: [1292, 1525],
	data: [
		1267,
		1270,
		1271,
		1139,
		1690,
		3141,
		3854,
		3988,
		...Array.from({ length: 17 }, (_, n) => 3684 + n)
	],
	other: [
		1052,
		1060,
		1064,
		1093,
		1235,
		1241
	]
};
function tableIn$1(schema) {
	return schema ? mysqlSchema(schema).table : mysqlTable;
}
function hasType(by, pattern) {
	return "columnType" in by && pattern.test(by.columnType);
}
/** MySQL sorts by only so many characters, and a cursor has to compare just what was sorted. */
const SORTED_CHARACTERS = 256;
function sortable$1(by) {
	if (isEnum(by)) return sql`(${by} + 0)`;
	return hasType(by, /^MySqlText/) || hasType(by, /^MySqlVarChar/) && Reflect.get(by, "length") > SORTED_CHARACTERS ? sql`left(${by}, ${sql.raw(String(SORTED_CHARACTERS))})` : by;
}
function isEnum(by) {
	return hasType(by, /^MySqlEnum/);
}
function isFloat(by) {
	return hasType(by, /^MySqlFloat/);
}
function isBinary(by) {
	return "columnType" in by && /binary|blob/.test(by.getSQLType());
}
/** A time in UTC, as Drizzle writes and reads it. */
function spelt(time) {
	return time.toISOString().slice(0, -1).replace("T", " ");
}
/** MySQL compares values of different types as doubles, by which any word equals 0, and no float is 0.1. */
function operand(column, value) {
	if (isSQLWrapper(value)) return value;
	if (isFloat(column)) return sql.param(Math.fround(Number(value)));
	if (hasType(column, /^MySqlDecimal/)) return sql`cast(${String(value)} as decimal(65, 30))`;
	if (hasType(column, /^MySql(?:VarChar|Char|Text|Enum)/)) return sql.param(String(value));
	if (kindOf(column) === "date" && value instanceof Date) return sql.param(spelt(value));
	return bindIfParam(value, column);
}
function isInList(column, operands) {
	return operands.length > 0 ? sql`${column} in ${operands}` : sql`false`;
}
function printed$1(by) {
	if (isBinary(by)) return sql`hex(${by})`;
	return isFloat(by) ? sql`cast(${by} + 0e0 as char)` : sql`cast(${by} as char)`;
}
function readPrinted(by, text) {
	if (isBinary(by)) return sql`unhex(${text})`;
	return "columnType" in by && kindOf(by) === "number" && isNumber(text) && !hasType(by, /Int|Serial/) ? operand(by, text) : sql.param(text);
}
function inAddress$1(text, column) {
	const kind = column && kindOf(column);
	if (kind === "boolean") return String(text !== "0");
	if (kind === "timestamp" && !column?.columnType.endsWith("String")) return (/* @__PURE__ */ new Date(`${text.replace(" ", "T")}Z`)).toJSON() ?? text;
	if (!column || !isFloat(column)) return text;
	const digits = [
		6,
		7,
		8,
		9
	].map((each) => Number(Number(text).toPrecision(each)));
	return String(digits.find((each) => Math.fround(each) === Number(text)) ?? text);
}
// lib/scopes/sql/on-conflict.ts
/** An upsert by ON CONFLICT, which PostgreSQL and SQLite spell alike. */
const upsertingOnConflict = (upsert) => {
	const { uniqueBy: target, indexCondition, updated, changes, condition } = upsert;
	const proposed = Object.entries(updated).map(([key, column]) => [key, aliasedTableColumn(column, "excluded")]);
	const set = {
		...Object.fromEntries(proposed),
		...changes
	};
	return {
		writesEveryRow: false,
		onConflict: (insert) => Object.keys(set).length === 0 ? insert.onConflictDoNothing({
			target,
			where: indexCondition
		}) : insert.onConflictDoUpdate({
			target,
			targetWhere: indexCondition,
			set,
			setWhere: condition
		})
	};
};
// lib/scopes/sql/postgres.ts
/** A longer list of values is sent as one parameter. */
const LONG_LIST$1 = 100;
const postgres = {
	name: "PostgreSQL",
	owns: (part) => [
		PgTable,
		PgView,
		PgMaterializedView,
		PgDialect
	].some((each) => is(part, each)),
	constraintsOf: (table) => getTableConfig$1(table),
	viewConfigOf: (view) => getViewConfig$1(view),
	emptyTable: (name, schema) => tableIn(schema)(name, {}),
	computedColumn(view, name, decoder) {
		const type = customType$1({
			dataType: () => "unknown",
			fromDriver: (value) => decoder.mapFromDriverValue(value)
		});
		return tableIn(view.schema)(view.name, { column: type(name) }).column;
	},
	nulls: "last",
	canPlaceNulls: true,
	noLimit: void 0,
	lockStrengths: [
		"update",
		"no key update",
		"share",
		"key share"
	],
	anything: sql``,
	hasColumnLists: true,
	operand: (column, value) => bindIfParam(value, column),
	bound: (column, value) => [column, bindIfParam(value, column)],
	numberBound: (column, value) => [column, sql`${String(value)}::numeric`],
	sortable: (by) => by,
	isOneOf(column, values) {
		const packed = values.length > LONG_LIST$1 ? values.map((each) => packedValue$1(column, each)) : [];
		return packed.length > 0 && packed.every((each) => ["string", "boolean"].includes(typeof each)) ? isInArray(column, packed.map(String)) : inArray(column, [...values]);
	},
	contains: (value, text) => sql`(${value})::text ilike ${`%${text.replace(/[\\%_]/g, "\\$&")}%`}`,
	copied: (select) => select,
	countWhere: (condition) => sql`count(*) filter (where ${condition})`,
	combined: (values) => sql`(${values})`,
	average: (values) => sql`avg(${values})`,
	compareTextTime: (_column, _comparison, time) => time.toISOString(),
	printKey: printed,
	isOneOfKeys: (column, texts) => isInArray(column, texts.filter((each) => canHold(column, each))),
	printSortKey: printed,
	readSortKey: (by, text) => sql.param("columnType" in by && kindOf(by) === "boolean" ? text === "true" : text),
	toMillisecond(column) {
		const rounded = sql`date_trunc('milliseconds', ${column})`;
		return /with time zone/.test(column.getSQLType()) ? rounded : sql`timezone('UTC', ${rounded})`;
	},
	equals: (expression, value) => eq(expression, value instanceof Date ? value.toISOString() : value),
	hasElement: (column, text) => sql`${text} in (select ${elementsOfJson(sql`${column}`)})`,
	grouping: void 0,
	maxParameters: 32e3,
	maxLength: 5e7,
	canReadWhileWriting: true,
	packing: {
		value: packedValue$1,
		row: (names, values) => Object.fromEntries(names.map((name, index) => [name, values[index]])),
		select(table, _columns, names, json) {
			const noRow = sql`(select "~row" from ${table} as "~row" limit 0)`;
			const columns = sql.join(names.map(sql.identifier), sql`, `);
			return sql`select ${columns} from json_populate_recordset(${noRow}, ${json}::text::json)`;
		}
	},
	returning: (write) => write.returning(),
	counting(database, write) {
		const changed = database.$with("changed").as(write.returning({ one: sql`1` }));
		return database.with(changed).select({ count: count$1() }).from(changed);
	},
	countIn: (result) => result[0]?.count ?? 0,
	creating(table, row, link) {
		function step(database) {
			const insert = database.insert(table).values(row).returning();
			if (!link) return insert;
			const created = database.$with("~row").as(insert);
			const inserted = (key) => sql`(select ${sql`${Reflect.get(created, key)}`} from ${created})`;
			const linked = database.$with("~link").as(link(database, inserted).returning({ one: sql`1` }));
			return database.with(created, linked).select().from(created);
		}
		return {
			steps: [step],
			rowIn: (result) => result[0] ?? {}
		};
	},
	upserting: upsertingOnConflict,
	start: (statement) => Promise.resolve(statement),
	faultIn({ code, routine, message }) {
		if (code === "MAX_PARAMETERS_EXCEEDED") return "limit";
		if (routine === "errorMissingRTE") return "notJoined";
		if (message.startsWith("Invalid input for")) return "value";
		if (routine === "op_error") return "types";
		if (code === "42P10") return message.includes("ON CONFLICT") ? "noUniqueIndex" : "notSelected";
		if (code === "42601" && message.includes("tsquery")) return "data";
		return SQLSTATES.find(([pattern]) => pattern.test(String(code)))?.[1];
	}
};
const SQLSTATES = [
	[/^42803/, "notGrouped"],
	[/^42703/, "noColumn"],
	[/^21000/, "severalRows"],
	[/^54/, "limit"],
	[/^22(?:007|008|009|P02)/, "value"],
	[/^22/, "data"],
	[/^42(?!501|P01|P05|883)/, "other"]
];
function tableIn(schema) {
	return schema ? pgSchema(schema).table : pgTable;
}
/** A row for each element of a JSON array. A value that is no array counts as its own only element. */
function elementsOfJson(list) {
	return sql`jsonb_array_elements_text(jsonb_path_query_array(${list}::jsonb, 'lax $[*]'))`;
}
/** A cast in SQL would run for every row that is sorted, so a plain integer is converted in JavaScript. */
function printed(value) {
	return "columnType" in value && /^Pg(?:Small)?(?:Int|Integer|Serial)$/.test(value.columnType) && !isArrayColumn(value) ? sql`${value}`.mapWith(String) : sql`(${value})::text`;
}
/** One parameter holds any number of values, and PostgreSQL reads them as the column's own type. */
function isInArray(column, texts) {
	const list = `{${texts.map((text) => `"${text.replace(/["\\]/g, "\\$&")}"`).join(",")}}`;
	return sql`${column} = any(${list})`;
}
function packedValue$1(column, value) {
	if (value === null) return null;
	if (isSQLWrapper(value)) return void 0;
	if (kindOf(column) === "json") return value;
	if (column.columnType === "PgCustomColumn" && /^json/.test(column.getSQLType())) return void 0;
	return asJSON(column.mapToDriverValue(value), isArrayColumn(column));
}
function asJSON(value, isArray) {
	if (value === null || typeof value === "boolean") return value;
	if (typeof value === "string") return value.toWellFormed();
	if (typeof value === "number" || typeof value === "bigint") return String(value);
	if (value instanceof Date) return value.toISOString();
	if (value instanceof Uint8Array) return `\\x${toHex(value)}`;
	const elements = isArray && Array.isArray(value) && value.map((each) => asJSON(each, isArray));
	return elements && !elements.includes(void 0) ? elements : void 0;
}
// lib/scopes/sql/sqlite-text.ts
const MAX_PATTERN_BYTES = 50;
/** Whether the text is in the value, literally and ignoring the case of any letter. */
function contains(value, text) {
	const letters = [...text].map(casesOf);
	const folds = [...new Map(letters.flatMap(([usual = "", ...others]) => others.map((other) => [other, usual])))].filter(([other]) => other > "");
	const like = `%${text.replace(/[!%_]/g, "!$&")}%`;
	if (folds.length === 0 && fits$1(like)) return /[!%_]/.test(text) ? sql`(${value}) like ${like} escape '!'` : sql`(${value}) like ${like}`;
	const parts = letters.map((cases) => cases.length > 1 || /[*?[]/.test(cases.join("")) ? `[${cases.join("")}]` : cases.join(""));
	const globOf = (length) => `*${parts.slice(0, length).join("")}*`;
	let length = Math.min(parts.length, MAX_PATTERN_BYTES);
	while (!fits$1(globOf(length))) length--;
	const hasStart = sql`cast(${value} as text) glob ${globOf(length)}`;
	if (length === parts.length) return hasStart;
	const [from, to] = [0, 1].map((side) => folds.map((pair) => pair[side]).join(""));
	const folded = letters.map(([usual]) => usual).join("");
	return sql`(${hasStart} and exists (
    with recursive "~folded"("~text", "~step") as (
      select lower(${value}), 1 union all
      select replace("~text", substr(${from}, "~step", 1), substr(${to}, "~step", 1)), "~step" + 1
      from "~folded" where "~step" <= ${sql.raw(String(folds.length))})
    select 1 from "~folded" where instr("~text", ${folded})))`;
}
/** The ways to write a letter, lower case first. "ß" has no other, as "SS" is two letters. */
function casesOf(letter) {
	const upper = letter.toUpperCase();
	const cases = [
		upper.toLowerCase(),
		letter.toLowerCase(),
		letter,
		upper,
		...upper === "Σ" ? ["ς"] : []
	];
	return [...new Set(cases.filter((each) => [...each].length === 1))];
}
function fits$1(pattern) {
	return new TextEncoder().encode(pattern).length <= MAX_PATTERN_BYTES;
}
// lib/scopes/sql/sqlite.ts
/** A longer list of values is sent as one parameter. */
const LONG_LIST = 10;
const sqlite = {
	name: "SQLite",
	owns: (part) => [
		SQLiteTable,
		SQLiteView,
		SQLiteDialect
	].some((each) => is(part, each)),
	constraintsOf: (table) => getTableConfig$2(table),
	viewConfigOf: (view) => getViewConfig$2(view),
	emptyTable: (name) => sqliteTable(name, {}),
	computedColumn(view, name, decoder) {
		const type = customType$2({
			dataType: () => "unknown",
			fromDriver: (value) => decoder.mapFromDriverValue(value)
		});
		return sqliteTable(view.name, { column: type(name) }).column;
	},
	nulls: "first",
	canPlaceNulls: true,
	noLimit: Number.MAX_SAFE_INTEGER,
	lockStrengths: [],
	anything: sql`1 `,
	hasColumnLists: false,
	operand: (column, value) => bindIfParam(typeof value === "number" && column.columnType === "SQLiteText" ? String(value) : value, column),
	bound(column, value) {
		if (value instanceof Date && isInSeconds(column)) return [column, sql.param(value.getTime() / 1e3)];
		const left = sortable(column);
		if (left === column) return [column, bindIfParam(value, column)];
		return [left, sql`cast(${isSQLWrapper(value) ? value : String(value)} as numeric)`];
	},
	numberBound: (column, value) => [sortable(column), sql.param(finiteNumber(value))],
	sortable,
	isOneOf(column, values) {
		const packed = values.length > LONG_LIST ? values.map((each) => packedValue(column, each)) : [];
		return packed.length > 0 && !packed.includes(void 0) ? isInJson(column, packed) : inArray(column, [...values]);
	},
	contains,
	copied: (select) => select,
	countWhere: (condition) => sql`count(*) filter (where ${condition})`,
	combined: (values) => sql`json_array(${values})`,
	average: (values) => sql`avg(${values})`,
	compareTextTime: (column, comparison, time, day) => sql`julianday(${column}) ${sql.raw(comparison === "gte" ? ">=" : "<")} julianday(iif(length(${column}) = 10, ${day}, ${time.toISOString()}))`,
	printKey: (column) => isBlob(column) ? sql`nullif(hex(${column}), '')` : sql`cast(${column} as text)`,
	isOneOfKeys: (column, texts) => isReal(column) ? inArray(column, texts.map(Number)) : isInJson(column, texts),
	printSortKey(by) {
		const value = sortable(by);
		return sql`case typeof(${value}) when 'null' then null when 'real' then ${value} else quote(${value}) end`.mapWith((each) => typeof each === "number" ? each.toExponential() : String(each));
	},
	readSortKey(_by, literal) {
		if (/^'.*'$/s.test(literal)) return sql.param(literal.slice(1, -1).replaceAll("''", "'"));
		if (/^X'[\dA-F]*'$/.test(literal)) return sql`unhex(${literal.slice(2, -1)})`;
		if (isNumber(literal)) return numberIn(literal);
		throw new FilterError(UNREADABLE_CURSOR);
	},
	toMillisecond: (column) => sql`${column}`,
	equals(expression, value) {
		const text = typeof value === "boolean" ? String(Number(value)) : value instanceof Date ? value.toISOString() : String(value);
		return isNumber(text) ? sql`${expression} in (${text}, ${numberIn(text)})` : sql`${expression} = ${text}`;
	},
	hasElement(column, text) {
		const { source, element } = elementsOf(sql`${column}`);
		return sql`exists (select 1 from ${source} where ${element} = ${text})`;
	},
	grouping: {
		elementsOf,
		asText: (value) => sql`cast(${value} as text)`,
		lengthOf: (text) => sql`length(${text})`,
		print: (value, column) => sql`iif(typeof(${value}) = 'real', ${value}, cast(${value} as text))`.mapWith((stored) => {
			const kind = column && kindOf(column);
			if (kind === "boolean") return String(stored === "1");
			if (!column || kind !== "timestamp") return String(stored);
			return (/* @__PURE__ */ new Date(Number(stored) * (isInSeconds(column) ? 1e3 : 1))).toJSON() ?? "";
		})
	},
	maxParameters: 100,
	maxLength: 6e5,
	canReadWhileWriting: true,
	packing: {
		value: packedValue,
		row: (_names, values) => values,
		select(_table, columns, _names, json) {
			const values = columns.map((column, index) => unpacked(column, sql.raw(`value ->> ${index}`)));
			return sql`select ${sql.join(values, sql`, `)} from json_each(${json}) where true`;
		}
	},
	returning: (write) => write.returning(),
	counting: (_database, write) => write.returning({ one: sql`1` }),
	countIn: (result) => result.length,
	creating(table, row, link) {
		const inserted = (key) => sql`(select ${Reflect.get(table, key)} from ${table} where _rowid_ = last_insert_rowid())`;
		const steps = [(database) => database.insert(table).values(row).returning()];
		if (link) steps.push((database) => link(database, inserted).returning({ one: sql`1` }));
		return {
			steps,
			rowIn: (result) => result[0] ?? {}
		};
	},
	upserting: upsertingOnConflict,
	start: (statement) => statement.all(),
	faultIn: ({ message }) => MESSAGES.find(([pattern]) => pattern.test(message))?.[1]
};
/** SQLite gives all of these one code. */
const MESSAGES = [
	[/no such column: \S+\./, "notJoined"],
	[/no such column/, "noColumn"],
	[/misuse of aggregate|HAVING clause on a non-aggregate/, "notGrouped"],
	[/ON CONFLICT clause does not match/, "noUniqueIndex"],
	[/too many|too large|too long|too big|too complex|stack overflow|Recursion limit/i, "limit"],
	[/malformed JSON|JSON path|fts5: syntax error|unterminated string|integer overflow/, "data"],
	[/syntax error|ambiguous column|row value misused|sub-select returns/, "other"]
];
/** Drizzle keeps a bigint in a blob as its digits, which would sort as text does. */
function sortable(by) {
	return "columnType" in by && by.columnType === "SQLiteBigInt" ? sql`cast(${by} as integer)` : by;
}
/** An integer goes as text, which keeps all 64 bits. SQLite would misread the last digit of a real. */
function numberIn(text) {
	return /^-?\d{1,19}$/.test(text) ? sql`cast(${text} as integer)` : sql`${finiteNumber(text)}`;
}
function isInSeconds(column) {
	return Reflect.get(column, "mode") === "timestamp";
}
function isReal(column) {
	return column.columnType === "SQLiteReal";
}
function isBlob(column) {
	return column.getSQLType() === "blob";
}
/** The plus lets the column's own type convert the value. */
function unpacked(column, value) {
	if (isReal(column)) return sql`1.0 * ((${value}) ->> 0) / ((${value}) ->> 1) / ((${value}) ->> 2)`;
	return isBlob(column) ? sql`unhex(${value})` : sql`+(${value})`;
}
function isInJson(column, packed) {
	return sql`${column} in (select ${unpacked(column, sql`value`)} from json_each(${JSON.stringify(packed)}))`;
}
function packedValue(column, given) {
	if (given === null) return null;
	const value = isSQLWrapper(given) ? given : column.mapToDriverValue(given);
	if (isBlob(column)) return value instanceof Uint8Array ? toHex(value) : void 0;
	if (isReal(column)) return typeof value === "number" ? asFraction(value) : void 0;
	if (typeof value === "bigint") return String(value);
	if (typeof value === "string") return value.includes("\0") ? void 0 : value.toWellFormed();
	return Number.isSafeInteger(value) ? value : void 0;
}
/** The number as an integer and two powers of two to divide it by, from which SQLite gets it exactly. */
function asFraction(value) {
	let shift = 0;
	while (shift < 104 && !Number.isInteger(value * 2 ** shift)) shift++;
	const [whole, half] = [value * 2 ** shift, Math.floor(shift / 2)];
	return Number.isSafeInteger(whole) ? [
		whole,
		2 ** half,
		2 ** (shift - half)
	] : void 0;
}
function elementsOf(list) {
	return {
		source: sql`json_each(cast(${list} as text)) as "~each"`,
		element: sql`case when typeof("~each".key) = 'text' or "~each".type in ('object', 'array') then null
      when "~each".type in ('true', 'false') then "~each".type else cast("~each".value as text) end`
	};
}
// lib/scopes/sql/dialects.ts
const DIALECTS = [
	postgres,
	sqlite,
	mysql
];
const known = /* @__PURE__ */ new WeakMap();
function dialectOf(source) {
	let dialect = known.get(source);
	if (!dialect) {
		dialect = ownerOf(source) ?? fail("A model needs a table or view of PostgreSQL, SQLite or MySQL.");
		known.set(source, dialect);
	}
	return dialect;
}
function ownerOf(part) {
	return DIALECTS.find((each) => each.owns(part));
}
function requirePostgres(feature, table) {
	const dialect = dialectOf(table);
	if (dialect !== postgres) fail(`${feature} is only for PostgreSQL, and this table is in ${dialect.name}.`);
}
// lib/scopes/sql/views.ts
const standIns = /* @__PURE__ */ new WeakMap();
const readOnly = /* @__PURE__ */ new WeakSet();
function standsForView(table) {
	return readOnly.has(table);
}
function tableFor(source) {
	if (is(source, Table)) return source;
	const table = standIns.get(source) ?? standInFor(source);
	standIns.set(source, table);
	readOnly.add(table);
	return table;
}
function standInFor(view) {
	const dialect = dialectOf(view);
	const config = dialect.viewConfigOf(view);
	const computedColumn = (key, field) => {
		if (!is(field, SQL.Aliased)) fail(`The view ${config.name} must name "${key}" with .as("…").`);
		const { decoder } = field.sql;
		return dialect.computedColumn(config, field.fieldAlias, decoder);
	};
	const table = dialect.emptyTable(config.name, config.schema);
	const columns = getTableColumns(table);
	for (const key of Object.keys(config.selectedFields)) {
		const field = Reflect.get(view, key);
		columns[key] = is(field, Column) ? field : computedColumn(key, field);
	}
	return table;
}
// lib/scopes/sql/tables.ts
function columnsOf(table) {
	return getTableColumns(table);
}
function columnNamed(table, key) {
	const columns = columnsOf(table);
	const column = Object.hasOwn(columns, key) ? columns[key] : void 0;
	if (column) return column;
	if (typeof key === "string") fail(`${getTableName(table)} has no column "${key}".`);
	return fail(`Give the name of a column of ${getTableName(table)}, not ${describe(key)}.`);
}
/** The table that a column belongs to. Drizzle 1.0 has the property, but leaves it untyped. */
function tableOf(column) {
	return column.table;
}
/** Names a column in a message. */
function nameOf(column) {
	return `${getTableName(tableOf(column))}.${column.name}`;
}
function isColumnOf(table, column) {
	return getTableName(tableOf(column)) === getTableName(table);
}
function isSameColumn(one, other) {
	if (!one || !other) return false;
	return one === other || one.name === other.name && isColumnOf(tableOf(one), other);
}
/** The property that holds `column` in a row of `table`, which need not be its name in SQL. */
function keyOf(table, column) {
	return Object.entries(columnsOf(table)).find(([, { name }]) => name === column.name)?.[0] ?? fail(`"${column.name}" is not a column of ${getTableName(table)}.`);
}
const constraints = /* @__PURE__ */ new WeakMap();
/** The table's keys and indexes. Drizzle builds them anew each time that it is asked. */
function constraintsOf(table) {
	const known = constraints.get(table) ?? dialectOf(table).constraintsOf(table);
	constraints.set(table, known);
	return known;
}
/** The columns of the primary key, or none. A view that declares no key is known by its `id`. */
function keyColumnsOf(table) {
	const columns = columnsOf(table);
	const declared = Object.values(columns).filter((column) => column.primary);
	if (declared.length > 0) return declared;
	if (standsForView(table)) return columns.id ? [columns.id] : [];
	return (constraintsOf(table).primaryKeys[0]?.columns ?? []).map((column) => columnNamed(table, keyOf(table, column)));
}
/** The unique keys that the schema declares, the primary key among them. */
function uniqueKeysOf(table) {
	const all = Object.values(columnsOf(table));
	const { uniqueConstraints, indexes } = constraintsOf(table);
	const own = (copies) => copies.flatMap((copy) => all.find(({ name }) => name === Reflect.get(copy, "name")) ?? []);
	return [
		{ columns: keyColumnsOf(table) },
		...all.filter(({ isUnique }) => isUnique).map((column) => ({ columns: [column] })),
		...uniqueConstraints.map(({ columns }) => ({ columns: own(columns) })),
		...indexes.filter(({ config }) => config.unique).map(({ config }) => ({
			columns: own(config.columns),
			where: config.where
		}))
	].filter(({ columns }) => columns.length > 0);
}
function primaryKeyOf(table) {
	const key = keyColumnsOf(table);
	return key.length > 0 ? key : fail(`${getTableName(table)} needs a primary key for this.`);
}
function idColumnOf(table) {
	const [column, ...others] = primaryKeyOf(table);
	if (column && others.length === 0) return column;
	return fail(`${getTableName(table)} needs a one-column primary key for this. Use findBy, or select a column.`);
}
// lib/scopes/sql/conditions.ts
const COMPARISONS = [
	"gt",
	"gte",
	"lt",
	"lte"
];
var Range = class {
	bounds;
	constructor(bounds) {
		this.bounds = bounds;
	}
};
function range(bounds, options) {
	if (!options?.optional) return new Range(bounds);
	const given = entriesOf("range", bounds).filter(([, each]) => each !== void 0 && each !== null);
	return new Range(Object.fromEntries(given));
}
/** An OR of nothing, which no row meets. */
const NO_ROW = {
	kind: "any",
	branches: []
};
function rawCondition(sql) {
	return {
		kind: "sql",
		sql
	};
}
const OPEN_ENDS = "leave the bound out, or write range(bounds, { optional: true })";
/** The conditions that one entry of `where({ key: value })` stands for. */
function conditionsOn(table, key, value) {
	const column = columnNamed(table, key);
	const checked = (each) => {
		if (each === void 0) fail(`where: "${key}" is undefined.`);
		if (each instanceof Date && Number.isNaN(+each)) fail(`where: "${key}" is an invalid Date.`);
		const wanted = each === null || isSQLWrapper(each) ? void 0 : wantedInstead(column, each);
		if (wanted) fail(`where: "${key}" takes ${wanted}, not ${describe(each)}.`);
		return each;
	};
	if (value instanceof Range) return entriesOf("range", value.bounds).map(([name, bound]) => {
		const kind = COMPARISONS.find((each) => each === name) ?? fail(`range has no "${name}".`);
		if (bound === void 0) fail(`where: "${key}" is undefined at ${name}. To leave that end open, ${OPEN_ENDS}.`);
		return {
			kind,
			column,
			value: checked(bound)
		};
	});
	if (Array.isArray(value) && !holdsArrays(column)) return [{
		kind: "in",
		column,
		values: value.map(checked)
	}];
	return [{
		kind: "equals",
		column,
		value: checked(value)
	}];
}
/** The conditions with each OR taken apart. */
function leavesOf(conditions) {
	return conditions.flatMap((each) => each.kind === "any" ? leavesOf(each.branches.flat()) : each);
}
/** The one column that a condition tests, where the engine can tell. */
function columnOf(condition) {
	if ("column" in condition) return condition.column;
	if (condition.kind === "sql") return void 0;
	const [first, ...others] = (condition.kind === "any" ? condition.branches.flat() : condition.conditions).map(columnOf);
	return others.every((other) => isSameColumn(first, other)) ? first : void 0;
}
function isOnAnyOf(columns, condition) {
	const column = columnOf(condition);
	return columns.some((each) => isSameColumn(each, column));
}
/** Marks every branch of an OR too, as a later OR may take the branches apart. */
function asDefault(condition) {
	if (condition.kind !== "any") return {
		origin: "default",
		...condition
	};
	return {
		...condition,
		branches: condition.branches.map((branch) => branch.map(asDefault))
	};
}
/**
* Whether any part of the condition comes from a default scope or an association's foreign key. Those
* are removed only if the caller explicitly asks.
*/
function isProtected(condition) {
	return leavesOf([condition]).some(({ origin }) => origin !== void 0);
}
function isFromDefaultScope(condition) {
	return leavesOf([condition]).some(({ origin }) => origin === "default");
}
/** Raw SQL and subqueries are the same only if they are one object. */
function isSameCondition(one, other) {
	if (one === other) return true;
	if (one.kind !== other.kind) return false;
	if ("value" in one && "value" in other) return isSameColumn(one.column, other.column) && isSameValue(one.value, other.value);
	if ("values" in one && "values" in other) return isSameColumn(one.column, other.column) && areSame(one.values, other.values, isSameValue);
	if ("conditions" in one && "conditions" in other) return areSame(one.conditions, other.conditions, isSameCondition);
	return "sql" in one && "sql" in other && one.sql === other.sql;
}
function isSameValue(one, other) {
	return one instanceof Date && other instanceof Date ? +one === +other : one === other;
}
function areSame(ones, others, isSame) {
	return ones.length === others.length && ones.every((one, at) => isSame(one, others[at]));
}
// lib/scopes/sql/order-parser.ts
/** Quoted text and comments come first, so that the brackets and commas inside them are skipped. */
const TOKENS = /\bE'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(\$\w*\$).*?\1|--[^\n]*|\/\*.*?\*\/|[()[\]]|,\s*/gis;
const MODIFIERS = /(?:\s+(asc|desc))?(?:\s+nulls\s+(first|last))?\s*$/i;
/** @example parseOrder(sql`${a}, lower(${b}) desc`) // [{ by: a }, { by: lower(b), direction: "desc" }] */
function parseOrder(order) {
	return splitAtCommas(flatten(order)).map(parseTerm);
}
function splitAtCommas(chunks) {
	const terms = [];
	let term = [];
	let depth = 0;
	for (const chunk of chunks) {
		const text = textOf$2(chunk);
		let start = 0;
		for (const { 0: token, index } of text?.matchAll(TOKENS) ?? []) {
			if (token === "(" || token === "[") depth++;
			if (token === ")" || token === "]") depth--;
			if (!token.startsWith(",") || depth > 0) continue;
			terms.push([...term, new StringChunk(text?.slice(start, index) ?? "")]);
			[term, start] = [[], index + token.length];
		}
		term.push(text === void 0 ? chunk : new StringChunk(text.slice(start)));
	}
	return [...terms, term];
}
function parseTerm(chunks) {
	const tail = textOf$2(chunks.at(-1));
	const [, direction, nulls] = MODIFIERS.exec(tail?.toLowerCase() ?? "") ?? [];
	const expression = tail === void 0 ? chunks : [...chunks.slice(0, -1), new StringChunk(tail.replace(MODIFIERS, ""))];
	const [first, ...others] = expression.filter((chunk) => textOf$2(chunk) !== "");
	if (first === void 0) fail("order: a term of the SQL is empty.");
	return {
		by: others.length === 0 && is(first, Column) ? first : new SQL(expression),
		direction,
		nulls
	};
}
// lib/scopes/sql/ordering.ts
function termsFrom(dialect, order) {
	if (is(order, Column)) return [orderTerm(order)];
	return parseOrder(order.getSQL()).flatMap(({ by, direction, nulls }) => {
		const term = orderTerm(by, direction);
		if (!nulls || nulls === nullsOf(dialect, term)) return term;
		if (dialect.canPlaceNulls) return {
			...term,
			nulls
		};
		return [orderTerm(sql`(${by}) is null`, nulls === "last" ? "asc" : "desc"), term];
	});
}
function orderTerm(by, direction = "asc") {
	return {
		by,
		direction,
		nulls: void 0
	};
}
/** Where the term puts nulls. */
function nullsOf(dialect, { direction, nulls }) {
	return nulls ?? (direction === "asc" ? dialect.nulls : opposite(dialect.nulls));
}
function opposite(nulls) {
	return nulls === "first" ? "last" : "first";
}
function isSameExpression(one, other) {
	return one === other || is(one, Column) && is(other, Column) && isSameColumn(one, other);
}
/** Appends terms. A column that already sorts cannot break a tie, so it is not added again. */
function appendTerms(order, more) {
	const terms = [...order];
	for (const term of more) if (!terms.some(({ by }) => isSameExpression(by, term.by))) terms.push(term);
	return terms;
}
/** An order without ties: it ends in a unique key, sorted in the same direction as the last term. */
function totalOrder(order, key) {
	const direction = order.at(-1)?.direction;
	return appendTerms(order, key.map((each) => orderTerm(each, direction)));
}
function reversed(order) {
	return order.map((term) => ({
		...term,
		direction: term.direction === "asc" ? "desc" : "asc",
		nulls: term.nulls && opposite(term.nulls)
	}));
}
function termToSQL({ by, direction, nulls }) {
	const placing = nulls ? ` nulls ${nulls}` : "";
	const sorted = is(by, Column) ? dialectOf(tableOf(by)).sortable(by) : by;
	return new SQL([sorted, new StringChunk(` ${direction}${placing}`)]);
}
// lib/scopes/sql/running.ts
const ADVICE = {
	notJoined: "The chain uses a table that is not joined. Only joins and leftJoins join one, so give whereHas its conditions as a second argument",
	notGrouped: "Next to group or an aggregate, a chain can use only what is grouped",
	notSelected: "With distinct, a chain can sort only by what it selects",
	noColumn: "The chain names a column that does not exist. In where, repeat the expression that an alias stands for",
	noUniqueIndex: "upsertAll needs a unique index on exactly the columns of uniqueBy",
	severalRows: "A subquery gave several rows, or an upsert reached one row twice",
	types: "The chain compares values of different types",
	limit: "The statement is past a limit of the database or its driver. Nest fewer conditions, and give a long list as where({ column: list })",
	value: "A value is not one that its column can hold",
	other: "The database cannot run this chain"
};
/** No driver takes more. Some then garble the statement, in place of saying so. */
const MOST_PARAMETERS = 65534;
/** Awaits a statement on `table`. If the chain is at fault for its failure, that becomes a `ScopeError`. */
async function run(table, statement) {
	try {
		return await statement;
	} catch (error) {
		throw explained(table, error);
	}
}
/** A `ScopeError` in place of `error`, if the chain is at fault. */
function explained(table, error) {
	const fault = error instanceof ScopeError ? void 0 : faultIn(table, error);
	if (!fault || fault === "data") return error;
	return new ScopeError(`${ADVICE[fault]}. (${innermost(error).message.slice(0, 200)})`, { cause: error });
}
function faultIn(table, error) {
	if (!(error instanceof Error)) return void 0;
	const cause = innermost(error);
	if (cause instanceof RangeError && cause.message.includes("call stack")) return "limit";
	if (cause.message.includes("is not part of the query")) return "notJoined";
	const { params = [] } = error;
	return cause.code === "08P01" && params.length > MOST_PARAMETERS ? "limit" : dialectOf(table).faultIn(cause);
}
/** Whether the database could not read a value. */
function isDataError(table, error) {
	const fault = faultIn(table, error);
	return fault === "data" || fault === "value";
}
/** Drizzle wraps the driver's error in one of its own. */
function innermost(error) {
	return (!("code" in error) || error.message.startsWith("Failed query")) && error.cause instanceof Error ? innermost(error.cause) : error;
}
// lib/scopes/relation/cursor.ts
/** The keyset condition: it selects the rows that sort after `position`. */
function isAfter(dialect, order, position, isNeverNull) {
	const [term, ...laterTerms] = order;
	if (!term) return sql`false`;
	const keys = order.map(({ by }, index) => {
		const printed = position[index] ?? null;
		return printed === null ? null : dialect.readSortKey(by, printed);
	});
	const [key = null] = keys;
	const beyond = sql.raw(term.direction === "asc" ? ">" : "<");
	if (order.every(({ by, direction }) => isNeverNull(by) && direction === term.direction)) {
		const expressions = order.map(({ by }) => dialect.sortable(by));
		return sql`${expressions} ${beyond} ${keys}`;
	}
	const by = sql`(${dialect.sortable(term.by)})`;
	const nulls = nullsOf(dialect, term);
	const breaksTie = isAfter(dialect, laterTerms, position.slice(1), isNeverNull);
	if (key === null) return nulls === "first" ? sql`(${by} is not null or ${breaksTie})` : sql`(${by} is null and ${breaksTie})`;
	const follows = sql`(${by} ${beyond}= ${key} and (${by} ${beyond} ${key} or ${breaksTie}))`;
	return nulls === "last" && !isNeverNull(term.by) ? sql`(${follows} or ${by} is null)` : follows;
}
/** A short number that tells one order from another. */
function orderStamp(order) {
	return [...fingerprint(sql.join(order.map(termToSQL)))].reduce((hash, each) => (hash * 31 + each.charCodeAt(0)) % 999983, 0);
}
function encodeCursor(stamp, position) {
	const bytes = new TextEncoder().encode(JSON.stringify([stamp, position]));
	return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
function decodeCursor(cursor, order) {
	const contents = readJSON(cursor);
	const [stamp, position] = Array.isArray(contents) ? contents : [];
	if (typeof stamp !== "number" || !isPosition(position)) throw new FilterError(UNREADABLE_CURSOR);
	if (stamp !== orderStamp(order)) throw new FilterError("The page cursor belongs to another sort order.");
	if (position.length !== order.length) throw new FilterError(UNREADABLE_CURSOR);
	return position;
}
function isPosition(value) {
	return Array.isArray(value) && value.every((key) => key === null || typeof key === "string");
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
// lib/scopes/relation/options.ts
const LOCK_STRENGTHS = [
	"update",
	"no key update",
	"share",
	"key share"
];
const REMOVABLE_PARTS = [
	"where",
	"order",
	"limit",
	"offset",
	"select",
	"joins",
	"leftJoins",
	"includes",
	"group",
	"having",
	"distinct",
	"lock"
];
const NO_OPTIONS = Object.freeze({
	where: [],
	order: [],
	limit: void 0,
	offset: void 0,
	select: void 0,
	joins: [],
	includes: [],
	counts: {},
	group: [],
	having: [],
	distinct: false,
	lock: void 0,
	none: false,
	link: void 0,
	breaksTies: false,
	removals: [],
	defaultExtensions: {}
});
const NO_LIMIT = {
	limit: void 0,
	offset: void 0
};
/** Whether there is a limit or an offset. */
function isLimited({ limit, offset }) {
	return limit !== void 0 || offset !== void 0;
}
function isGrouped({ group, having }) {
	return group.length > 0 || having.length > 0;
}
function withConditions(options, conditions) {
	return {
		...options,
		where: [...options.where, ...conditions]
	};
}
function without(options, removal) {
	return {
		...options,
		...remainder(options, removal),
		removals: [...options.removals, removal]
	};
}
function remainder({ where, joins }, { part, columns }) {
	if (part === "where") {
		const stays = (each) => columns !== void 0 && !isOnAnyOf(columns, each);
		return { where: where.filter((each) => each.enforcedBy || stays(each)) };
	}
	if (part === "includes") return {
		includes: [],
		counts: {}
	};
	if (part !== "joins" && part !== "leftJoins") return { [part]: NO_OPTIONS[part] };
	const type = part === "joins" ? "inner" : "left";
	return { joins: joins.filter((join) => join.type !== type || "origin" in join) };
}
// lib/scopes/relation/query.ts
function amend(query, changes) {
	return {
		...query,
		options: {
			...query.options,
			...changes
		}
	};
}
function fieldsOf({ table, options }) {
	return options.select ?? columnsOf(table);
}
/** The query without its order, unless a limit or an offset makes the order matter. */
function unordered(query) {
	return isLimited(query.options) ? query : amend(query, { order: [] });
}
function onlyFirst(query) {
	return amend(query, { limit: Math.min(query.options.limit ?? 1, 1) });
}
// lib/scopes/relation/grouping.ts
function combinesRows(options) {
	return options.distinct || isGrouped(options);
}
/** What tells one row of the result from another. It is empty for a table with no primary key. */
function uniqueKeyOf({ table, options }) {
	if (isGrouped(options)) return options.group;
	if (options.distinct && options.select) return Object.values(options.select).map(expressionOf);
	return keyColumnsOf(table);
}
function totallyOrdered(query) {
	return amend(query, { order: totalOrder(usableOrder(query), uniqueKeyOf(query)) });
}
/** Turns `distinct` on whole rows into GROUP BY, which gives the same rows whatever is selected. */
function groupedByRow(query) {
	const { table, options } = query;
	if (!options.distinct || options.select || isGrouped(options)) return query;
	const key = determinantOf(table);
	return amend(query, {
		distinct: false,
		group: key.length > 0 ? key : Object.values(columnsOf(table))
	});
}
/** The columns from which PostgreSQL knows the rest of a row. It knows no key of a view. */
function determinantOf(table) {
	return standsForView(table) ? [] : keyColumnsOf(table);
}
/** Whether `column` has one value in each row of the result. */
function isAvailable(query, column) {
	const { table, options } = query;
	if (!isGrouped(options)) return !options.distinct || positionOf(column, Object.values(fieldsOf(query))) > 0;
	const isInGroup = (each) => positionOf(each, options.group) > 0;
	const key = determinantOf(isColumnOf(table, column) ? table : tableOf(column));
	return isInGroup(column) || key.length > 0 && key.every(isInGroup);
}
/** The order without the terms, from default scopes and associations, that cannot sort this result. */
function usableOrder(query) {
	const { options } = query;
	if (!combinesRows(options)) return options.order;
	const hasWholeRows = Object.values(columnsOf(query.table)).every((each) => isAvailable(query, each));
	return options.order.filter(({ by, origin }) => !origin || (is(by, Column) ? isAvailable(query, by) : hasWholeRows));
}
/** The query as PostgreSQL will take it, if it combines rows. Throws if it cannot be run. */
function prepareGroups(given, fields) {
	if (!combinesRows(given.options)) return given;
	const usable = amend(given, { order: usableOrder(given) });
	const query = defeatsDistinct(usable) ? groupedByRow(usable) : usable;
	const { group, having, order, lock } = query.options;
	const method = given.options.distinct ? "distinct" : "group";
	if (lock) fail(`lock cannot be used with ${method}, which gives no rows of the table to lock.`);
	const selected = Object.values(fields);
	const tested = leavesOf(having).map(columnOf);
	for (const each of [
		...selected,
		...order.map(({ by }) => by),
		...tested
	]) {
		if (!is(each, Column) || isAvailable(query, each)) continue;
		fail(`${method}: one row can stand for several values of ${`${getTableName(tableOf(each))}.${each.name}`}. Add that column, or ${tested.includes(each) ? "use where" : selected.includes(each) ? "select what is grouped" : "use reorder"}.`);
	}
	const byPosition = (by) => {
		const position = is(by, Column) ? 0 : positionOf(by, selected);
		return position > 0 ? sql.raw(String(position)) : by;
	};
	return amend(query, {
		group: group.map(byPosition),
		order: order.map((term) => ({
			...term,
			by: byPosition(term.by)
		}))
	});
}
/** SELECT DISTINCT cannot compare json, or sort by an expression that it does not select. */
function defeatsDistinct({ table, options }) {
	return Object.values(columnsOf(table)).some(({ columnType }) => columnType === "PgJson") || options.order.some(({ by }) => !is(by, Column));
}
/** Counts from 1, as SQL does, and gives 0 for an expression that is not in the list. */
function positionOf(wanted, list) {
	const text = fingerprint(sql`${wanted}`);
	return 1 + list.findIndex((each) => fingerprint(sql`${expressionOf(each)}`) === text);
}
function expressionOf(field) {
	return is(field, SQL.Aliased) ? field.sql : field;
}
// lib/scopes/sql/foreign-keys.ts
const SPELL_IT_OUT = "Name both sides of the key, as in { fields: […], references: […] }.";
/** The columns that do the pointing. They must all be in one table: `table`, if that is given. */
function fieldsIn(association, key, table) {
	return checkedColumns(association, isReference(key) ? key.fields : key, table);
}
/** What `key` points at in `table`. Throws if the schema leaves any doubt. */
function referenceTo(association, table, key) {
	const fields = fieldsIn(association, key);
	const refuse = (fault) => fail(`"${association}": ${fields.map(nameOf).join(" and ")} ${fault}. ${SPELL_IT_OUT}`);
	if (isReference(key)) {
		const references = checkedColumns(association, key.references, table);
		if (references.length === fields.length) return {
			fields,
			references
		};
		return fail(`"${association}" needs as many references as fields.`);
	}
	const name = getTableName(table);
	const declared = foreignKeysWith(fields);
	const usable = declared.flatMap((each) => withReferencesIn(table, each) ?? []);
	const exact = usable.filter((each) => each.fields.length === fields.length);
	const [found, ...others] = exact.length > 0 ? exact : usable;
	if (found && others.every((other) => textOf$1(other) === textOf$1(found))) return found;
	if (found) return refuse(`has several foreign keys to ${name}`);
	const references = keyColumnsOf(table);
	const [id] = references;
	if (!id || references.length > 1 || fields.length > 1) return refuse(`has no foreign key to ${name}, and cannot stand for its primary key`);
	const [elsewhere] = declared.filter((each) => each.fields.length === 1);
	const origin = elsewhere && originOf(elsewhere.references[0]);
	return !origin || (standsForView(table) ? origin.primary : isSame$1(origin, originOf(id))) ? {
		fields,
		references
	} : refuse(`refers to ${nameOf(origin)}, not to ${name}`);
}
function isReference(key) {
	return typeof key === "object" && key !== null && "fields" in key;
}
function checkedColumns(association, given, table) {
	const columns = Array.isArray(given) && given.length > 0 ? given : [given];
	const [first] = columns;
	const wanted = table ?? (is(first, Column) ? tableOf(first) : void 0);
	return columns.map((column) => {
		if (is(column, Column) && wanted && isColumnOf(wanted, column)) return column;
		return fail(`"${association}": ${is(column, Column) ? nameOf(column) : `the key, ${describe(column)},`} must be a column${wanted ? ` of ${getTableName(wanted)}` : ""}.`);
	});
}
/** The declared foreign keys that have all of these columns among theirs. */
function foreignKeysWith(columns) {
	const table = tableOf(columns[0]);
	const own = (copy) => columns.find(({ name }) => name === copy.name) ?? columnNamed(table, keyOf(table, copy));
	return constraintsOf(table).foreignKeys.map((each) => each.reference()).map((each) => ({
		fields: each.columns.map(own),
		references: each.foreignColumns
	})).filter(({ fields }) => columns.every((column) => fields.includes(column)));
}
/** The same reference with `table`'s own columns, if it is that table, an alias of it or a view of it. */
function withReferencesIn(table, { fields, references }) {
	const columns = Object.values(columnsOf(table));
	const matches = standsForView(table) ? isSelectedFrom : isSame$1;
	const found = references.flatMap((each) => columns.find((column) => matches(column, each)) ?? []);
	return found.length === references.length ? {
		fields,
		references: found
	} : void 0;
}
/** Whether both are one column in the database, under any alias. */
function isSame$1(one, other) {
	return agreeOn("OriginalName", one, other);
}
/** A view's column has the view's name in place of its table's, but keeps the name that was declared. */
function isSelectedFrom(ofView, other) {
	return agreeOn("BaseName", ofView, other);
}
function agreeOn(tableName, one, other) {
	const parts = ["Schema", tableName].map((part) => Symbol.for(`drizzle:${part}`));
	return one.name === other.name && parts.every((part) => Reflect.get(tableOf(one), part) === Reflect.get(tableOf(other), part));
}
/** The column at the end of a trail of foreign keys. Columns with one origin hold the same values. */
function originOf(column, passed = []) {
	const next = foreignKeysWith([column]).find(({ fields }) => fields.length === 1)?.references[0];
	const isLoop = next && passed.some((each) => isSame$1(each, next));
	return next && !isLoop ? originOf(next, [...passed, column]) : column;
}
function textOf$1({ fields, references }) {
	return String(fields.map(({ name }, index) => `${name} ${references[index]?.name}`).sort());
}
/** "Each column of `one` equals the column at the same place in `other`." */
function keysMatch(one, other) {
	const pairs = one.map((column, index) => eq(column, other[index]));
	return pairs.length === 1 ? pairs[0] : sql.join(pairs, sql` and `);
}
// lib/scopes/sql/where-clause.ts
const text = (words) => new StringChunk(words);
const MOST_IN_A_ROW = 64;
const OPERATORS = {
	equals: text(" = "),
	gt: text(" > "),
	gte: text(" >= "),
	lt: text(" < "),
	lte: text(" <= ")
};
const [OPEN, AND, OR, CLOSE] = [
	text("("),
	text(") and ("),
	text(") or ("),
	text(")")
];
const [TRUE, FALSE, NOT, IS_NULL] = [
	text("true"),
	text("false"),
	text("not "),
	text(" is null")
];
/** The conditions joined by AND. Each is in parentheses, because raw SQL may hold an OR. */
function allOf(conditions) {
	return new SQL(conjunction(conditions));
}
function conjunction(conditions) {
	return conditions.length > 0 ? joined(conditions.map(chunksOf), AND) : [TRUE];
}
function joined(parts, operator) {
	if (parts.length > MOST_IN_A_ROW) {
		const half = Math.ceil(parts.length / 2);
		return joined([parts.slice(0, half), parts.slice(half)].map((each) => joined(each, operator)), operator);
	}
	const chunks = [];
	for (const part of parts) {
		chunks.push(chunks.length === 0 ? OPEN : operator);
		for (const chunk of part) chunks.push(chunk);
	}
	chunks.push(CLOSE);
	return chunks;
}
function chunksOf(condition) {
	switch (condition.kind) {
		case "sql": return [condition.sql.getSQL()];
		case "any": return condition.branches.length > 0 ? joined(condition.branches.map(conjunction), OR) : [FALSE];
		case "not": return [
			NOT,
			OPEN,
			...conjunction(condition.conditions),
			CLOSE
		];
		case "subquery": return [inArray(condition.column, condition.query)];
		case "in": return isOneOf(condition.column, condition.values);
		default: return compared(condition.column, condition.kind, condition.value);
	}
}
function isOneOf(column, values) {
	const possible = values.filter((value) => value !== null && canHold(column, value));
	const listed = [dialectOf(tableOf(column)).isOneOf(column, possible)];
	return values.includes(null) ? joined([listed, [column, IS_NULL]], OR) : listed;
}
function compared(column, kind, value) {
	if (kind === "equals" && value === null) return [column, IS_NULL];
	const dialect = dialectOf(tableOf(column));
	const fits = canHold(column, value);
	if (kind === "equals") return fits ? [
		column,
		OPERATORS.equals,
		dialect.operand(column, value)
	] : [FALSE];
	if (!fits && !(kindOf(column) === "number" && isNumber(value))) return [FALSE];
	const [left, right] = fits ? dialect.bound(column, value) : dialect.numberBound(column, value);
	return [
		left,
		OPERATORS[kind],
		right
	];
}
// lib/scopes/sql/joins.ts
function joinClauses(table, joins) {
	const clauses = [];
	const wanted = joins.flatMap(tableNamesOf);
	const isTaken = (name) => name === getTableName(table) || clauses.some((clause) => clause.name === name);
	for (const join of withoutRepeats(joins)) {
		if ("association" in join) {
			const { type, association, links } = join;
			let { ownerColumns } = join;
			if (links) {
				const placed = place(links.table, `${association.name}_link`, isTaken, links.where);
				const on = rawCondition(keysMatch(links.from.map(placed.column), ownerColumns));
				clauses.push({
					type,
					name: placed.name,
					source: placed.source,
					on: [on, ...placed.where]
				});
				ownerColumns = links.to.map(placed.column);
			}
			clauses.push(...targetClauses(join, ownerColumns, isTaken, wanted));
			continue;
		}
		const name = getTableName(join.table);
		const [key] = clauses.find((clause) => clause.name === name)?.on ?? [];
		if (key && fingerprint(allOf([key])) === meaningOf(join)) continue;
		if (isTaken(name)) fail(`joins: ${name} is in the query already. Join an alias() of it.`);
		const source = "links" in join ? rowsAs(name, join.links.table, join.links.where) : join.table;
		clauses.push({
			type: join.type,
			name,
			source,
			on: [rawCondition(join.on)]
		});
	}
	return clauses;
}
function targetClauses(join, ownerColumns, isTaken, wanted) {
	const { type, table, association, targetColumns } = join;
	const nested = joinClauses(table, join.joins);
	const last = nested.at(-1);
	const canNest = type === "inner" && last?.type === "inner" && !isTaken(getTableName(table)) && nested.every(({ name }) => !isTaken(name) && !wanted.includes(name));
	const scope = canNest ? [] : join.selfContained();
	const { name, source, column, where } = place(table, association.name, isTaken, scope);
	const on = [rawCondition(keysMatch(targetColumns.map(column), ownerColumns)), ...where];
	if (!canNest) return [{
		type,
		name,
		source,
		on
	}];
	return [{
		type,
		name,
		source,
		on
	}, ...nested.with(-1, {
		...last,
		on: [...last.on, ...join.where]
	})];
}
function place(table, fallbackName, isTaken, where) {
	let name = getTableName(table);
	if (!isTaken(name)) return {
		name,
		source: table,
		where,
		column: (column) => column
	};
	name = fallbackName;
	for (let suffix = 2; isTaken(name); suffix++) name = `${fallbackName}_${suffix}`;
	return {
		name,
		source: rowsAs(name, table, where),
		where: [],
		column: columnsAs(name, table)
	};
}
/** The rows of `table` that meet the conditions, under another name. */
function rowsAs(name, table, where) {
	if (where.length === 0) return aliasedTable(table, name);
	return new Subquery(sql`select * from ${table} where ${allOf(where)}`, {}, name);
}
/** Gives a column of `table` as it is called where the table goes by another name. */
function columnsAs(name, table) {
	const aliased = aliasedTable(table, name);
	return (column) => columnNamed(aliased, keyOf(table, column));
}
/** Of an inner and a left join that are otherwise the same, the inner one holds. */
function withoutRepeats(joins) {
	return joins.flatMap((join, index) => {
		const same = joins.filter((other) => isSameJoin(join, other));
		if (joins.indexOf(same[0] ?? join) < index) return [];
		return same.some(({ type }) => type === "inner") ? {
			...join,
			type: "inner"
		} : join;
	});
}
/** Whether two joins, inner or left, bring in the same rows. */
function isSameJoin(one, other) {
	if (one === other) return true;
	if (getTableName(one.table) !== getTableName(other.table)) return false;
	if ("association" in one && "association" in other && one.association === other.association) return true;
	return meaningOf(one) === meaningOf(other);
}
/** Equal for two joins of one table that bring in the same rows. */
function meaningOf(join) {
	return fingerprint(conditionOfJoin(join));
}
/** All that the join asks of its rows, written with the tables' own names. */
function conditionOfJoin(join) {
	const ofLinks = "links" in join && join.links?.where || [];
	if (!("association" in join)) return allOf([rawCondition(join.on), ...ofLinks]);
	const { links, ownerColumns, targetColumns } = join;
	return allOf([
		...(links ? [keysMatch(links.from, ownerColumns), keysMatch(targetColumns, links.to)] : [keysMatch(targetColumns, ownerColumns)]).map(rawCondition),
		...ofLinks,
		...join.selfContained()
	]);
}
function tableNamesOf(join) {
	const links = "association" in join && join.links;
	return [...links ? [links.table] : [], join.table].map(getTableName);
}
/** Whether a table's name would stand for another join if `later` came after `earlier`. */
function wouldRename(earlier, later) {
	return later.flatMap(tableNamesOf).some((name) => {
		const [one, other] = [earlier, later].map((joins) => joins.find((join) => tableNamesOf(join).includes(name)));
		return one !== void 0 && other !== void 0 && !isSameJoin(one, other);
	});
}
// lib/scopes/sql/equalities.ts
/** What every row that meets the condition has. A condition that is not understood gives nothing. */
function equalitiesOf(condition) {
	if (condition.kind === "equals") return [{
		column: condition.column,
		values: [condition.value]
	}];
	if (condition.kind === "in") return [condition];
	return condition.kind === "sql" ? equalitiesIn$1(flatten(condition.sql.getSQL())) : [];
}
/** Whether no row can meet the condition, as with `none()`, or Drizzle's `inArray` of an empty list. */
function selectsNothing(condition) {
	if (condition.kind === "any") return condition.branches.length === 0;
	return condition.kind === "sql" && termsOf(flatten(condition.sql.getSQL())).some((term) => /^[\s(]*(?:false|1 = 0)[\s)]*$/i.test(term));
}
/** Next to any of these, a term need not hold for the row. */
const LOOSENS = /\b(?:or|select|case|between)\b|(?<!is )\bnot\b(?! (?:in|i?like)\b)|\w\(|['"]|\)\s*(?:=|<>|!=|is\b)|(?:=|<>)\s*\(/i;
const COMPARISON = /^[\s(]*#(\d+) (?:(?:=|in) #(\d+)|is null)[\s)]*$/i;
/** The terms that are joined by AND. Everything but text is replaced by its place, as in "#1 = #3". */
function termsOf(chunks) {
	const outline = chunks.map((chunk, index) => textOf$2(chunk) ?? `#${index}`).join("");
	return LOOSENS.test(outline) ? [] : outline.split(/\band\b/i);
}
/** Whether the condition asks for one equality, and nothing else. */
function isOneEquality(condition) {
	return (condition.kind !== "sql" || termsOf(flatten(condition.sql.getSQL())).length === 1) && equalitiesOf(condition).length === 1;
}
function equalitiesIn$1(chunks) {
	return termsOf(chunks).flatMap((part) => {
		const [, left, right] = COMPARISON.exec(part) ?? [];
		const column = chunks[Number(left)];
		if (!is(column, Column)) return [];
		const values = (right === void 0 ? [null] : [chunks[Number(right)]].flat()).map((each) => is(each, Param) ? each.value : each);
		return values.some(isSQLWrapper) ? [] : {
			column,
			values
		};
	});
}
// lib/scopes/sql/connecting.ts
const checked = /* @__PURE__ */ new WeakMap();
function connect({ table, database: source }) {
	const database = typeof source === "function" ? source() : source;
	if (typeof database?.select !== "function") fail(`A relation runs on a Drizzle database or transaction, not ${describe(database)}.`);
	if (checked.get(database) !== dialectOf(table)) check(database, table);
	return database;
}
function check(database, table) {
	const dialect = dialectOf(table);
	const { name } = ownerOf(database.dialect) ?? dialect;
	if (name !== dialect.name) fail(`${getTableName(table)} is a table of ${dialect.name}, but the database is ${name}.`);
	if (database.resultKind === "sync" && "rollback" in database) fail("This driver's transactions are synchronous, and would end before a relation ran. Inside one, use Drizzle, with toCondition() for a chain's conditions.");
	checked.set(database, dialect);
}
/** A column's name in SQL. Before Drizzle 1.0, the database's `casing` option decides it. */
function sqlNameOf(database, column) {
	return database.dialect?.casing?.getColumnCasing(column) ?? column.name;
}
// lib/scopes/relation/compile.ts
function conditionOf({ options }) {
	if (options.none) return sql`false`;
	return options.where.length > 0 ? allOf(options.where) : void 0;
}
/** Builds the Drizzle query in one go, because a second `.where()` would replace the first. */
function compile(given, extraFields = {}) {
	const fields = !given.options.select && Object.keys(extraFields).length === 0 ? fieldsOf(given) : qualified({
		...fieldsOf(given),
		...extraFields
	});
	const query = prepareGroups(given, fields);
	const { table, options } = query;
	const { joins, group, having, order, limit, offset, lock } = options;
	const database = connect(query);
	let select = (options.distinct ? database.selectDistinct(fields) : database.select(fields)).from(table);
	for (const { type, source, on } of joinClauses(table, joins)) select = select[`${type}Join`](source, allOf(on));
	select = select.where(conditionOf(query));
	if (group.length > 0) select = select.groupBy(...group);
	if (having.length > 0) select = select.having(allOf(having));
	if (order.length > 0) select = select.orderBy(...order.map((term) => termToSQL(byPosition(term, options, fields))));
	const most = limit ?? (offset ? dialectOf(table).noLimit : void 0);
	if (most !== void 0) select = select.limit(most);
	if (offset !== void 0) select = select.offset(offset);
	if (!lock) return select;
	const of = joins.some(({ type }) => type === "left") && dialectOf(table).emptyTable(getTableName(table), void 0);
	return select.for(lock.strength, {
		...lock.wait,
		...of && { of }
	});
}
/** A count that is selected and also sorts is named by its position, so that it is worked out once. */
function byPosition(term, { counts }, fields) {
	const [name = ""] = Object.entries(counts).find(([, count]) => count === term.by) ?? [];
	return name in fields ? {
		...term,
		by: sql.raw(String(Object.keys(fields).indexOf(name) + 1))
	} : term;
}
/** The query for a caller to build on. A new `where` keeps the default scopes and the owner's key. */
function compileForCaller(query) {
	const { where: conditions, none, counts } = query.options;
	const select = compile(query, counts);
	const { where } = select;
	function withKept(given) {
		const kept = none ? [NO_ROW] : conditions.filter(isProtected);
		return kept.length > 0 ? allOf([...kept, ...given ? [rawCondition(given)] : []]) : given;
	}
	select.where = (given) => where.call(select, typeof given === "function" ? (fields) => withKept(given(fields)) : withKept(given));
	return select;
}
/**
* With one table, Drizzle drops the table name from the columns of a selected expression, which
* breaks a correlated subquery. It leaves nested SQL alone.
*/
function qualified(fields) {
	const nest = (inner) => Object.assign(sql`${inner}`, inner, { queryChunks: [inner] });
	const entries = Object.entries(fields).map(([key, field]) => {
		if (is(field, SQL.Aliased)) return [key, nest(field.sql).as(field.fieldAlias)];
		return [key, is(field, SQL) ? nest(field) : field];
	});
	return Object.fromEntries(entries);
}
// lib/scopes/relation/steps.ts
/** Turns steps into options. Chains that share steps, as the two sides of an `or` do, run them once. */
var Replay = class Replay {
	database;
	settings;
	#results = /* @__PURE__ */ new WeakMap();
	constructor(database, settings = {}) {
		this.database = database;
		this.settings = settings;
	}
	optionsOf(last) {
		const { replaced } = this.settings;
		const pending = [];
		let options = NO_OPTIONS;
		for (let step = last; step; step = step.previous) {
			if (step === replaced?.step) step = replaced.by;
			const known = this.#results.get(step);
			if (known) {
				options = known;
				break;
			}
			pending.push(step);
		}
		for (const step of pending.reverse()) {
			options = step.apply(options, this);
			this.#results.set(step, options);
		}
		return options;
	}
	applies(scope) {
		const { lifted = [], suspended = [] } = this.settings;
		return suspended !== "all" && !suspended.includes(scope) && !lifted.includes(scope);
	}
	lifting(scopes) {
		if (!scopes.some((scope) => this.applies(scope))) return this;
		return this.with({ lifted: [...this.settings.lifted ?? [], ...scopes] });
	}
	/**
	* The replay for a default scope's body. It skips that scope, because the body may query its own
	* model and would otherwise recurse forever.
	*/
	inside(scope) {
		const { suspended = [] } = this.settings;
		const enforcing = scope.isEnforced ? scope : this.settings.enforcing;
		return suspended === "all" ? this : this.with({
			suspended: [...suspended, scope],
			enforcing
		});
	}
	/** For a subquery or a joined model, which keeps its default scopes when this chain lifts its own. */
	nested() {
		const { lifted, replaced, ...kept } = this.settings;
		return lifted || replaced ? new Replay(this.database, kept) : this;
	}
	/** Called for a `where` or `having` that was given no condition, anywhere in the chain or its subqueries. */
	noteMissingCondition(method) {
		const { strictWrite, enforcing } = this.settings;
		if (enforcing) fail(`The enforced default scope "${enforcing.name}" gave ${method} an undefined or empty condition. Return nothing to mean every row, or none() to mean no row.`);
		if (!strictWrite) return;
		fail(`${strictWrite}: ${method} was given an undefined or empty condition, such as or() of nothing, and this model is strict. Leave the call out to mean every row, or use none() to mean no row.`);
	}
	replacing(step, by) {
		return this.with({ replaced: {
			step,
			by
		} });
	}
	with(changes) {
		return new Replay(this.database, {
			...this.settings,
			...changes
		});
	}
};
/**
* Replays a chain without any default scope. The result for a step never changes, so all queries share
* this one instance.
*/
const WITHOUT_DEFAULTS = new Replay(() => fail("This query is not for running."), { suspended: "all" });
// lib/scopes/relation/state.ts
/** The key of a relation's state: a symbol, so that it takes no name from the scopes. */
const STATE = Symbol("state");
function stateOf(relation) {
	return relation[STATE];
}
function isRelation(value) {
	return typeof value === "object" && value !== null && STATE in value;
}
function initialState(model, database) {
	const { start, defaultScopes } = model;
	return {
		model,
		database,
		start,
		step: start,
		receiver: void 0,
		defaultScopes,
		applied: [],
		extensions: {}
	};
}
/** Like `{ ...state, ...changes }`, which Node 20 runs several times slower. Every call in a chain comes here. */
function changed(state, changes) {
	const { model, database, start, step, receiver, defaultScopes, applied, extensions } = state;
	return Object.assign({
		model,
		database,
		start,
		step,
		receiver,
		defaultScopes,
		applied,
		extensions
	}, changes);
}
function withStep(state, apply) {
	return changed(state, { step: {
		previous: state.step,
		apply
	} });
}
/**
* The query of a relation that runs by itself or as a subquery. Here, the relation that a scope's body
* receives stands for the whole model, and not for the chain so far. So what a scope selects does not
* depend on its position in a chain.
*/
function queryOf(state, replay = new Replay(state.database)) {
	const { receiver, start } = state;
	try {
		const query = partOfQuery(state, receiver ? replay.replacing(receiver, start) : replay);
		return query.options.breaksTies ? totallyOrdered(query) : query;
	} catch (error) {
		throw error instanceof RangeError ? explained(state.model.table, error) : error;
	}
}
/** The query of a relation that is about to write. */
function queryToWrite(method, state) {
	const strictWrite = state.model.isStrict ? method : void 0;
	return queryOf(state, new Replay(state.database, { strictWrite }));
}
/** The query of a relation that is being combined with another. */
function partOfQuery({ model, step }, replay) {
	return {
		model,
		table: model.table,
		database: replay.database,
		options: replay.optionsOf(step)
	};
}
// lib/scopes/relation/subqueries.ts
/** The same rows, with another select list. */
function selecting(query, select) {
	return amend(groupedByRow(query), { select });
}
/** The values of `expressions` in the query's rows, in no particular order. */
function subqueryOf(query, expressions) {
	return asSubquery(selecting(unordered(query), Object.fromEntries(expressions.entries())));
}
function asSubquery(query) {
	const { copied } = dialectOf(query.table);
	return deferred(() => isLimited(query.options) ? copied(compile(query).getSQL()) : compile(query));
}
/** The same as a FROM item called `name`, with a column for each key of `expressions`. */
function derivedTable(name, query, expressions) {
	const entries = Object.entries(expressions);
	if (dialectOf(query.table).hasColumnLists) {
		const rows = subqueryOf(query, Object.values(expressions));
		return sql`${rows} as ${sql.identifier(name)}(${sql.raw(Object.keys(expressions).join(", "))})`;
	}
	const named = entries.map(([key, expression]) => sql`${expression}`.as(key));
	return sql`${subqueryOf(query, named)} as ${sql.identifier(name)}`;
}
/** What a relation stands for as a value in `where`: the column that it selects, or else its ids. */
function valuesOf$1(state, replay) {
	const query = queryOf(state, replay.nested());
	const { select } = queryOf(state, WITHOUT_DEFAULTS).options;
	const [only, ...others] = Object.values(select ?? query.options.select ?? {});
	if (only && others.length === 0) return asSubquery(amend(unordered(query), { select: { only } }));
	if (select) fail(`where: a subquery on ${getTableName(query.table)} must select one column.`);
	return subqueryOf(amend(query, { select }), [idColumnOf(query.table)]);
}
/** "The primary key is among those that `query` selects." */
function isAmong(query) {
	const { options, table } = query;
	if (options.distinct && options.select && isLimited(options)) fail("distinct: a limit on selected values does not say which rows of the table are meant.");
	const key = primaryKeyOf(table);
	const rows = subqueryOf(amend(query, { select: void 0 }), key);
	return rawCondition(sql`${[...key]} in ${rows}`);
}
/** Conditions that select the query's rows from its table alone, with no join, group or limit. */
function selfContained(query) {
	const { options } = query;
	if (options.none) return [NO_ROW];
	return options.joins.length === 0 && !isGrouped(options) && !isLimited(options) ? options.where : [isAmong(query)];
}
/** Narrows the rows that `query` selects, so inside its limit and offset and not before them. */
function within(query, conditions) {
	const { options } = query;
	const kept = isLimited(options) ? [isAmong(query)] : [];
	return amend(query, {
		...NO_LIMIT,
		where: [
			...options.where,
			...kept,
			...conditions
		]
	});
}
// lib/scopes/relation/enforcing.ts
/** The options that the scope's body gave, with what they ask of a row marked as enforced. */
function asEnforced(scope, query) {
	const { options } = query;
	const conditions = selfContained(query);
	const marked = conditions.map((each) => ({
		...each,
		origin: "default",
		enforcedBy: scope
	}));
	return {
		...options,
		where: [...marked, ...conditions === options.where ? [] : options.where]
	};
}
/** Unites two sides. An enforced scope of either holds for both, unless that side has lifted it. */
function uniteEnforced(one, other, unite) {
	const [left, right] = [heldTo(other, one), heldTo(one, other)];
	const united = unite(left, right);
	const inRight = right.options.where.map(({ enforcedBy }) => enforcedBy);
	const shared = left.options.where.filter(({ enforcedBy }) => enforcedBy && inRight.includes(enforcedBy));
	return {
		...united,
		where: [.../* @__PURE__ */ new Set([...shared, ...united.where])]
	};
}
function heldTo({ query: { options } }, { query, defaultScopes }) {
	return amend(query, { where: [...options.where.filter(({ enforcedBy }) => enforcedBy && !defaultScopes.includes(enforcedBy)), ...query.options.where] });
}
let isInChosenFilter = false;
/** Runs the body of a filter that a URL chose. In there, `unscoped` lifts no enforced scope. */
function asChosenFilter(apply) {
	const before = isInChosenFilter;
	isInChosenFilter = true;
	try {
		return apply();
	} finally {
		isInChosenFilter = before;
	}
}
/** Whether `unscoped(…names)` lifts the scope. */
function isLiftedBy(names, { name, isEnforced }) {
	const isNamed = name !== void 0 && names.includes(name);
	return isEnforced ? isNamed && !isInChosenFilter : isNamed || names.length === 0;
}
function guardFor(method, { table, options }) {
	const rules = options.where.flatMap((condition) => (condition.enforcedBy ? equalitiesOf(condition) : []).filter(({ column }) => isColumnOf(table, column) && !column.generated).map(({ column, values }) => ({
		key: keyOf(table, column),
		values,
		scope: condition.enforcedBy
	})));
	const [closed] = options.where.filter((each) => each.enforcedBy && selectsNothing(each));
	const single = rules.filter(({ values }) => values.length === 1);
	return {
		presets: Object.fromEntries(single.map(({ key, values }) => [key, values[0]])),
		check(row, kind) {
			if (closed && kind === "new") fail(`${method}: the enforced default scope "${closed.enforcedBy?.name}" allows no row of ${getTableName(table)}.`);
			for (const { key, values, scope } of rules) {
				const value = row[key];
				if (value === void 0 && kind === "existing") continue;
				if (values.some((each) => isSameValue(each, value))) continue;
				fail(`${method}: "${key}" cannot be ${is(value, SQL) ? "SQL" : describe(value)} under the enforced default scope "${scope?.name}" of ${getTableName(table)}. To write outside it, call unscoped("${scope?.name}").`);
			}
		}
	};
}
// lib/scopes/relation/merger.ts
/** @param inherited What both sides began with. It replaces and unscopes nothing a second time. */
function intersection(left, right, inherited) {
	const removals = right.options.removals.filter(({ part }) => part !== "where" && part !== "having");
	const incoming = {
		...withNamesKept(left, right),
		removals
	};
	return appended(unscopedLike(left, incoming, inherited), incoming);
}
function merged(left, right, inherited) {
	return mergedOptions(left, withNamesKept(left, right), inherited);
}
/** Merges a relation of a table that is joined to `table`. */
function mergedAcrossJoin(left, right, table) {
	const options = withNamesKept(left, right, right.options.joins.flatMap(tableNamesOf).includes(getTableName(table)));
	return mergedOptions(left, {
		...options,
		select: void 0,
		includes: [],
		counts: {},
		link: void 0,
		breaksTies: false,
		defaultExtensions: {},
		removals: options.removals.filter(({ part, columns }) => part === "order" || columns?.every((each) => isColumnOf(right.table, each)))
	}, NO_OPTIONS);
}
function mergedOptions(given, right, inherited) {
	const left = unscopedLike(given, right, inherited);
	const remaining = (part) => {
		const columns = right[part].filter((each) => !inherited[part].includes(each) && !isFromDefaultScope(each)).map(columnOf);
		return left[part].filter((each) => isProtected(each) || !isOnAnyOf(columns, each));
	};
	const isReplaced = (condition) => inherited.where.includes(condition) && !where.includes(condition);
	const where = remaining("where");
	return appended({
		...left,
		where,
		having: remaining("having")
	}, {
		...right,
		where: right.where.filter((condition) => !isReplaced(condition))
	});
}
/** Repeats the calls of `unscope` and `reorder` that the other side has made. */
function unscopedLike(left, right, inherited) {
	const isNew = (removal) => !inherited.removals.includes(removal);
	return right.removals.filter(isNew).reduce(without, left);
}
function appended(left, right) {
	const isGroupedAlready = (by) => left.group.some((each) => isSameExpression(each, by));
	return {
		where: allConditions(left.where, right.where),
		order: appendTerms(left.order, right.order),
		limit: right.limit ?? left.limit,
		offset: right.offset ?? left.offset,
		select: (left.select ?? right.select) && {
			...left.select,
			...right.select
		},
		joins: [.../* @__PURE__ */ new Set([...left.joins, ...right.joins])],
		includes: [.../* @__PURE__ */ new Set([...left.includes, ...right.includes])],
		counts: {
			...left.counts,
			...right.counts
		},
		group: [...left.group, ...right.group.filter((by) => !isGroupedAlready(by))],
		having: allConditions(left.having, right.having),
		distinct: left.distinct || right.distinct,
		lock: right.lock ?? left.lock,
		none: left.none || right.none,
		link: combinedLink(left.link, right.link),
		breaksTies: left.breaksTies || right.breaksTies,
		removals: left.removals,
		defaultExtensions: {
			...left.defaultExtensions,
			...right.defaultExtensions
		}
	};
}
/** A repeated condition is dropped, unless it is protected in a way that the first one is not. */
function allConditions(left, right) {
	const isRepeat = (condition) => left.some((each) => isSameCondition(each, condition) && (!condition.origin || each.origin === condition.origin) && (!condition.enforcedBy || each.enforcedBy === condition.enforcedBy));
	return [...left, ...right.filter((condition) => !isRepeat(condition))];
}
function combinedLink(left, right) {
	if (!left || !right) return left ?? right;
	return left.from.every((column, index) => isSameColumn(column, right.from[index]) && left.ownerValues[index] === right.ownerValues[index]) && !right.isAmbiguous ? left : {
		...left,
		isAmbiguous: true
	};
}
/**
* If one side joins `authors` as the author and the other as the editor, only the first keeps that
* name. The second side's conditions on joined tables then move into a subquery, where it still has it.
*/
function withNamesKept(left, right, isRenamed = false) {
	const { table, options } = right;
	if (!isRenamed && !wouldRename(left.joins, options.joins)) return options;
	const isOwn = (condition) => {
		const column = columnOf(condition);
		return column !== void 0 && isColumnOf(table, column);
	};
	const where = options.where.filter((condition) => !isOwn(condition));
	if (where.length === 0) return options;
	const joined = isAmong({
		...right,
		options: {
			...NO_OPTIONS,
			joins: options.joins,
			where
		}
	});
	return {
		...options,
		where: [...options.where.filter(isOwn), joined]
	};
}
// lib/scopes/relation/union.ts
/** The rows of either side, each under its own default scopes and its own owner's key. */
function union(one, other) {
	const [left, right] = [one.options, other.options];
	if (left.none || right.none) return left.none ? right : left;
	assertCanUnite(left, right);
	const joins = left.joins.filter((join) => hasJoin(right, join));
	const limits = left.limit === right.limit && left.offset === right.offset ? {} : NO_LIMIT;
	const conditionsOf = (side) => {
		const { options } = side;
		const hasOwnLimit = limits === NO_LIMIT && isLimited(options);
		const hasOwnJoins = options.joins.some((join) => !hasJoin({ joins }, join));
		if (hasOwnLimit) return [isAmong(side)];
		return !hasOwnJoins && !wouldRename(joins, options.joins) ? options.where : [isAmong(amend(side, NO_LIMIT))];
	};
	return {
		...left,
		...limits,
		joins,
		where: either(conditionsOf(one), conditionsOf(other)),
		having: either(left.having, right.having),
		link: combinedLink(left.link, right.link)
	};
}
/**
* Throws if the sides differ in a way that would make one statement return rows that are in neither
* side.
*/
function assertCanUnite(left, right) {
	const differ = (part) => STRUCTURE[part](left) !== STRUCTURE[part](right);
	if (differ("group")) fail("or: the default scopes of the two sides group their rows differently.");
	if (isLimited(left) && !differ("limit") && !differ("offset") && differ("order")) fail("or: both sides have one limit, but not one order.");
	const differIn = (part) => hasMore(left[part], right[part]) || hasMore(right[part], left[part]);
	if (differIn("having") && differIn("where")) fail("or: the sides differ in both where and having.");
}
function hasMore(conditions, than) {
	return conditions.some((condition) => !than.some((each) => isSameCondition(each, condition)));
}
/** Conditions that both sides share stay outside the OR, where `create` and `unscope` can see them. */
function either(left, right) {
	const twinIn = (side, condition) => side.find((each) => isSameCondition(each, condition));
	const shared = left.flatMap((condition) => {
		const twin = twinIn(right, condition);
		return !twin ? [] : condition.origin || !twin.origin ? condition : twin;
	});
	const sides = [left.filter((condition) => !twinIn(right, condition)), right.filter((condition) => !twinIn(left, condition))];
	if (sides.some((side) => side.length === 0)) return shared;
	const branches = sides.flatMap((side) => {
		const [only] = side;
		return side.length === 1 && only?.kind === "any" ? only.branches : [side];
	});
	return [...shared, {
		kind: "any",
		branches
	}];
}
function hasJoin({ joins }, wanted) {
	return joins.some((join) => join.type === wanted.type && isSameJoin(join, wanted));
}
const STRUCTURE = {
	limit: ({ limit }) => limit,
	offset: ({ offset }) => offset,
	select: ({ select }) => Object.keys(select ?? {}).join(),
	order: ({ order }) => order.length > 0 && fingerprint(sql.join(order.map(termToSQL))),
	group: ({ group }) => group.length > 0 && fingerprint(sql.join([...group], sql`, `)),
	distinct: ({ distinct }) => distinct,
	lock: ({ lock }) => JSON.stringify(lock)
};
function assertSameStructure(left, right) {
	if (left.none || right.none) return;
	const differing = Object.entries(STRUCTURE).flatMap(([part, read]) => read(left) === read(right) || part === "order" && hasGivenUpOrder(right) ? [] : part);
	const hasJoinsOf = (one, other) => other.joins.every((join) => hasJoin(one, join));
	if (!hasJoinsOf(left, right) || !hasJoinsOf(right, left)) differing.push("joins");
	if (differing.length === 0) return;
	fail(`or: both sides may differ only in their conditions, not in ${differing.join(", ")}.`);
}
function hasGivenUpOrder({ order, removals }) {
	return order.length === 0 && removals.some(({ part }) => part === "order");
}
// lib/scopes/relation/combining.ts
function and(mine, theirs) {
	return combined(mine, theirs, (options, replay) => intersection(options, partOfQuery(theirs, replay), inheritedBy(mine, theirs, replay)));
}
function merge(mine, theirs) {
	const { table } = mine.model;
	if (theirs.model.table !== table) return withStep(mine, (options, replay) => mergedAcrossJoin(options, queryOf(theirs, replay.nested()), table));
	return combined(mine, theirs, (options, replay) => merged(options, partOfQuery(theirs, replay), inheritedBy(mine, theirs, replay)));
}
/** In a scope's body, both sides may have begun with the chain that the scope was called on. */
function inheritedBy({ receiver }, theirs, replay) {
	return receiver && receiver === theirs.receiver ? replay.optionsOf(receiver) : NO_OPTIONS;
}
function or(one, other) {
	const receiver = one.receiver ?? other.receiver;
	const [mine, theirs] = [continuing(receiver, one), continuing(receiver, other)];
	assertSameStructure(WITHOUT_DEFAULTS.optionsOf(mine.step), WITHOUT_DEFAULTS.optionsOf(theirs.step));
	const state = combined(mine, theirs, (_, replay) => uniteEnforced({
		query: partOfQuery(mine, replay),
		defaultScopes: mine.defaultScopes
	}, {
		query: partOfQuery(theirs, replay),
		defaultScopes: theirs.defaultScopes
	}, union));
	return {
		...state,
		applied: [...new Set(state.applied)]
	};
}
function continuing(receiver, state) {
	if (!receiver || state.receiver === receiver) return state;
	return and({
		...state,
		step: receiver,
		receiver,
		applied: []
	}, state);
}
function combined(mine, theirs, apply) {
	return {
		...withStep(mine, apply),
		defaultScopes: [.../* @__PURE__ */ new Set([...mine.defaultScopes, ...theirs.defaultScopes])],
		applied: [...mine.applied, ...theirs.applied],
		extensions: {
			...mine.extensions,
			...theirs.extensions
		}
	};
}
/**
* Runs a body on the chain so far. A body may return nothing, or start again from a model: the chain
* is then added back, so that a scope cannot lose an earlier condition by accident.
*/
function applyBody(state, body, args, name) {
	const { model, database, start, step, receiver, applied } = state;
	const result = body(model.relation(changed(state, { receiver: step })), ...args);
	if (result === void 0 || result === null || result === false) return state;
	if (!isRelation(result) || result[STATE].model.table !== model.table) fail(`${name} must return a relation of ${getTableName(model.table)}, or nothing, not ${described(result)}.`);
	const returned = result[STATE];
	return changed(returned.receiver === step ? returned : and(state, returned), {
		model,
		database,
		start,
		receiver,
		applied
	});
}
/** The state of the argument of `and`, `or` or `merge`. Only `merge` takes another table's. */
function operandOf(method, mine, other) {
	const { table } = mine.model;
	if (isRelation(other) && (method === "merge" || other[STATE].model.table === table)) return other[STATE];
	return fail(`${method}: the other side must be ${method === "merge" ? "a relation" : `a relation of ${getTableName(table)}`}, not ${described(other)}.`);
}
function described(value) {
	return isRelation(value) ? `one of ${getTableName(value[STATE].model.table)}` : describe(value);
}
// lib/scopes/relation/associations.ts
function associationNamed({ associations, table }, name) {
	if (typeof name !== "string") fail(`Give an association's name, not ${describe(name)}.`);
	return associations.get(name) ?? fail(`${getTableName(table)} has no association "${name}".`);
}
function allTargets(association, database) {
	return targetsIn(association.resolve(), association.name, database);
}
function targetsIn(sides, name, database) {
	const { target, ownerColumns, targetColumns, links } = sides;
	const targets = {
		...target,
		database,
		receiver: void 0
	};
	if (!links) return {
		targets,
		ownerKey: targetColumns,
		ownerColumns
	};
	const { table } = links.state.model;
	const linked = columnsAs(`${name}_link`, table);
	const on = keysMatch(links.to.map(linked), targetColumns);
	const join = {
		type: "inner",
		table: aliasedTable(table, `${name}_link`),
		on,
		origin: "owner"
	};
	const order = links.orderBy ? [{
		...orderTerm(linked(links.orderBy)),
		origin: "owner"
	}] : [];
	return {
		targets: withStep(targets, (options, replay) => ({
			...options,
			joins: [...options.joins, {
				...join,
				links: joinTableOf(links, replay)
			}],
			order: appendTerms(options.order, order)
		})),
		ownerKey: links.from.map(linked),
		ownerColumns
	};
}
function joinTableOf({ state, from, to }, replay) {
	const query = queryOf(state, replay.nested());
	return {
		table: query.table,
		from,
		to,
		where: selfContained(query)
	};
}
/** The targets of one owner: `author.posts()`. */
function targetsOf(association, owner, { table, database }) {
	const sides = association.resolve();
	const { links, ownerColumns, targetColumns } = sides;
	const values = ownerColumns.map((column) => owner[keyOf(table, column)]);
	const copiedTo = links?.copiedTo;
	const { targets, ownerKey } = targetsIn(copiedTo ? {
		...sides,
		links: void 0
	} : sides, association.name, database);
	const isOwned = copiedTo ? [{
		kind: "sql",
		sql: arrayContains(copiedTo, values),
		origin: "owner"
	}] : ownedBy(ownerKey, values);
	const shared = (links?.to ?? []).flatMap((column, index) => {
		const at = links?.from.findIndex((each) => isSameColumn(each, column)) ?? -1;
		return at < 0 ? [] : ownedBy(targetColumns.slice(index, index + 1), [values[at]]);
	});
	const link = links && linkOf$1(links, targetColumns, values, database);
	return withStep(targets, (options) => ({
		...withConditions(options, [...isOwned, ...shared]),
		none: options.none || values.includes(null),
		link,
		breaksTies: isLimited(options),
		removals: []
	}));
}
function ownedBy(key, values) {
	return key.map((column, at) => ({
		kind: "equals",
		column,
		value: values[at],
		origin: "owner"
	}));
}
function linkOf$1({ state, from, to }, targetColumns, ownerValues, database) {
	const rows = withStep({
		...state,
		database,
		receiver: void 0
	}, (options) => withConditions(options, ownedBy(from, ownerValues)));
	const reference = {
		fields: to,
		references: targetColumns
	};
	return {
		rows: state.model.relation(rows),
		from,
		ownerValues,
		to: reference
	};
}
/** The join to an association, under the target's own scope. As in Rails, its limit is left out. */
function joinTo(association, type) {
	const { target: state, ownerColumns, targetColumns, links } = association.resolve();
	return (replay) => {
		const target = amend(queryOf(state, replay.nested()), {
			...NO_LIMIT,
			lock: void 0
		});
		const { table, options } = target;
		const canExposeJoins = !options.none && !isGrouped(options);
		return {
			type,
			table,
			association,
			ownerColumns,
			targetColumns,
			links: links && joinTableOf(links, replay),
			where: options.where,
			joins: canExposeJoins ? options.joins : [],
			selfContained: () => selfContained(target)
		};
	};
}
/** The condition of `whereHas` or `whereMissing`. */
function existence(method, { model, database }, name, narrow) {
	const { targets, ownerKey, ownerColumns } = allTargets(associationNamed(model, name), database);
	if (narrow !== void 0 && typeof narrow !== "function") fail(`${method}: the second argument must be a function, not ${describe(narrow)}.`);
	const narrowed = narrow ? applyBody(targets, narrow, [], `${method}("${name}")`) : targets;
	return (outer) => {
		const replay = outer.nested();
		const query = groupedPerOwner(queryOf(narrowed, replay), ownerKey);
		const isLimitedPerOwner = isLimited(replay.optionsOf(targets.step));
		if (method === "whereHas") {
			const owners = isLimitedPerOwner ? limitedPerOwner(query, ownerKey, ownerKey) : subqueryOf(query, ownerKey);
			return rawCondition(sql`${tupleOf(ownerColumns)} in ${owners}`);
		}
		const owners = isLimitedPerOwner ? sql`${limitedPerOwner(query, ownerKey, ownerKey)} as ${OWNERS}` : derivedTable(OWNERS.value, query, asKeys(ownerKey));
		const { anything } = dialectOf(query.table);
		return rawCondition(sql`not exists (select ${anything}from ${owners} where ${isOfOwner(ownerColumns)})`);
	};
}
/** For each row, the number of rows that its association would give. */
function countOf({ model, database }, name) {
	const association = associationNamed(model, name);
	const { targets, ownerKey, ownerColumns } = allTargets(association, database);
	return (replay) => {
		const query = groupedPerOwner(queryOf(targets, replay.nested()), ownerKey);
		const { distinct, select, offset = 0 } = query.options;
		const limit = association.kind === "hasMany" ? query.options.limit : Math.min(query.options.limit ?? 1, 1);
		const told = distinct && select ? Object.values(select).map(expressionOf) : [];
		const owners = derivedTable(OWNERS.value, amend(query, {
			...NO_LIMIT,
			lock: void 0
		}), asKeys([...ownerKey, ...told]));
		return sql`(select ${sql.raw(countWithin(offset, limit))} from ${owners} where ${isOfOwner(ownerColumns)})`.mapWith(Number);
	};
}
/** SQL for how many of the rows an offset and a limit would leave. */
function countWithin(offset, limit) {
	if (offset === 0 && limit === void 0) return "count(*)";
	return `case ${limit === void 0 ? "" : `when count(*) > ${offset + limit} then ${limit} `}when count(*) > ${offset} then count(*) - ${offset} else 0 end`;
}
/** The targets' keys go in a subquery of this name, so that a target in the owner's table does not hide it. */
const OWNERS = sql.identifier("~owners");
function isOfOwner(ownerColumns) {
	const matches = Object.entries(asKeys(ownerColumns)).map(([name, column]) => sql`${OWNERS}.${sql.raw(name)} = ${column}`);
	return sql.join(matches, sql` and `);
}
/** Names the expressions `key`, `key_1`, `key_2` and so on. */
function asKeys(expressions) {
	return Object.fromEntries(expressions.map((each, index) => [index === 0 ? "key" : `key_${index}`, each]));
}
/** Keeps the targets of different owners out of one another's groups. */
function groupedPerOwner(given, ownerKey) {
	const query = groupedByRow(given);
	const { options } = query;
	return isGrouped(options) ? amend(query, { group: [...options.group, ...ownerKey] }) : query;
}
/** The values of `expressions` in the rows that the limit and offset leave for each owner. */
function limitedPerOwner(query, ownerKey, expressions) {
	return deferred(() => {
		const { order, limit, offset = 0 } = totallyOrdered(query).options;
		const sorted = sql.join(order.map(termToSQL), sql`, `);
		const rank = sql`row_number() over (partition by ${sql.join([...ownerKey], sql`, `)} ${sql`order by ${sorted}`.if(order.length > 0)})`;
		const keys = asKeys(expressions);
		const ranked = derivedTable("~ranked", amend(query, {
			...NO_LIMIT,
			lock: void 0
		}), {
			place: rank,
			...keys
		});
		const values = sql.join(Object.keys(keys).map(sql.identifier), sql`, `);
		const isBeforeEnd = limit === void 0 ? sql`true` : sql`place <= ${offset + limit}`;
		return sql`select ${values} from ${ranked} where place > ${offset} and ${isBeforeEnd}`;
	});
}
// lib/scopes/relation/includes.ts
/** @example pathsIn(Task, { team: ["owner", "members"] }) // [["team", "owner"], ["team", "members"]] */
function pathsIn(model, argument) {
	if (Array.isArray(argument)) return argument.flatMap((each) => pathsIn(model, each));
	if (typeof argument !== "object") return [[associationNamed(model, argument).name]];
	return entriesOf("includes", argument).flatMap(([name, nested]) => {
		const { target } = associationNamed(model, name).resolve();
		return [[name], ...pathsIn(target.model, nested).map((path) => [name, ...path])];
	});
}
/** By each association that is included directly, what to include with its rows. */
function byAssociation(paths) {
	const nested = new Map(paths.map(([name]) => [name, []]));
	for (const [name, next, ...rest] of paths) if (next !== void 0) nested.get(name)?.push([next, ...rest]);
	return nested;
}
/** The name under which a row has the number of an association's rows: "commentsCount". */
function countNameOf(model, association) {
	const name = `${associationNamed(model, association).name}Count`;
	if (!(name in columnsOf(model.table)) && !model.associations.has(name)) return name;
	return fail(`withCount: the rows of ${getTableName(model.table)} have ${describe(name)} already.`);
}
/** The association that `name` is the count of, if it is one. */
function countedBy({ table, associations }, name) {
	const association = /^(.*)Count$/s.exec(name)?.[1] ?? "";
	return associations.has(association) && !(name in columnsOf(table)) ? association : void 0;
}
// lib/scopes/relation/loading.ts
/** The prefix of the keys under which extras are selected. */
const HIDDEN = "~";
async function loadRows(query) {
	return (await load(query, [])).map(({ row }) => row);
}
async function loadFirst(query) {
	const [row] = await loadRows(onlyFirst(query));
	return row ?? null;
}
/** Runs the query, then one more for each association that it includes. */
async function load(query, extras, visits = []) {
	const { includes, counts, select, none } = query.options;
	if (none) return [];
	const included = [...byAssociation(includes)].map(([name, nested]) => {
		const association = associationNamed(query.model, name);
		return {
			association,
			nested,
			...allTargets(association, query.database)
		};
	});
	for (const { association, ownerColumns } of included) {
		const missing = ownerColumns.find((column) => !isAvailable(query, column));
		if (!missing) continue;
		fail(`includes: "${association.name}" needs ${missing.name}, which group or distinct leaves out.`);
	}
	const { printKey } = dialectOf(query.table);
	const ownerKeys = included.map(({ ownerColumns }) => ownerColumns.map(printKey));
	const hidden = [...extras, ...ownerKeys.flat()];
	const printed = hidden.map((each, index) => [HIDDEN + index, each.as(HIDDEN + index)]);
	const added = {
		...counts,
		...Object.fromEntries(printed)
	};
	const results = await run(query.table, compile(query, added));
	const printedIn = (result, values = []) => values.map((each) => result[HIDDEN + hidden.indexOf(each)]);
	const targets = await Promise.all(included.map((each, index) => loadTargets(each, results.map((result) => printedIn(result, ownerKeys[index])), visits)));
	const keys = Object.keys({
		...fieldsOf(query),
		...counts
	});
	return results.map((result) => {
		const row = hidden.length === 0 ? result : {};
		if (row !== result) for (const key of keys) row[key] = result[key];
		included.forEach(({ association: { name, kind } }, index) => {
			const found = targets[index]?.get(idOf(printedIn(result, ownerKeys[index]))) ?? [];
			row[name] = kind === "hasMany" ? found : found[0] ?? null;
		});
		return {
			row: select ? row : withAssociations(row, query),
			extras: printedIn(result, extras)
		};
	});
}
/** One text for the values of a key. */
function idOf(key) {
	return JSON.stringify(key);
}
/** For each owner, by `idOf` its key, the rows that its association would give. */
async function loadTargets(included, ownerKeys, visits) {
	const { association, nested } = included;
	const keys = new Map(ownerKeys.filter((key) => !key.includes(null)).map((key) => [idOf(key), key]));
	if (keys.size === 0) return /* @__PURE__ */ new Map();
	const visit = {
		association,
		wanted: JSON.stringify([nested, [...keys.keys()].sort()])
	};
	if (visits.some((each) => each.association === association && each.wanted === visit.wanted)) fail(`includes: "${association.name}" leads back to the same rows, and would never end.`);
	const path = [...visits, visit];
	const byOwner = await loadByOwner(included, [...keys.values()], path);
	const spellings = /* @__PURE__ */ new Map();
	for (const id of /* @__PURE__ */ new Set([...keys.keys(), ...byOwner.keys()])) spellings.set(folded(id), [...spellings.get(folded(id)) ?? [], id]);
	for (const id of [...spellings.values()].filter(({ length }) => length > 1).flat()) {
		const key = keys.get(id);
		if (key) byOwner.set(id, [...(await loadByOwner(included, [key], path, id)).values()].flat());
	}
	return byOwner;
}
/** The id without the case, accents and trailing spaces that a collation may ignore. */
function folded(id) {
	return id.normalize("NFD").replace(/\p{M}| +(?=")/gu, "").toLowerCase();
}
/** Loads the targets of these owners in one query. If `onlyId` is given, they are all filed under that. */
async function loadByOwner({ association, nested, targets, ownerKey }, keys, visits, onlyId) {
	const dialect = dialectOf(targets.model.table);
	const isOwned = ownerKey.map((column, index) => rawCondition(dialect.isOneOfKeys(column, [...new Set(keys.map((key) => key[index]))])));
	const all = groupedPerOwner(queryOf(targets), ownerKey);
	const owned = amend(all, {
		where: [...all.options.where, ...isOwned],
		includes: [...all.options.includes, ...nested]
	});
	const query = association.kind === "hasOne" ? onlyFirst(owned) : owned;
	const unlimited = isLimited(query.options) ? leadingRows(query, ownerKey) : query;
	const byOwner = /* @__PURE__ */ new Map();
	for (const { row, extras } of await load(unlimited, ownerKey.map(dialect.printKey), visits)) {
		const id = onlyId ?? idOf(extras);
		if (!byOwner.get(id)?.push(row)) byOwner.set(id, [row]);
	}
	const { limit = Number.POSITIVE_INFINITY, offset = 0 } = query.options;
	return new Map([...byOwner].map(([id, rows]) => [id, rows.slice(offset, offset + limit)]));
}
/** Drops a limit that would span all owners, and reads no further than each owner's own. */
function leadingRows(limited, ownerKey) {
	const { limit, offset = 0 } = limited.options;
	const query = amend(totallyOrdered(limited), NO_LIMIT);
	const primaryKey = keyColumnsOf(query.table);
	if (limit === void 0 || primaryKey.length === 0 || combinesRows(query.options)) return query;
	const key = [...ownerKey, ...primaryKey];
	const leading = limitedPerOwner(amend(query, { limit: offset + limit }), ownerKey, key);
	const isLeading = rawCondition(sql`${tupleOf(key)} in ${leading}`);
	return amend(query, withConditions(query.options, [isLeading]));
}
/** Adds `author.posts()` and the like. They are not enumerable, so the row stays plain data. */
function withAssociations(row, query) {
	for (const [name, association] of query.model.associations) {
		if (Object.hasOwn(row, name)) continue;
		const value = () => {
			const targets = targetsOf(association, row, query);
			return association.kind === "hasMany" ? targets.model.relation(targets) : loadOne(targets, association);
		};
		Object.defineProperty(row, name, { value });
	}
	return row;
}
async function loadOne(targets, { kind }) {
	const query = queryOf(targets);
	return loadFirst(kind === "hasOne" ? totallyOrdered(query) : query);
}
// lib/scopes/relation/paging.ts
/** The order of a page, and where it starts. Throws if the request cannot be met. */
function readPageRequest(query, request) {
	wholeNumber("The page size", request?.size, 1);
	const { after, before } = request;
	if (after && before) throw new FilterError("Give either `after` or `before`, not both.");
	const order = keysetOrder(query);
	const cursor = after || before;
	return {
		order,
		start: cursor ? decodeCursor(cursor, order) : void 0
	};
}
async function loadPage(query, request, rewrite) {
	const { order, start } = readPageRequest(query, request);
	const { size, after, before } = request;
	const found = await loadAfter(amend(within(amend(query, { order }), []), {
		order: before ? reversed(order) : order,
		limit: size + 1
	}), start, rewrite).catch((error) => {
		throw start && isDataError(query.table, error) ? new FilterError(UNREADABLE_CURSOR) : error;
	});
	const hasMore = found.length > size;
	const page = before ? found.slice(0, size).reverse() : found.slice(0, size);
	const stamp = orderStamp(order);
	const cursorAt = (edge) => edge ? encodeCursor(stamp, edge.extras) : null;
	return {
		rows: page.map(({ row }) => row),
		next: before || hasMore ? cursorAt(page.at(-1)) : null,
		previous: (before ? hasMore : after) ? cursorAt(page[0]) : null
	};
}
/** The rows of page `number`, counted from 1, and whether any follow. It skips all rows before them. */
async function loadNumberedPage(query, { size, number }, rewrite = (same) => same) {
	const rows = await loadRows(rewrite(amend(within(totallyOrdered(query), []), {
		limit: size + 1,
		offset: (number - 1) * size
	})));
	return {
		rows: rows.slice(0, size),
		hasMore: rows.length > size
	};
}
/** The loop may change or delete the rows that it is given. */
async function* loadBatches(query, size) {
	const sorted = amend(query, { order: keysetOrder(query) });
	let start;
	for (let left = query.options.limit ?? Number.POSITIVE_INFINITY; left > 0; left -= size) {
		const limit = Math.min(size, left);
		const loaded = await loadAfter(amend(sorted, {
			...start && NO_LIMIT,
			limit
		}), start);
		if (loaded.length > 0) yield loaded.map(({ row }) => row);
		if (loaded.length < limit) return;
		start = loaded.at(-1)?.extras;
	}
}
function keysetOrder(query) {
	if (uniqueKeyOf(query).length > 0) return totallyOrdered(query).options.order;
	return fail(`${getTableName(query.table)} needs a primary key to be read in pages or batches.`);
}
/** The rows that sort after `start`, each with its own position as its extras. */
function loadAfter(query, start, rewrite = (same) => same) {
	const { table, options } = query;
	const dialect = dialectOf(table);
	const hasLeftJoin = options.joins.some(({ type }) => type === "left");
	const isNeverNull = (by) => is(by, Column) && by.notNull && (!hasLeftJoin || isColumnOf(table, by));
	const follows = start ? [rawCondition(isAfter(dialect, options.order, start, isNeverNull))] : [];
	const part = isGrouped(options) ? "having" : "where";
	const rewritten = rewrite(query);
	return load(amend(rewritten, { [part]: [...rewritten.options[part], ...follows] }), options.order.map(({ by }) => dialect.printSortKey(by)));
}
// lib/scopes/filters/days.ts
const DAY_MS = 864e5;
/** Whether `text` is a real `YYYY-MM-DD` day that has a four-digit year in every time zone. */
function isDay(text) {
	if (!/^\d{4}-\d\d-\d\d$/.test(text) || text < "1000" || text >= "9999") return false;
	return new Date(text).toJSON()?.startsWith(text) ?? false;
}
function daysIn(timeZone) {
	const format = offsetFormat(timeZone);
	function offsetAt(time) {
		const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(time)) ?? [];
		return (sign === "-" ? -1e3 : 1e3) * (3600 * +hours + 60 * +minutes + +seconds);
	}
	return (day, daysLater = 0) => {
		const midnight = Date.parse(day) + daysLater * DAY_MS;
		const starts = [-864e5, DAY_MS].map((shift) => midnight - offsetAt(midnight + shift));
		return new Date(Math.min(...starts.filter((start) => start + offsetAt(start) >= midnight)));
	};
}
function offsetFormat(timeZone) {
	try {
		return new Intl.DateTimeFormat("en", {
			timeZone,
			timeZoneName: "longOffset"
		});
	} catch {
		return fail(`There is no time zone "${timeZone}". Give a name such as "Europe/Paris".`);
	}
}
// lib/scopes/filters/parsers.ts
const parseText = (value) => ({ value });
const parseDay = (value) => isDay(value) ? { value } : { fault: "must be a date such as 2024-05-01" };
function parseOneOf(values) {
	const fault = `must be one of ${values.join(", ")}`;
	return (value) => values.includes(value) ? { value } : { fault };
}
/** Gives the type in which Drizzle holds the column's numbers, unless that would round the value. */
function parseNumberFor({ dataType }) {
	return (text) => {
		if (!isNumber(text) || !Number.isFinite(Number(text))) return { fault: "must be a number" };
		const isWhole = /^[+-]?\d+$/.test(text);
		if (dataType.startsWith("bigint") && isWhole) return { value: BigInt(text) };
		return { value: /^(?:number|custom)/.test(dataType) && (!isWhole || Number.isSafeInteger(+text)) ? Number(text) : text };
	};
}
/** Reads one value of the column, or one element if it holds arrays. */
function parseValueOf(given) {
	const column = elementsOf$1(given);
	const kind = kindOf(column);
	const takesDates = column.dataType.includes("date") && !column.dataType.startsWith("string");
	if (column.enumValues?.length) return parseOneOf(column.enumValues);
	if (kind === "number") return parseNumberFor(column);
	if (kind === "boolean") {
		const fault = "must be true or false";
		return (text) => /^(?:true|false)$/.test(text) ? { value: text === "true" } : { fault };
	}
	if (kind === "date" || kind === "timestamp") return (text) => isDay(text.slice(0, 10)) && !Number.isNaN(Date.parse(text)) ? { value: takesDates ? new Date(text) : text } : parseDay(text);
	return (value) => canHold(column, value) ? { value } : { fault: "is not valid" };
}
// lib/scopes/filters/facet.ts
const ORDERS = [
	"commonest",
	"asc",
	"desc"
];
const COMMONEST_LISTED = 10;
function facetFilter(scope, options, body) {
	const { values, argument } = options ?? {};
	const column = !argument && is(values, Column) ? values : void 0;
	if (!argument && !column) fail(`The facet "${scope}" needs an argument, such as z.string(), or a column as its values.`);
	const facet = declareFacet(scope, options, column && labelsOfAllValues(elementsOf$1(column)));
	const selectOne = body ?? bodyOfFacet(facet);
	return {
		scope,
		options: {
			control: "link",
			...options
		},
		extras: {
			facet,
			...column && { parse: parseValueOf(column) }
		},
		body: facet.multiple && (body || !isPlainColumn(facet)) ? takingLists(scope, selectOne) : selectOne
	};
}
function labelsOfAllValues(column) {
	if (kindOf(column) === "boolean") return Object.entries({
		true: "Yes",
		false: "No"
	});
	const { enumValues = [] } = column;
	return enumValues.length > 0 ? enumValues.map((each) => [each, sentenceCase(each)]) : void 0;
}
function declareFacet(scope, options, all) {
	const { values, labels, association, replaces = false, multiple, order = "commonest" } = options;
	const listsAll = all && !options.order && !options.limit;
	const { limit = order === "commonest" && !listsAll ? COMMONEST_LISTED : void 0 } = options;
	if (!isSQLWrapper(values)) fail(`The values of "${scope}" must be a column or SQL, not ${describe(values)}.`);
	if (is(values, Column) && holdsBytes(values)) fail(`The values of "${scope}" are bytes, which no URL can choose.`);
	if (labels && typeof labels !== "object") fail(`The labels of "${scope}" must be a column or SQL, or an object, not ${describe(labels)}.`);
	if (replaces && multiple) fail(`The facet "${scope}" cannot have both replaces and multiple.`);
	checkListing({
		order,
		limit
	});
	const facet = {
		values,
		association,
		replaces,
		multiple,
		order,
		limit,
		allValues: listsAll ? all.map(([value]) => value) : void 0
	};
	if (isSQLWrapper(labels)) return {
		...facet,
		labels
	};
	const fixed = [...all ?? [], ...Object.entries(labels ?? {})];
	return {
		...facet,
		fixedLabels: fixed.length > 0 ? new Map(fixed) : void 0
	};
}
function checkListing({ order = "commonest", limit = 1 }) {
	if (!ORDERS.includes(order)) fail(`A facet's order is one of ${ORDERS.join(", ")}.`);
	wholeNumber("A facet's limit", limit, 1);
}
/** Whether its values are counted without its own choices, since choosing one does not narrow those. */
function isCountedApart({ replaces, multiple }) {
	return Boolean(replaces || multiple);
}
function hasListOfValues({ values }) {
	return is(values, Column) && (isArrayColumn(values) || kindOf(values) === "json");
}
/** The facet's values. A Date has no microseconds. */
function offeredValues({ values }) {
	return is(values, Column) && holdsMicroseconds(values) ? dialectOf(tableOf(values)).toMillisecond(values) : sql`${values}`;
}
/** Whether `where` selects by the facet's values as they are, and so takes a list of them too. */
function isPlainColumn(facet) {
	return is(facet.values, Column) && !hasListOfValues(facet) && !holdsMicroseconds(facet.values);
}
/** The body of a facet that declares none: it selects the rows that have the value. */
function bodyOfFacet(facet) {
	const { association } = facet;
	if (association === void 0) return (rows, value) => having(facet, rows, value);
	return (rows, value) => rows.whereHas(association, (targets) => having(facet, targets, value));
}
function having(facet, rows, value) {
	const { values } = facet;
	const dialect = dialectOf(rows.table);
	if (!is(values, Column)) return rows.where(dialect.equals(sql`(${values})`, value));
	if (isArrayColumn(values)) return canHold(elementsOf$1(values), value) ? rows.where(arrayContains(values, [value])) : rows.none();
	if (hasListOfValues(facet)) {
		const text = typeof value === "string" ? value : JSON.stringify(value);
		return rows.where(dialect.hasElement(values, text));
	}
	const wanted = holdsMicroseconds(values) && value instanceof Date ? range({
		gte: value,
		lt: /* @__PURE__ */ new Date(+value + 1)
	}) : value;
	return rows.where({ [keyOf(tableOf(values), values)]: wanted });
}
/** Lets the scope take a list of values too, and select the rows that have any of them. */
function takingLists(scope, selectOne) {
	return (rows, given) => {
		if (!Array.isArray(given)) return selectOne(rows, given);
		const each = given.map((value) => Reflect.get(rows, scope).call(rows, value));
		return each.length > 0 ? each.reduce((widened, other) => widened.or(other)) : rows.none();
	};
}
/** Whether one row could have a value twice. Ruling that out makes a large count several times as quick. */
function canRepeat(facet, association, targets) {
	const { values } = facet;
	const { links } = association.resolve();
	if (targets.options.joins.length - (links ? 1 : 0) > 0 || hasListOfValues(facet)) return true;
	if (association.kind === "belongsTo") return false;
	const isUnique = is(values, Column) && (values.isUnique || values.primary);
	if (!isUnique || !links) return !isUnique;
	const key = keyColumnsOf(links.state.model.table);
	return key.length === 0 || key.some((column) => ![...links.from, ...links.to].includes(column));
}
// lib/scopes/relation/calculations.ts
const AGGREGATES = {
	sum: (values, column) => sql`coalesce(sum(${values}), 0)`.mapWith(holdsNumbers(column) ? Number : column),
	average: (values, _, dialect) => dialect.average(values).mapWith(Number),
	minimum: (values, column) => sql`min(${values})`.mapWith(column),
	maximum: (values, column) => sql`max(${values})`.mapWith(column)
};
const NOT_SUMMED = /Text|Char|Varchar|Enum|UUID|Boolean|Json|Date|Timestamp|SQLiteBigInt/;
const NOT_COMPARED = /UUID|Boolean|Json|SQLiteBigInt|MySqlEnum/;
const UNAGGREGATED = {
	sum: NOT_SUMMED,
	average: NOT_SUMMED,
	minimum: NOT_COMPARED,
	maximum: NOT_COMPARED
};
/** A number, or with `group`, a Map from each group to its number. */
function count(query) {
	const { group, distinct, select } = query.options;
	if (group.length === 0) return countRows(query);
	if (!distinct) return perGroup(query, sql`count(*)`.mapWith(Number));
	const values = select ? Object.values(select).map(expressionOf) : primaryKeyOf(query.table);
	const listed = sql.join(values, sql`, `);
	const value = values.length === 1 ? sql`(${listed})` : dialectOf(query.table).combined(listed);
	return perGroup(query, sql`count(distinct ${value})`.mapWith(Number));
}
/** How many rows awaiting the query would give. */
async function countRows(query) {
	return Number(await over(withoutColumns(unordered(query)), sql`count(*)`));
}
async function hasRows(query) {
	return (await run(query.table, compile(withoutColumns(onlyFirst(amend(query, { order: [] })))))).length > 0;
}
function calculate(query, name, column) {
	const dialect = dialectOf(query.table);
	if (UNAGGREGATED[name].test(column.columnType)) fail(`${name}: ${dialect.name} cannot calculate that for ${column.name}, a ${column.getSQLType()}.`);
	const { distinct, group } = query.options;
	const aggregate = (value) => AGGREGATES[name](distinct ? sql`distinct ${value}` : sql`${value}`, column, dialect);
	if (group.length > 0) return perGroup(query, aggregate(column));
	return over(selecting(unordered(query), { value: sql`${column}`.as("value") }), aggregate(sql`value`));
}
/**
* A query with the same number of rows that selects only a constant. With `distinct`, the select list
* stays, because it decides how many rows there are.
*/
function withoutColumns(query) {
	const { distinct, select } = query.options;
	if (!distinct || !select) return selecting(query, { one: sql`1` });
	const fields = Object.values(select).map(expressionOf);
	if (new Set(fields.map((each) => "name" in each ? each.name : each)).size === fields.length) return query;
	const renamed = fields.map((each, index) => [index, sql`${each}`.as(`value_${index}`)]);
	return amend(query, { select: Object.fromEntries(renamed) });
}
/** Aggregates over a subquery, so that a limit narrows the rows and not the one result. */
async function over(rows, result) {
	const source = sql`${compile(rows)} as scoped`;
	const [row] = await run(rows.table, connect(rows).select({ result }).from(source));
	return row?.result ?? null;
}
/** A limit, an offset and the order apply to the groups. Several terms give an array as the key. */
async function perGroup(query, result) {
	const { group } = query.options;
	const order = query.options.order.filter(({ by }) => isLimited(query.options) || !is(by, Column) || isAvailable(query, by));
	const fields = {
		...Object.fromEntries(group.map((by, index) => [`~${index}`, by])),
		"~result": result
	};
	const rows = await run(query.table, compile(amend(query, {
		select: fields,
		order,
		distinct: false
	})));
	return new Map(rows.map((row) => {
		const key = group.map((_, index) => row[`~${index}`]);
		return [key.length === 1 ? key[0] : key, row["~result"]];
	}));
}
// lib/scopes/filters/facets-grouped.ts
const [MATCHES, TARGETS] = [sql.identifier("~matches"), sql.identifier("~targets")];
/** The values of each facet. If the matches are limited, `atMost` is that limit. */
async function groupEach(grouping, facets, matches, atMost) {
	const isExact = atMost === void 0 || await countRows(matches) < atMost;
	return (await Promise.all(facets.map((facet) => valuesOf(grouping, facet, matches)))).map((values) => values.map((each) => ({
		...each,
		isExact
	})));
}
async function valuesOf(grouping, facet, matches) {
	const { order = "commonest", limit, offset = 0, keepsChosen, chosen } = facet;
	const column = is(facet.values, Column) && !hasListOfValues(facet) ? facet.values : void 0;
	const { source, value, label, total } = sourceOf$1(grouping, facet, matches);
	const counted = sql`(select ${value} as held, ${label} as label, ${total} as total from ${source} group by 1) as counted`;
	const dialect = dialectOf(matches.table);
	const held = sql`held`;
	const tests = chosen.flatMap(({ args: [argument] }) => {
		if (!column) return dialect.equals(held, argument);
		return canHold(column, argument) ? sql`held = ${dialect.operand(column, argument)}` : [];
	});
	const isChosen = tests.length > 0 ? sql`(${sql.join(tests, sql` or `)})` : sql`0`;
	const text = grouping.asText(held);
	const length = grouping.lengthOf(text);
	const canBeChosen = sql`${length} between 1 and ${sql.raw(String(200))} and ${length} = ${grouping.lengthOf(sql`trim(${text})`)}`;
	const sorted = sql.raw(order === "commonest" ? "total desc, is_chosen desc, held" : `held ${order}`);
	const kept = keepsChosen ? chosen.length : 0;
	const listed = sql`(select held, label, total, ${isChosen} as is_chosen from ${counted} where case when total > 0 then ${canBeChosen} end
    order by ${sql`is_chosen desc, `.if(kept > 0)}${sorted}
    ${sql.raw(`limit ${limit === void 0 ? dialect.noLimit : limit + kept} offset ${offset}`)}) as listed`;
	const fields = {
		value: grouping.print(held, column),
		label: sql`label`,
		count: sql`total`.mapWith(Number)
	};
	return (await run(matches.table, connect(matches).select(fields).from(listed).orderBy(sorted))).map(({ value, label, count }) => ({
		value: String(value),
		label: String(label ?? value),
		count: Number(count)
	}));
}
/** A FROM clause with a row for each value of each match, and how to aggregate those rows. */
function sourceOf$1(grouping, facet, matches) {
	const own = {
		stored: offeredValues(facet),
		...facet.labels && { caption: grouping.asText(sql`${facet.labels}`) }
	};
	const association = facet.association === void 0 ? void 0 : associationNamed(matches.model, facet.association);
	const related = association && allTargets(association, matches.database);
	const targets = related && amend(queryOf(related.targets), {
		...NO_LIMIT,
		lock: void 0
	});
	const repeats = association && targets ? canRepeat(facet, association, targets) : hasListOfValues(facet);
	const numbered = repeats && { place: sql`row_number() over ()` };
	const keys = asKeys(related?.ownerColumns ?? []);
	let source = derivedTable(MATCHES.value, matches, {
		...related ? keys : own,
		...numbered
	});
	if (related && targets) {
		const on = Object.keys(keys).map(sql.identifier).map((key) => sql`${MATCHES}.${key} = ${TARGETS}.${key}`);
		const joined = derivedTable(TARGETS.value, targets, {
			...asKeys(related.ownerKey),
			...own
		});
		source = sql`${source} join ${joined} on ${sql.join(on, sql` and `)}`;
	}
	const holder = related ? TARGETS : MATCHES;
	const elements = hasListOfValues(facet) ? grouping.elementsOf(sql`${holder}.stored`) : void 0;
	return {
		source: elements ? sql`${source} cross join ${elements.source}` : source,
		value: elements?.element ?? sql`${holder}.stored`,
		label: facet.labels ? sql`min(${holder}.caption)` : sql`null`,
		total: repeats ? sql`count(distinct ${MATCHES}.place)` : sql`count(*)`
	};
}
// lib/scopes/filters/facets-postgres.ts
/** The values of each facet. If the matches are limited, `atMost` is that limit. */
async function countTogether(facets, matches, atMost) {
	const parts = facets.map((facet, index) => {
		const { columns, source } = sourceOf(facet, matches, index);
		return {
			columns,
			listing: listingOf(facet, index, source)
		};
	});
	const columns = Object.assign({}, ...parts.map((part) => part.columns));
	const listings = parts.map(({ listing }) => listing);
	const isExact = atMost ? sql`(select count(*) < ${atMost} from "~matches")` : sql`true`;
	const statement = sql`(
    with "~matches" as ${compile(selecting(matches, columns))}
    select *, ${isExact} as is_exact
    from (${sql.join(listings, sql` union all `)}) as "~listed") as "~facets"`;
	const fields = {
		facet: sql`facet`.mapWith(Number),
		value: sql`value`,
		label: sql`coalesce(label, value)`,
		count: sql`total`.mapWith(Number),
		isExact: sql`is_exact`
	};
	const rows = await run(matches.table, connect(matches).select(fields).from(statement).orderBy(sql`place`));
	return facets.map((_, index) => rows.filter(({ facet }) => facet === index).map(({ facet: _, ...each }) => each));
}
function sourceOf(facet, { model, database }, index) {
	const [key, ownLabel] = [`key_${index}`, `label_${index}`];
	const values = offeredValues(facet);
	const labels = facet.labels && sql`(${facet.labels})::text`;
	const each = (list) => hasListOfValues(facet) ? sql`lateral (select distinct ${elementsIn(facet, sql.raw(list))} as value) as "~each"` : sql.raw(`lateral (select ${list} as value) as "~each"`);
	const heads = (label, total) => sql.raw(`select value, ${labels ? `min(${label})` : "null::text"} as label, ${total} as total`);
	if (facet.association === void 0) return {
		columns: {
			[key]: values.as(key),
			...labels && { [ownLabel]: labels.as(ownLabel) }
		},
		source: sql`${heads(ownLabel, "count(*)")} from "~matches", ${each(key)} group by value`
	};
	const association = associationNamed(model, facet.association);
	const { targets, ownerKey, ownerColumns } = allTargets(association, database);
	const unlimited = amend(queryOf(targets), {
		...NO_LIMIT,
		lock: void 0
	});
	const names = ownerColumns.map((_, at) => at === 0 ? key : `${key}_${at}`);
	const keys = sql.raw(names.join(", "));
	const held = sql`${subqueryOf(unlimited, [
		...ownerKey,
		values,
		labels ?? sql`null::text`
	])} as "~targets"(${keys}, held, label)`;
	const owners = sql`(select ${keys}, count(*) as weight from "~matches" group by ${keys}) as "~owners"`;
	return {
		columns: Object.fromEntries(names.map((name, at) => [name, sql`${ownerColumns[at]}`.as(name)])),
		source: canRepeat(facet, association, unlimited) ? sql`${heads("label", "sum(weight)")} from (
          select value, min(label) as label, weight from ${owners} join ${held} using (${keys}), ${each("held")}
          group by ${keys}, weight, value) as "~owned" group by value` : sql`${heads("label", "count(*)")}
          from "~matches" join ${held} using (${keys}), ${each("held")} group by value`
	};
}
function elementsIn({ values }, list) {
	return is(values, Column) && isArrayColumn(values) ? sql`unnest(${list})` : elementsOfJson(list);
}
/** The facet's values in their order, each with its `total`, without those that no URL could choose. */
function listingOf({ order = "commonest", limit, offset = 0, keepsChosen, chosen }, index, source) {
	const picked = chosen.map(({ scope }) => scope[1]);
	const text = "to_jsonb(value) #>> '{}'";
	const isPicked = picked.length > 0 ? sql`${sql.raw(text)} in ${picked} desc, ` : void 0;
	const sorted = order === "commonest" ? sql`total desc, ${isPicked} value` : sql.raw(`value ${order}`);
	const kept = keepsChosen ? picked.length : 0;
	const counted = sql`${source} ${sql.raw(`having case when count(*) > 0 then
    length(value::text) between 1 and 200 and value::text = btrim(value::text) end`)}
    order by ${kept > 0 ? isPicked : void 0} ${sorted}
    ${sql.raw(`limit ${limit === void 0 ? "all" : limit + kept} offset ${offset}`)}`;
	return sql`(select ${sql.raw(`${index} as facet, ${text} as value`)}, label, total,
    row_number() over (order by ${sorted}) as place from (${counted}) as "~counted")`;
}
// lib/scopes/filters/scopes-for.ts
/**
* Applies the filters that a query string, or a list of scope arrays, asks for. A filter's body may call
* `unscoped`, but never lifts an enforced default scope. An unknown name is skipped, and a bad argument throws `FilterError`.
* @example await scopesFor(Shirt, "scopes[]=red&scopes[]=blue&scopes[][cheaper_than]=20")
*/
function scopesFor(base, request = []) {
	return alternativesOf(validChoices(base, request), base.filters).reduce(applyAnyOf, base);
}
function checkBase(base) {
	if (!isRelation(base)) fail(`Filters apply to a model or a relation, not ${describe(base)}.`);
}
function validChoices(base, request) {
	checkBase(base);
	const { chosen, problems } = chooseFilters(base, request);
	if (problems.length > 0) throw new FilterError(problems.join(" "));
	return chosen;
}
function applyAnyOf(base, choices) {
	return choices.map(({ filter, args }) => asChosenFilter(() => call(base, filter.scope, args))).reduce((widened, alternative) => call(widened, "or", [alternative]));
}
function call(relation, method, args) {
	return Reflect.apply(Reflect.get(relation, method), relation, args);
}
/**
* The calls that `scopesFor` makes, as source code on the model called `name`, each with the scopes
* that it applies.
* @example stepsFor(Shirt, "scopes[]=red", "Shirt") // [{ call: ".red()", scopes: [["red"]] }]
*/
function stepsFor(base, request, name) {
	const written = ({ filter, args }) => `.${filter.scope}(${args.map(literalOf).join(", ")})`;
	return alternativesOf(validChoices(base, request), base.filters).map((choices) => {
		const [first = "", ...others] = choices.map(written);
		const widened = others.map((other) => `.or(${name}${other})`).join("");
		return {
			call: widened ? `.and(${name}${first}${widened})` : first,
			scopes: choices.map(({ scope }) => scope)
		};
	});
}
function literalOf(value) {
	return typeof value === "bigint" ? `${value}n` : JSON.stringify(value);
}
/**
* The calls that `scopesFor` makes, written as they would be by hand on the model called `name`.
* @example chainFor(Shirt, "scopes[]=red&scopes[]=blue", "Shirt") // [".and(Shirt.red().or(Shirt.blue()))"]
*/
function chainFor(base, request, name) {
	return stepsFor(base, request, name).map(({ call }) => call);
}
// lib/scopes/filters/facet-counts.ts
/** The values of every facet among the rows of `scopesFor(base, request)`. */
async function countFacets(base, request, reading) {
	const chosen = validChoices(base, request);
	const facets = base.filters.filter(isFacet);
	const apart = facets.filter((filter) => isCountedApart(filter.facet) && chosen.some((choice) => choice.filter === filter));
	const groups = [facets.filter((each) => !apart.includes(each)), ...apart.map((each) => [each])];
	const counted = await Promise.all(groups.map((each) => countAmong(base, chosen, each, reading)));
	const found = new Map(counted.flat());
	return byName(facets.map((filter) => [filter, found.get(filter.name) ?? []]));
}
/**
* Any part of one facet's values, with exact counts: for a page that lists them all.
* @example await valuesFor(Shirt, "scopes[]=red", "owned_by", { order: "asc", limit: 100, offset: 200 })
*/
async function valuesFor(base, request, name, listing = {}) {
	const chosen = validChoices(base, request);
	const filter = base.filters.filter(isFacet).find((each) => isCalled(each, name));
	if (!filter) return fail(`No facet is called "${name}" in a URL.`);
	const { order = filter.facet.order, limit, offset = 0 } = listing;
	checkListing({
		order,
		limit
	});
	wholeNumber("The offset", offset, 0);
	const facet = {
		...filter.facet,
		order,
		limit,
		offset
	};
	const [counted] = await countAmong(base, chosen, [{
		...filter,
		facet
	}], {});
	return counted?.[1] ?? [];
}
/** What the database calls a chosen value, read from one row of `base` that has it. */
async function labelFor(base, choice) {
	const having = applyAnyOf(base, [choice]);
	const reading = {
		rewrite: onlyFirst,
		keepsChosen: true
	};
	const [counted] = await countAmong(having, [choice], [choice.filter].filter(isFacet), reading);
	return counted?.[1].find(({ value }) => value === choice.scope[1])?.label;
}
function isFacet(filter) {
	return filter.facet !== void 0;
}
async function countAmong(base, chosen, filters, { rewrite = (same) => same, atMost, keepsChosen }) {
	if (filters.length === 0) return [];
	const apart = filters.filter(({ facet }) => isCountedApart(facet)).map(({ name }) => name);
	const matches = rewrite(amend(queryOf(stateOf(scopesFor(base, chosen.map(({ scope }) => scope).filter(([name]) => !apart.includes(name))))), {
		...NO_LIMIT,
		order: [],
		lock: void 0
	}));
	const requests = filters.map(({ name, facet }) => ({
		...facet,
		keepsChosen: keepsChosen && isCountedApart(facet),
		chosen: chosen.filter(({ filter }) => filter.name === name)
	}));
	const { grouping } = dialectOf(matches.table);
	const found = await (grouping ? groupEach(grouping, requests, matches, atMost) : countTogether(requests, matches, atMost));
	return filters.map(({ name, facet: { fixedLabels } }, index) => [name, (found[index] ?? []).map((each) => ({
		...each,
		label: fixedLabels?.get(each.value) ?? each.label
	}))]);
}
// lib/scopes/filters/strategy.ts
/** The key under which a relation has its model's strategy. */
const STRATEGY = Symbol("strategy");
function strategyOf(relation) {
	return relation[STRATEGY];
}
// lib/scopes/filters/counts-for.ts
/**
* The total of `scopesFor(base, request)`, and the number beside each checkbox. On a large table, name
* the `page` that will be loaded next, to get a hint for it.
* @example const { total, boxes } = await countsFor(Shirt, "scopes[]=red")
*/
async function countsFor(base, request = [], page) {
	checkBase(base);
	if (page) readPageRequest(queryOf(stateOf(scopesFor(base, request))), page);
	return strategyOf(base).count(base, request, page?.size);
}
/**
* The values of each facet among the rows of `scopesFor(base, request)`, with their counts.
* @example const { owned_by } = await facetsFor(Shirt, "scopes[]=red")
*/
async function facetsFor(base, request = [], options = {}) {
	checkBase(base);
	if (options.newest !== void 0) wholeNumber("newest", options.newest, 1);
	return countFacets(base, request, strategyOf(base).readFacets(options));
}
// lib/scopes/filters/counts.ts
const countExactly = async (rows, subsets) => {
	const isCommon = (condition) => subsets.every((subset) => subset.some((each) => isSameCondition(each, condition)));
	const narrowed = within(rows, subsets[0]?.filter(isCommon) ?? []);
	const counts = subsets.map((subset) => {
		const rest = subset.filter((condition) => !isCommon(condition));
		return rest.length > 0 ? dialectOf(rows.table).countWhere(allOf(rest)) : sql`count(*)`;
	});
	const select = Object.fromEntries(counts.entries());
	const [row = {}] = await run(rows.table, compile(amend(narrowed, { select })));
	return Object.values(row).map((value) => exactly(Number(value)));
};
function exactly(value) {
	return {
		value,
		isExact: true
	};
}
/** The total of `scopesFor(base, request)`, and the number beside each checkbox. */
async function countFilters(base, request, counter = countExactly) {
	const chosen = validChoices(base, request);
	const boxes = base.filters.filter(({ control }) => control === "checkbox");
	const counts = await countEach(base, [...boxes.map((box) => withOnly(box, chosen)), chosen].map((each) => alternativesOf(each, base.filters)), counter);
	return {
		total: counts.at(-1),
		boxes: byName(boxes.map((box, index) => [box, counts[index]]))
	};
}
/** `chosen`, with `box` as the one ticked box of its group. */
function withOnly(box, chosen) {
	const isRival = (choice) => isBox(choice) && choice.filter.group === box.group;
	return [...chosen.filter((choice) => !isRival(choice)), choiceOf(box)];
}
function isBox(choice) {
	return choice?.filter.control === "checkbox";
}
/** @param requests They differ only in their checkboxes. */
async function countEach(base, requests, counter) {
	const replay = new Replay(stateOf(base).database);
	const queryWith = (start, choices) => queryOf(stateOf(choices.reduce(applyAnyOf, start)), replay);
	const shared = (requests.at(-1) ?? []).filter(([choice]) => !isBox(choice)).reduce(applyAnyOf, base);
	const rows = queryWith(shared, []);
	const subsets = requests.map((request) => subsetOf(rows, queryWith(shared, request.filter(([choice]) => isBox(choice)))));
	if (subsets.every((subset) => subset !== void 0)) return counter(amend(rows, {
		order: [],
		lock: void 0
	}), subsets);
	const counts = [];
	for (const request of requests) {
		const query = amend(queryWith(base, request), { lock: void 0 });
		if (!isPlain(query)) counts.push(exactly(await countRows(query)));
		else counts.push(...await counter(amend(query, { order: [] }), [[]]));
	}
	return counts;
}
/** What `narrowed` adds to `rows`, if it does no more than add conditions. */
function subsetOf(rows, narrowed) {
	const [before, after] = [rows.options, narrowed.options];
	if (!(isPlain(rows) && isPlain(narrowed) && before.where.every((condition) => after.where.includes(condition)) && before.joins.length === after.joins.length && before.joins.every((join) => after.joins.includes(join)))) return void 0;
	if (after.none) return [NO_ROW];
	return after.where.filter((condition) => !before.where.includes(condition));
}
/** Whether each row that meets the conditions is one row of the result. */
function isPlain({ options }) {
	return !isLimited(options) && !combinesRows(options);
}
// lib/scopes/filters/controls.ts
function controlsFor(form) {
	const sets = /* @__PURE__ */ new Map();
	for (const filter of form.filters) {
		const key = filter.group ?? filter.range?.name ?? filter;
		const others = sets.get(key);
		sets.set(key, others ? [...others, filter] : [filter]);
	}
	return {
		controls: [...sets.values()].flatMap((members) => controlOf(members, form) ?? []),
		hiddenFields: [...unshownChoices(form), ...form.address.others],
		chips: form.chosen.map((choice) => chipOf(choice, form))
	};
}
function controlOf(members, form) {
	const [filter] = members;
	const { group, range, sort, facet, control } = filter;
	if (group) return groupControl(members, form);
	if (sort) return sortControl(filter, form);
	if (range) {
		const inputs = members.map((end) => inputControl(end, form));
		return {
			...headOf(range.name, range.label, members, form),
			type: "range",
			inputs
		};
	}
	if (control !== "link") return inputControl(filter, form);
	return facet && facetControl(filter, facet, form);
}
function headOf(name, label, members, { address, chosen, translate }) {
	const others = chosen.filter(({ filter }) => !members.includes(filter));
	return {
		name,
		label: translate(label),
		clear: address.linkTo(others)
	};
}
function inputControl(filter, form) {
	const type = filter.control;
	const applied = choicesOf([filter], form)[0]?.scope[1];
	const asked = form.address.scopes.find(([name, text]) => isCalled(filter, name) && text)?.[1];
	const refused = asked !== void 0 && fits(type, asked) ? asked : "";
	return {
		...headOf(filter.scope, filter.label, [filter], form),
		type,
		field: form.address.fieldOf(filter, "")[0],
		value: applied !== void 0 && fits(type, applied) ? applied : refused,
		isInvalid: applied === void 0 && asked !== void 0,
		maxLength: 200
	};
}
function fits(type, text) {
	if (type === "number") return /^-?\d*\.?\d+(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(+text);
	if (type === "date") return text >= "0001" && new Date(text).toJSON()?.slice(0, 10) === text;
	return !/[\0\r\n]/.test(text);
}
function groupControl(members, form) {
	const [first] = members;
	const head = headOf(camelCase(groupKeyOf(first) ?? "") || first.scope, first.group?.label ?? "", members, form);
	const offers = members.map((filter) => ({
		label: form.translate(filter.label),
		choice: choiceOf(filter),
		count: filter.control === "checkbox" ? form.counted.counts[filter.scope] : void 0
	}));
	if (first.control === "checkbox") return choiceControl(head, "checkbox", members, offers, form);
	const [field] = form.address.fieldOf(first);
	const owner = form.filters.find((each) => each.control === "radio" && form.address.fieldOf(each)[0] === field);
	const byDefault = offers.find(({ choice }) => choice.filter.isDefault);
	return choiceControl(head, owner === first ? "radio" : "select", members, withBlank(offers, byDefault, members, form), form);
}
function sortControl(filter, form) {
	const { options = [], byDefault } = filter.sort ?? {};
	const offers = options.map(({ value, label }) => ({
		label: form.translate(label),
		choice: choiceOf(filter, value)
	}));
	const usual = offers.find(({ choice }) => choice.scope[1] === byDefault);
	return choiceControl(headOf(filter.scope, filter.label, [filter], form), "select", [filter], withBlank(offers, usual, [filter], form), form);
}
/** Gives a list of sorts the option that names none, so that what applies anyway stays out of the address. */
function withBlank(offers, byDefault, members, form) {
	const isRanked = form.chosen.some(({ filter }) => filter.rank);
	if (isRanked || !byDefault) return [{ label: form.translate(isRanked ? "Best match" : "Default") }, ...offers];
	if (choicesOf(members, form).length > 1) return [...offers];
	return offers.map((offer) => offer === byDefault ? { label: offer.label } : offer);
}
function facetControl(filter, facet, form) {
	const { facets, unlisted, hasEveryValue } = form.counted;
	const found = facets[filter.scope] ?? [];
	const own = choicesOf([filter], form);
	const allValues = own.length === 0 || isCountedApart(facet) ? facet.allValues : void 0;
	const offers = [.../* @__PURE__ */ new Set([...allValues ?? found.map(({ value }) => value).filter((each) => canChoose(filter, each)), ...own.map(({ scope }) => scope[1] ?? "")])].map((value) => {
		const choice = own.find(({ scope }) => scope[1] === value) ?? choiceOf(filter, value);
		const listed = found.find((each) => each.value === value);
		const ifUnlisted = unlisted.get(choice) ?? (hasEveryValue ? exactly(0) : void 0);
		const count = listed ? listed.isExact ? exactly(listed.count) : void 0 : ifUnlisted;
		return {
			label: valueLabelOf(choice, form),
			choice,
			count
		};
	});
	const head = headOf(filter.scope, filter.label, [filter], form);
	if (!facet.replaces) return choiceControl(head, "checkbox", [filter], offers, form);
	const any = { label: form.translate(facet.allValues ? "Any" : `Any ${filter.label.toLowerCase()}`) };
	return choiceControl(head, "radio", [filter], [any, ...offers], form);
}
/** Whether the value would come back from a form unchanged, and pass the filter's own check. */
function canChoose(filter, value) {
	return value === value.trim() && fits("text", value) && "value" in readArgument(filter, value);
}
function choiceControl(head, type, members, offers, form) {
	const { address, chosen } = form;
	const own = choicesOf(members, form);
	const shown = type === "checkbox" ? own : own.slice(0, 1);
	const isOffered = ({ choice }) => shown.some((each) => isSame(each, choice));
	const options = offers.map((offer) => {
		const { label, choice, count = null } = offer;
		const isChosen = choice ? isOffered(offer) : !offers.some(isOffered);
		const kept = chosen.filter((each) => type === "checkbox" ? !isSame(each, choice) : !own.includes(each));
		const adds = choice && !(type === "checkbox" && isChosen);
		return {
			value: choice ? address.fieldOf(choice.filter, choice.scope[1])[1] : "",
			label,
			count,
			isChosen,
			link: address.linkTo(adds ? [...kept, choice] : kept)
		};
	});
	return {
		...head,
		type,
		field: address.fieldOf(members[0], members[0].group ? void 0 : "")[0],
		options
	};
}
function choicesOf(members, { chosen }) {
	return chosen.filter(({ filter }) => members.includes(filter));
}
function isSame(one, other) {
	return one.filter === other?.filter && textOf(one) === textOf(other);
}
/** A sort's key has two spellings, and its checked argument has the declared one. */
function textOf({ filter, scope, args }) {
	return filter.sort ? String(args[0]) : scope[1];
}
/** The choices that no control shows: those that only links set, and a second sort or second value. */
function unshownChoices({ address, chosen }) {
	const controlOf = ({ filter }) => filter.group ?? filter;
	return chosen.filter((choice) => {
		const { control, facet, sort } = choice.filter;
		if (control === "checkbox" || facet && control === "link") return false;
		if (control === "link" && !sort || !fits(control, choice.scope[1] ?? "")) return true;
		return chosen.find((each) => controlOf(each) === controlOf(choice)) !== choice;
	}).map(({ filter, scope }) => address.fieldOf(filter, scope[1]));
}
function chipOf(choice, form) {
	const { filter, scope } = choice;
	const label = form.translate(filter.label);
	return {
		label: scope[1] === void 0 ? label : `${label}: ${valueLabelOf(choice, form)}`,
		scope,
		link: form.address.linkTo(form.chosen.filter((each) => each !== choice))
	};
}
/** A label from the database comes only from the rows of the list's chain, so that it reveals no others. */
function valueLabelOf(choice, { counted, translate }) {
	const { scope, facet, sort } = choice.filter;
	const text = textOf(choice) ?? "";
	const declared = facet?.fixedLabels?.get(text) ?? sort?.options.find(({ value }) => value === text)?.label;
	if (declared !== void 0) return translate(declared);
	return (facet && counted.facets[scope]?.find(({ value }) => value === text))?.label ?? counted.labels.get(choice) ?? text;
}
// lib/scopes/filters/list-counts.ts
async function countList(base, chosen, plan) {
	const scopes = chosen.map(({ scope }) => scope);
	const hasValues = plan.counts?.total.value !== 0 || chosen.some(isApart);
	const [found, { total, boxes }] = await Promise.all([hasValues ? countFacets(base, scopes, {
		...plan.facets,
		keepsChosen: true
	}) : void 0, plan.counts ?? countFilters(base, scopes)]);
	const valuesOf = ({ name }) => found?.[name] ?? [];
	const unlisted = /* @__PURE__ */ new Map();
	const labels = /* @__PURE__ */ new Map();
	for (const choice of chosen) {
		const { filter, scope } = choice;
		if (!filter.facet || valuesOf(filter).some(({ value }) => value === scope[1])) continue;
		if (filter.facet.labels) labels.set(choice, await labelFor(base, choice));
		const alone = chosen.filter((each) => each === choice || each.filter !== filter);
		if (!isApart(choice) || alone.length === chosen.length) unlisted.set(choice, total);
		else if (plan.readsAll) unlisted.set(choice, await totalOf(base, alone));
	}
	const byScope = (read) => Object.fromEntries(base.filters.map((filter) => [filter.scope, read(filter)]).filter(([, value]) => value));
	return {
		total,
		counts: byScope((filter) => filter.control === "checkbox" ? boxes[filter.name] : void 0),
		facets: byScope((filter) => filter.facet && valuesOf(filter)),
		hasEveryValue: plan.readsAll,
		unlisted,
		labels
	};
}
function isApart({ filter: { facet } }) {
	return facet !== void 0 && isCountedApart(facet);
}
async function totalOf(base, chosen) {
	return exactly(await countRows(queryOf(stateOf(scopesFor(base, chosen.map(({ scope }) => scope))))));
}
// lib/scopes/filters/sort-filter.ts
function sortFilter(columns, { label, labels = {}, default: byDefault } = {}) {
	const sorts = entriesOf("sortFilter", columns).flatMap(([key, by]) => {
		if (!isSQLWrapper(by)) fail(`sortFilter: "${key}" must be a column or SQL.`);
		const expression = is(by, Column) ? by : sql`(${by})`;
		return ["asc", "desc"].map((direction) => {
			const value = direction === "asc" ? key : `-${key}`;
			return {
				value,
				label: labels[value] ?? `${sentenceCase(key)}, ${direction}ending`,
				term: orderTerm(expression, direction)
			};
		});
	});
	const values = sorts.map(({ value }) => value);
	const termFor = (value) => sorts.find((sort) => sort.value === value)?.term ?? fail(`The sort must be one of ${values.join(", ")}, not ${describe(value)}.`);
	if (byDefault !== void 0) termFor(byDefault);
	const parse = (text) => parseOneOf(values)(values.includes(text) ? text : values.find((each) => inAddress(each) === text) ?? text);
	return {
		scope: "sort",
		options: {
			label,
			control: "link"
		},
		extras: {
			parse,
			sort: {
				options: sorts.map(({ value, label }) => ({
					value,
					label
				})),
				byDefault
			}
		},
		body: (rows, value) => sortedFirstBy(rows, termFor(value))
	};
}
function inAddress(value) {
	return value.replace(/[^-].*/, snakeCase);
}
/** Sorts by `term` ahead of the chain's own order, and after the terms that were added in this way. */
function sortedFirstBy(rows, term) {
	const state = stateOf(rows);
	const sorted = withStep(state, (options) => {
		const order = appendTerms(options.order.filter(({ isLeading, origin }) => isLeading && !origin), [{
			...term,
			isLeading: true
		}, ...options.order]);
		return {
			...options,
			order
		};
	});
	return state.model.relation(sorted);
}
// lib/scopes/filters/list-page.ts
const LAST_PAGE = 1e6;
const PAGES_ON_EACH_SIDE = 2;
/** `base` with the best matches first, if a chosen filter ranks them and no sort is chosen. */
function rankingOf(base, chosen, { readsAll }) {
	const ranker = chosen.find(({ filter }) => filter.rank)?.filter;
	const isSorted = chosen.some(({ filter }) => filter.control === "radio" || filter.sort);
	if (!ranker?.rank || isSorted) return {
		start: base,
		ranking: null
	};
	if (!readsAll) return {
		start: base,
		ranking: "skipped"
	};
	const rank = ranker.rank(chosen.flatMap(({ filter, args }) => filter === ranker ? args : []));
	return {
		start: sortedFirstBy(base, orderTerm(sql`${rank}`, "desc")),
		ranking: "applied"
	};
}
/** If the address names no page that exists or could exist, this gives the first, and says why. */
async function loadListPage(matches, request) {
	const query = queryOf(stateOf(matches));
	const load = request.paging === "cursor" ? byCursor : byNumber;
	try {
		return {
			...await load(query, request, request.address.page),
			problems: []
		};
	} catch (error) {
		if (!(error instanceof FilterError)) throw error;
		return {
			...await load(query, request, new URLSearchParams()),
			problems: [error.message]
		};
	}
}
function rewriteFor({ plan, ranking }) {
	if (plan.counts?.total.value === 0) return (query) => amend(query, { none: true });
	return ranking === "applied" ? void 0 : plan.page;
}
async function byCursor(query, request, wanted) {
	const { address, chosen, size } = request;
	const [after, before] = [wanted.get("after"), wanted.get("before")];
	const { rows, next, previous } = await loadPage(query, {
		size,
		after,
		before
	}, rewriteFor(request));
	const isFirst = !(after || before) || rows.length > 0 && !previous;
	const links = {
		next: next && address.linkTo(chosen, ["after", next]),
		previous: previous && address.linkTo(chosen, ["before", previous]),
		first: isFirst ? null : address.linkTo(chosen),
		clear: address.linkTo([]),
		pages: []
	};
	return {
		rows,
		linksFor: () => links
	};
}
async function byNumber(query, request, wanted) {
	const { address, chosen, size } = request;
	const number = pageNumberIn(wanted);
	const { rows, hasMore } = await loadNumberedPage(query, {
		size,
		number
	}, rewriteFor(request));
	const linkTo = (page) => page > 1 ? address.linkTo(chosen, ["page", String(page)]) : address.linkTo(chosen);
	function linksFor(total) {
		const reached = rows.length > 0 ? number + Number(hasMore) : 1;
		const last = Math.max(Math.ceil(total.value / size), reached);
		const start = Math.min(number, last) - PAGES_ON_EACH_SIDE;
		const nearby = Array.from({ length: 5 }, (_, index) => start + index);
		const pages = /* @__PURE__ */ new Set([
			1,
			...nearby.filter((page) => page > 1 && page < last),
			last
		]);
		return {
			next: hasMore ? linkTo(number + 1) : null,
			previous: number > 1 ? linkTo(Math.min(number - 1, last)) : null,
			first: number > 1 ? linkTo(1) : null,
			clear: address.linkTo([]),
			pages: [...pages].map((page) => ({
				number: page,
				link: linkTo(page),
				isCurrent: page === number
			}))
		};
	}
	return {
		rows,
		linksFor
	};
}
function pageNumberIn(wanted) {
	const text = wanted.get("page")?.trim() || "1";
	if (/^\d+$/.test(text) && +text >= 1 && +text <= LAST_PAGE) return Number(text);
	throw new FilterError(`The page must be a whole number from 1 to ${LAST_PAGE}.`);
}
// lib/scopes/filters/refused-values.ts
/**
* Runs `load`. A value can pass its schema and still be one that the database cannot read, such as a
* number past a column's range in raw SQL. Each argument is then tried alone, and `load` runs again
* with those that fail among the problems. If none is to blame, the error stands.
*/
async function withoutRefusedValues(base, choices, translate, load) {
	try {
		return await load(choices);
	} catch (error) {
		if (faultIn(base.table, error) === "limit" && choices.chosen.length > 0) {
			const problem = translate("There are more filters than the database can apply at once.");
			return load({
				...choices,
				chosen: [],
				problems: [...choices.problems, problem]
			});
		}
		if (!isDataError(base.table, error) || await isRefused(base)) throw error;
		const refused = [];
		for (const choice of choices.chosen.filter(({ args }) => args.length > 0)) if (await isRefused(applyAnyOf(base, [choice]))) refused.push(choice);
		if (refused.length === 0) throw error;
		const problems = refused.map(({ filter }) => problemWith(filter, "is not valid", translate));
		return load({
			...choices,
			chosen: choices.chosen.filter((choice) => !refused.includes(choice)),
			problems: [...choices.problems, ...problems]
		});
	}
}
function isRefused(rows) {
	return hasRows(queryOf(stateOf(rows))).then(() => false, (error) => isDataError(rows.table, error));
}
// lib/scopes/filters/list-for.ts
async function listFor(base, params = "", options = {}) {
	checkBase(base);
	const { size = 20, paging = "cursor", translate = String } = options;
	wholeNumber("The page size", size, 1);
	const address = readAddress(base, params, options);
	return withoutRefusedValues(base, chooseFilters(base, address.scopes, translate), translate, async ({ chosen, problems, ignored }) => {
		const scopes = chosen.map(({ scope }) => scope);
		const plan = await strategyOf(base).plan(base, scopes, size);
		const { start, ranking } = rankingOf(base, chosen, plan);
		const matches = scopesFor(start, scopes);
		const [counted, page] = await Promise.all([countList(base, chosen, plan), loadListPage(matches, {
			address,
			chosen,
			size,
			paging,
			plan,
			ranking
		})]);
		const { total, counts, facets } = counted;
		return {
			rows: page.rows,
			total,
			...controlsFor({
				filters: base.filters,
				address,
				chosen,
				counted,
				translate
			}),
			links: page.linksFor(total),
			problems: [...problems, ...page.problems.map((each) => translate(each))],
			ignored,
			scopes,
			counts,
			facets,
			ranking
		};
	});
}
// lib/scopes/large-tables/lookup.ts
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
/**
* Replaces each lookup with its `byRow` form, or with its `byIndex` form if its position among the
* lookups is in `indexed`.
*/
function withLookups(conditions, indexed = []) {
	const lookups = conditions.filter(isLookup);
	return rewritten(conditions, ({ byIndex, byRow }, condition) => indexed.includes(lookups.indexOf(condition)) ? byIndex : byRow);
}
/**
* The same conditions, with each lookup by row and inside `coalesce`, which PostgreSQL assumes to hold
* for half of the rows. Its own estimate can be a hundred times too low, and it would then find and
* sort every match where scanning the sort index fills a page sooner.
*/
function withCommonLookups(conditions) {
	return rewritten(conditions, ({ byRow }) => sql`coalesce(${byRow})`);
}
function rewritten(conditions, formOf) {
	return conditions.map((condition) => isLookup(condition) ? {
		kind: "sql",
		sql: formOf(condition.sql.forms, condition)
	} : condition);
}
// lib/scopes/families.ts
/** One scope for each member of the family, whose body is given that member's value. */
function scopesOfFamily(family, body) {
	const source = family?.enumValues ?? family;
	return (Array.isArray(source) ? source.map((value) => [String(value), value]) : entriesOf("A family of scopes", source)).map(([name, value]) => ({
		scope: camelCase(name),
		source: name,
		body: (relation) => body(relation, value)
	}));
}
// lib/scopes/filters/range-filter.ts
const IN_UTC = daysIn("UTC");
/** The filters `NAMEFrom` and `NAMETo`. */
function rangeFilters(name, column, { label = sentenceCase(name), timeZone = "UTC" } = {}) {
	const kind = is(column, Column) ? kindOfRange(column) : void 0;
	if (kind !== "number" && kind !== "date" && kind !== "timestamp") fail(`The range "${name}" needs a column of numbers, dates or timestamps.`);
	const key = keyOf(tableOf(column), column);
	const startOf = daysIn(kind === "timestamp" ? timeZone : "UTC");
	function within(isLower, value) {
		if (kind === "number") return { [key]: range(isLower ? { gte: value } : { lte: value }) };
		if (typeof value !== "string" || !isDay(value)) fail(`The range "${name}" takes a day such as "2024-05-01", not ${describe(value)}.`);
		const time = startOf(value, isLower ? 0 : 1);
		const comparison = isLower ? "gte" : "lt";
		const day = IN_UTC(value, isLower ? 0 : 1).toISOString().slice(0, 10);
		const bound = column.dataType.startsWith("string") ? dialectOf(tableOf(column)).compareTextTime(column, comparison, time, day) : time;
		return is(bound, SQL) ? bound : { [key]: range({ [comparison]: bound }) };
	}
	const parse = kind === "number" ? parseNumberFor(column) : parseDay;
	return ["From", "To"].map((end) => ({
		scope: name + end,
		options: {
			label: `${label} ${end.toLowerCase()}`,
			control: kind === "number" ? "number" : "date"
		},
		extras: {
			parse,
			range: {
				name,
				label
			}
		},
		body: (rows, value) => rows.where(within(end === "From", value))
	}));
}
function kindOfRange(column) {
	if (isArrayColumn(column)) return void 0;
	if (isCustomNumber(column)) return "number";
	return mayHoldDatesAsText(column) ? "timestamp" : kindOf(column);
}
// lib/scopes/filters/text-filter.ts
function textFilter(scope, given, { label } = {}) {
	const columns = [given].flat();
	if (columns.length === 0 || !columns.every(isSQLWrapper)) fail(`The text filter "${scope}" needs a list of columns, not ${describe(given)}.`);
	function body(rows, text) {
		if (typeof text !== "string") fail(`"${scope}" takes a text, not ${describe(text)}.`);
		if (text === "") return rows;
		if (text.includes("\0")) return rows.none();
		const tests = columns.map((column) => dialectOf(rows.table).contains(sql`${column}`, text));
		return rows.where(sql.join(tests, sql` or `));
	}
	return {
		scope,
		options: {
			label,
			control: "search"
		},
		extras: { parse: parseText },
		body
	};
}
// lib/scopes/large-tables/bounds.ts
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
* The lower or upper bound that `conditions` put on `column`, if there is one. PostgreSQL cannot derive
* such a bound from an OR, so it needs the bound spelled out to end an index scan early.
*/
function boundOf(column, side, conditions) {
	const { kinds, tightest, loosest } = SIDES[side];
	return extreme(tightest, conditions.map((condition) => {
		if (condition.kind === "any") {
			const ofBranches = condition.branches.map((branch) => boundOf(column, side, branch));
			return ofBranches.includes(void 0) ? void 0 : extreme(loosest, ofBranches);
		}
		if (!("value" in condition && isSameColumn(condition.column, column))) return void 0;
		if (!kinds.includes(condition.kind) || !canHold(column, condition.value)) return void 0;
		return sql`${sql.param(condition.value, column)}::${sql.raw(column.getSQLType())}`;
	}));
}
function extreme(name, values) {
	const given = values.filter((value) => value !== void 0);
	return given.length > 1 ? sql`${sql.raw(name)}(${sql.join(given, sql`, `)})` : given[0];
}
// lib/scopes/filters/subsets.ts
/**
* Reads `rows` once, and counts each subset of them.
* @param around Lets the caller put the rows' subquery into a larger FROM clause.
*/
async function countSubsets(rows, subsets, around = (source) => source) {
	const flags = subsets.map((subset, index) => [index, allOf(subset).as(`in_${index}`)]);
	const select = {
		isRow: sql`true`.as("is_row"),
		...Object.fromEntries(flags)
	};
	const counts = subsets.map((_, index) => sql.raw(`count(*) filter (where in_${index})`));
	const source = around(sql`${compile(amend(rows, { select }))} as scoped`);
	const [rowsRead = 0, ...values] = await selectNumbers(rows, [sql`count(is_row)`, ...counts], source);
	return {
		rowsRead,
		values
	};
}
async function selectNumbers(query, values, source) {
	const fields = Object.fromEntries(values.map((value, index) => [index, sql`${value}`]));
	const [row = {}] = await run(query.table, connect(query).select(fields).from(source));
	return Object.values(row).map(Number);
}
// lib/scopes/large-tables/rollup.ts
/** Whether the rollup stands for every row that meets `where`. */
function standsFor({ only = [] }, where) {
	return only.every(([column, value]) => where.some((condition) => isSameCondition(condition, {
		kind: "equals",
		column,
		value
	})));
}
/** Whether the rollup can answer all of `conditions` exactly. */
function covers({ by, along, only = [] }, conditions) {
	const columns = [...by, ...only.map(([column]) => column)];
	return leavesOf(conditions).every((leaf) => {
		if ("value" in leaf && isSameColumn(leaf.column, along)) return canHold(along, leaf.value);
		return ("value" in leaf || "values" in leaf) && columns.some((each) => isSameColumn(each, leaf.column));
	});
}
/**
* The column to scan for the newest matches: the `correlated` column if a condition tests it, or else
* `along`.
*/
function scanColumnFor({ along, correlated }, conditions) {
	return correlated && conditions.some((each) => isOnAnyOf([correlated.column], each)) ? correlated.column : along;
}
/** The rollup's rows, divided at each value with which `conditions` compare `along`. */
function rollupRows(rollup, conditions) {
	const { along } = rollup;
	const values = leavesOf(conditions).flatMap((leaf) => "value" in leaf && isSameColumn(leaf.column, along) ? [leaf.value] : []);
	const bounds = [...new Map(values.map((value) => [value instanceof Date ? +value : value, value])).values()].map((value) => sql.param(value, along));
	return rollup.rows(sql`array[${sql.join(bounds, sql`, `)}]::${sql.raw(along.getSQLType())}[]`);
}
/** Gives other rows the table's name, so that the table's conditions can be tested on them. */
function inPlaceOfTable({ table }, rows) {
	return sql`${rows} as ${sql.identifier(getTableName(table))}`;
}
/** Counts subsets of a query's rows from weighted rows that stand for them: a rollup or a sample. */
function sumWeights(query, weighted, subsets) {
	return selectNumbers(query, subsets.map((subset) => sql`sum(weight) filter (where ${allOf(subset)})`), sql`${inPlaceOfTable(query, weighted)} where ${conditionOf(query) ?? sql`true`}`);
}
// lib/scopes/large-tables/hints.ts
/**
* How many times the cap a date range may match and still be sorted directly, if the page is sorted by
* the rollup's `correlated` column. Such rows lie close together, so sorting them is cheaper.
*/
const CAPS_TO_SORT_IF_CORRELATED = 12;
function hintFor({ cap, rollup }, listed, pageSize, total, plan) {
	const { where } = listed.options;
	if (!where.some(isLookup)) return rollup && isSmallPeriod(rollup, listed, total, cap) ? { isFew: true } : {};
	if (!plan) return void 0;
	if (!total.isExact || total.value ** 2 > pageSize * plan.tableSize) return { isMany: true };
	return {
		isFew: true,
		indexed: plan.indexed
	};
}
/**
* Whether the list is a date range with so few matches that they should be sorted directly. PostgreSQL
* assumes that a range's rows are spread evenly through any other sort index. If they are not, it can
* scan most of that index to find them.
*/
function isSmallPeriod(rollup, listed, total, cap) {
	const { where } = listed.options;
	if (!(covers(rollup, where) && where.some((each) => isOnAnyOf([rollup.along], each))) || !total.isExact || isSortedBy(listed, rollup.along)) return false;
	const isCorrelated = isSortedBy(listed, rollup.correlated?.column);
	return total.value <= cap * (isCorrelated ? CAPS_TO_SORT_IF_CORRELATED : 1);
}
function isSortedBy({ options }, column) {
	const by = options.order[0]?.by;
	return is(by, PgColumn) && isSameColumn(by, column);
}
/** The query of a page, written for the plan that the request asks for. */
function followingHint(query, { hint, isFew }, rollup) {
	const { where, order } = query.options;
	const conditions = !hint ? where : hint.isMany ? withCommonLookups(where) : withLookups(where, hint.indexed);
	if ((isFew || hint?.isFew) && !combinesRows(query.options)) return amend(query, {
		where: conditions,
		order: order.map((term) => ({
			...term,
			by: sql`coalesce(${term.by})`
		}))
	});
	const start = hint && rollup && startOfScan(rollup, query);
	return amend(query, { where: start ? [...conditions, rawCondition(start)] : conditions });
}
/**
* A redundant bound on the rollup's `correlated` column, derived from the date range. It excludes no
* match, but lets an index scan on that column start near the first match.
*/
function startOfScan({ along, correlated }, query) {
	if (!correlated || !isSortedBy(query, correlated.column)) return void 0;
	const { where, order } = query.options;
	const [from, to] = [boundOf(along, "lower", where), boundOf(along, "upper", where)];
	return order[0]?.direction === "asc" ? from && correlated.atLeast({
		from,
		to
	}) : to && correlated.atMost({
		from,
		to
	});
}
// lib/scopes/large-tables/capped-counts.ts
/**
* One query for each subset, limited to cap + 1 rows. Subsets overlap, so the rows of a narrow one
* often show that wider ones are over the cap too, and save their queries.
*/
async function countEachToCap(rows, subsets, cap) {
	const found = /* @__PURE__ */ new Map();
	for (const subset of subsets.toSorted((one, other) => other.length - one.length)) {
		if (found.has(subset)) continue;
		const others = subsets.filter((each) => each !== subset && !found.has(each));
		const { values, rowsRead } = await countSubsets(amend(within(rows, subset), { limit: cap + 1 }), others);
		found.set(subset, rowsRead);
		for (const [index, other] of others.entries()) if ((values[index] ?? 0) > cap) found.set(other, cap + 1);
	}
	return subsets.map((subset) => found.get(subset) ?? 0);
}
/** The scan for `countNewestToCap`, if every subset selects the newest rows of some groups. */
function newestFirstScan(rollup, subsets) {
	const { by, along } = rollup;
	const conditions = subsets.flat();
	const hasGroups = by.length > 0 && [...by, along].every(({ notNull }) => notNull);
	const hasOnlyLowerBounds = leavesOf(conditions).filter((leaf) => isOnAnyOf([along], leaf)).every(({ kind }) => kind === "gt" || kind === "gte");
	if (!hasGroups || !hasOnlyLowerBounds || !covers(rollup, conditions)) return void 0;
	return {
		rollup,
		oldest: oldestNeeded(rollup, subsets)
	};
}
/** For each group, the earliest lower bound among the subsets that can hold its rows. */
function oldestNeeded({ by, along }, subsets) {
	const bounds = [];
	for (const subset of subsets) {
		const bound = boundOf(along, "lower", subset);
		if (!bound) return void 0;
		const onGroup = subset.filter((condition) => isOnAnyOf(by, condition));
		bounds.push(sql`case when ${allOf(onGroup)} then ${bound} end`);
	}
	return sql`least(${sql.join(bounds, sql`, `)})`;
}
/**
* One query for all subsets. Suppose that the groups are statuses, and that date filters have only lower
* bounds. Each subset then selects the newest rows of some statuses. Reading the newest cap + 1 rows
* of each status therefore gives every count exactly, or proves that it is over the cap.
*/
async function countNewestToCap(rows, subsets, cap, { rollup, oldest }) {
	const { by, along } = rollup;
	const keys = by.map((column, index) => ({
		column,
		alias: sql.identifier(`~key${index}`)
	}));
	const groups = sql`(
    select ${sql.join(keys.map(({ column, alias }) => sql`${column} as ${alias}`), sql`, `)},
      ${oldest ?? sql`null`} as "~oldest"
    from ${inPlaceOfTable(rows, rollupRows(rollup, []))}
    group by ${sql.join([...by], sql`, `)}) as "~groups"`;
	const { values } = await countSubsets(amend(within(rows, [...keys.map(({ column, alias }) => sql`${column} = ${alias}`), ...oldest ? [sql`${along} >= "~oldest"`] : []].map(rawCondition)), {
		order: [orderTerm(along, "desc")],
		limit: cap + 1
	}), subsets, (each) => sql`${groups}, lateral ${each}`);
	return values;
}
// lib/scopes/large-tables/sampling.ts
/**
* With one condition, reading every match is quicker than stopping at the cap, up to this many times
* the cap. Do not set it much lower. A sample has only a few rows of a rare value, so by chance that
* value could look common, and a scan would then read much of the table before it reached the cap.
*/
const FEW = 15;
/**
* Replaces `FEW` if a lookup has `isSlowByRow`, because stopping at the cap tests many rows for each
* match.
*/
const FEW_IF_SLOW = 40;
/** Reading a row takes about as long as gathering this many entries from a GIN index. */
const GIN_ENTRIES_PER_ROW = 4;
/** Reading a row takes about as long as testing this many entries in an index-only scan. */
const SCANNED_ENTRIES_PER_ROW = 16;
/** @param scan How capped counts would be made, if by one scan. */
async function planFromSample(sample, rows, cap, scan) {
	const { where } = rows.options;
	const lookups = where.filter(isLookup);
	const others = where.filter((condition) => !isLookup(condition));
	const parts = lookups.length > 0 ? [...lookups.map((each) => [each]), others] : [];
	const inScan = scan?.oldest ? [...others, rawCondition(sql`${scan.rollup.along} >= ${scan.oldest}`)] : others;
	const [tableSize = 0, scanned = 0, matches = 0, ...sizes] = await sumWeights(amend(rows, { where: [] }), sample, [
		[],
		inScan,
		where,
		...parts
	].map((conditions) => withLookups(conditions)));
	const capped = {
		readUpTo: void 0,
		indexed: [],
		tableSize
	};
	const rarest = sizes.length > 0 ? Math.min(...sizes) : matches;
	const isSlow = lookups.map(({ sql }) => sql.forms.isSlowByRow === true);
	const few = (isSlow.includes(true) ? FEW_IF_SLOW : FEW) * cap;
	if (rarest * matches > few ** 2) return capped;
	const indexed = [...lookups.keys()].filter((position) => tableSize > few ? (sizes[position] ?? 0) <= GIN_ENTRIES_PER_ROW * rarest : isSlow[position]);
	const isScanShorter = scan !== void 0 && !isSlow.includes(true) && scanned < SCANNED_ENTRIES_PER_ROW * rarest;
	return indexed.length > 0 && isScanShorter ? capped : {
		readUpTo: 2 * few,
		indexed,
		tableSize
	};
}
// lib/scopes/large-tables/counting.ts
/** Counts each subset of `rows`: from the rollup, by reading every match, or by stopping at the cap. */
async function countLargeTable(counting, rows, subsets) {
	const { cap } = counting;
	const { where, joins } = rows.options;
	const { rollup: given, sample } = joins.length === 0 ? counting : {};
	const rollup = given && standsFor(given, where) ? given : void 0;
	const conditions = [where, ...subsets].flat();
	if (rollup && covers(rollup, conditions)) return { counts: (await sumWeights(rows, rollupRows(rollup, conditions), subsets)).map(exactly) };
	const scan = rollup && scanColumnFor(rollup, where) === rollup.along ? newestFirstScan(rollup, subsets) : void 0;
	const plan = sample && await planFromSample(sample, rows, cap, scan);
	const limit = plan ? plan.readUpTo : cap + 1;
	if (limit !== void 0) {
		const { rowsRead, values } = await countSubsets(amend(rows, {
			limit,
			where: plan ? withLookups(where, plan.indexed) : where
		}), subsets);
		if (rowsRead < limit) return {
			counts: values.map(exactly),
			...plan && { plan }
		};
	}
	const byRow = plan ? amend(rows, { where: withLookups(where) }) : rows;
	return {
		counts: (await (scan ? countNewestToCap(byRow, subsets, cap, scan) : countEachToCap(byRow, subsets, cap))).map((value) => ({
			value: Math.min(value, cap),
			isExact: value <= cap
		})),
		...plan && { plan: {
			...plan,
			indexed: []
		} }
	};
}
// lib/scopes/large-tables/facets.ts
/** How facets find their matches: all of them or only the newest, and by which index. */
function readingFor({ newest, hint }, rollup) {
	const hinted = (query, given = hint) => query.options.where.some(isLookup) ? followingHint(query, { hint: given }, rollup) : query;
	if (newest === void 0) return hint?.isMany ? {} : { rewrite: hinted };
	return {
		atMost: newest,
		rewrite: (matches) => {
			const { joins, where } = matches.options;
			const isSlowByRow = where.some((each) => isLookup(each) && each.sql.forms.isSlowByRow);
			const sorted = amend(matches, {
				order: newestFirst(matches, rollup),
				limit: newest
			});
			const first = hinted(sorted, hint && !isSlowByRow ? { isMany: true } : hint);
			const rest = joins.length > 0 ? where : [];
			return amend(matches, {
				...NO_LIMIT,
				where: [...rest, isAmong(first)]
			});
		}
	};
}
function newestFirst({ table, options }, rollup) {
	return (rollup ? [scanColumnFor(rollup, options.where)] : primaryKeyOf(table)).map((column) => orderTerm(column, "desc"));
}
// lib/scopes/large-tables/strategy.ts
const READ_EVERY_MATCH = {
	count: (base, request) => countFilters(base, request),
	readFacets: (request) => readingFor(request),
	plan: async () => ({ readsAll: true })
};
function strategyFor(counting) {
	if (!counting) return READ_EVERY_MATCH;
	const { rollup, cap, newestForFacets = cap } = counting;
	return {
		count: (base, request, pageSize) => countWithHint(counting, base, request, pageSize),
		readFacets: (request) => readingFor(request, rollup),
		async plan(base, scopes, pageSize) {
			const { hint, ...counts } = await countWithHint(counting, base, scopes, pageSize);
			const readsAll = await canReadAll(counting, base, counts.total);
			return {
				counts,
				readsAll,
				page: (query) => followingHint(query, { hint }, rollup),
				facets: readingFor({
					hint,
					newest: readsAll ? void 0 : newestForFacets
				}, rollup)
			};
		}
	};
}
async function countWithHint(counting, base, request, pageSize) {
	let plan;
	const counts = await countFilters(base, request, async (rows, subsets) => {
		const counted = await countLargeTable(counting, rows, subsets);
		plan = counted.plan;
		return counted.counts;
	});
	if (pageSize === void 0) return counts;
	const hint = hintFor(counting, queryOf(stateOf(scopesFor(base, request))), pageSize, counts.total, plan);
	return {
		...counts,
		...hint && { hint }
	};
}
async function canReadAll({ cap, rollup, smallTable = 0 }, base, total) {
	if (total.isExact && total.value <= cap) return true;
	if (!rollup || total.value > smallTable) return false;
	const [size = 0] = await sumWeights({
		table: base.table,
		database: stateOf(base).database,
		options: NO_OPTIONS
	}, rollupRows(rollup, []), [[]]);
	return size <= smallTable;
}
// lib/scopes/relation/declarations.ts
const IMPORT_CYCLE = " If two files import each other, it is not loaded yet: pass a function, as in () => Post.";
function emptyDefinition(database, source, options) {
	if (!is(source, Table) && !isView(source)) fail(`model needs a Drizzle table or view, not ${describe(source)}.`);
	return {
		table: tableFor(source),
		database,
		isStrict: flagIn("model", "strict", options),
		scopes: /* @__PURE__ */ new Map(),
		methods: /* @__PURE__ */ new Map(),
		defaultScopes: [],
		associations: /* @__PURE__ */ new Map(),
		fills: /* @__PURE__ */ new Map()
	};
}
/** @param modelOf Gives a relation for a target that is a plain table or view. */
function declareAssociation({ table, associations }, { name, kind, target, key }, modelOf) {
	if (name in columnsOf(table) || associations.has(name) || name === "then") fail(`The rows of ${getTableName(table)} cannot take the name "${name}".`);
	const stateOf = (given, role) => {
		if (isRelation(given)) return given[STATE];
		if (is(given, Table) || isView(given)) return modelOf(given);
		const advice = given === void 0 ? IMPORT_CYCLE : "";
		return fail(`"${name}": ${role} must be a model or a table, not ${describe(given)}.${advice}`);
	};
	const fixedOrAnew = (given, role) => {
		if (typeof given === "function") return withoutRecursion(name, () => stateOf(given(), role));
		const state = stateOf(given, role);
		return () => state;
	};
	const through = kind === "belongsTo" ? void 0 : throughIn(key);
	const targets = fixedOrAnew(target, "the target");
	const sidesFor = through ? sidesThrough(name, table, through, fixedOrAnew) : kind === "belongsTo" ? sidesOfBelongsTo(name, table, key) : sidesOfHas(name, table, key);
	const resolve = () => sidesFor(targets());
	const fixed = typeof target !== "function" && typeof through?.through !== "function" ? resolve() : void 0;
	return {
		name,
		kind,
		isToOwnTable: target === table,
		resolve: () => fixed ?? resolve()
	};
}
function sidesOfBelongsTo(name, table, key) {
	fieldsIn(name, key, table);
	const referenceFor = perTable((other) => referenceTo(name, other, key));
	return (target) => {
		const { fields, references } = referenceFor(target);
		return {
			target,
			ownerColumns: fields,
			targetColumns: references,
			links: void 0
		};
	};
}
function sidesOfHas(name, table, key) {
	const { fields, references } = referenceTo(name, table, key);
	return (target) => {
		fieldsIn(name, key, target.model.table);
		return {
			target,
			ownerColumns: references,
			targetColumns: fields,
			links: void 0
		};
	};
}
function sidesThrough(name, table, options, fixedOrAnew) {
	const { from, to, through, ...rest } = options;
	const toOwner = referenceTo(name, table, from);
	const joinTable = tableOf(toOwner.fields[0]);
	fieldsIn(name, to, joinTable);
	if (rest.copiedTo && (through || toOwner.fields.length > 1)) fail(`"${name}": copiedTo skips the join table, so it takes no through, and a key of one column.`);
	const linkRows = fixedOrAnew("through" in options ? through : joinTable, "through");
	const referenceFor = perTable((other) => referenceTo(name, other, to));
	return (target) => {
		const [state, { fields, references }] = [linkRows(), referenceFor(target)];
		fieldsIn(name, from, state.model.table);
		const links = {
			...rest,
			state,
			from: toOwner.fields,
			to: fields
		};
		return {
			target,
			ownerColumns: toOwner.references,
			targetColumns: references,
			links
		};
	};
}
function throughIn(key) {
	return typeof key === "object" && key !== null && "from" in key ? key : void 0;
}
/** A target that is a function is asked for on each use, but its table stays the same. */
function perTable(find) {
	const found = /* @__PURE__ */ new WeakMap();
	return ({ model: { table } }) => {
		const reference = found.get(table) ?? find(table);
		found.set(table, reference);
		return reference;
	};
}
function withoutRecursion(name, resolve) {
	let isResolving = false;
	return () => {
		if (isResolving) fail(`"${name}": the target joins or tests this same association, without end.`);
		isResolving = true;
		try {
			return resolve();
		} finally {
			isResolving = false;
		}
	};
}
// lib/scopes/relation/default-scopes.ts
/** The options with which each chain of `model` begins. */
function defaultOptions(model, blank, replay) {
	return model.defaultScopes.reduce((before, scope) => {
		if (!replay.applies(scope)) return before;
		if (!scope.isEnforced) return applied(model, scope, before, replay);
		const options = applied(model, scope, NO_OPTIONS, replay);
		const { table } = model;
		return appended(before, asEnforced(scope, {
			table,
			database: replay.database,
			options
		}));
	}, blank);
}
function applied(model, scope, before, replay) {
	const start = {
		previous: void 0,
		apply: () => before
	};
	const { step, extensions } = applyBody({
		...initialState(model, replay.database),
		start,
		step: start,
		defaultScopes: []
	}, scope.body, [], "A default scope");
	const after = replay.inside(scope).optionsOf(step);
	return {
		...after,
		where: after.where.map(asDefault),
		having: after.having.map(asDefault),
		order: after.order.map((term) => ({
			...term,
			origin: "default"
		})),
		removals: [],
		defaultExtensions: {
			...after.defaultExtensions,
			...extensions
		}
	};
}
/** Lifts the named default scopes, or all that are not enforced, from the chain so far. */
function unscoped(state, names) {
	const { defaultScopes } = state;
	for (const name of names) {
		if (name !== void 0 && defaultScopes.some((scope) => scope.name === name)) continue;
		fail(`unscoped: ${getTableName(state.model.table)} has no default scope ${describe(name)}.`);
	}
	return lifting(state, defaultScopes.filter((scope) => isLiftedBy(names, scope)));
}
function lifting(state, scopes) {
	const apply = (_, replay) => replay.lifting(scopes).optionsOf(state.step);
	return {
		...state,
		step: {
			previous: void 0,
			apply
		}
	};
}
// lib/scopes/relation/define.ts
/** Turns a definition into its root relation, with the scopes and methods on its prototype. */
function defineRelation(definition, Base) {
	class ModelRelation extends Base {}
	const model = {
		...definition,
		associations: withOwnTableEnforced(definition, () => model),
		start: {
			previous: void 0,
			apply: (blank, replay) => defaultOptions(model, blank, replay)
		},
		relation(state) {
			const relation = new ModelRelation(state);
			for (const [name, body] of Object.entries(state.extensions)) addMethod(relation, name, body);
			Object.freeze(relation);
			return state.defaultScopes.length > 0 ? new Proxy(relation, DEFAULT_EXTENSIONS) : relation;
		}
	};
	for (const [name, body] of definition.methods) addMethod(ModelRelation.prototype, name, body);
	for (const [name, body] of definition.scopes) {
		const label = `The scope "${name}"`;
		addMethod(ModelRelation.prototype, name, (relation, ...args) => {
			const state = applyBody(relation[STATE], body, args, label);
			return model.relation(changed(state, { applied: [...state.applied, {
				name,
				args
			}] }));
		});
	}
	return model.relation(initialState(model, definition.database));
}
/**
* A plain table has no scopes. But an association to the model's own table, such as `parent`, must not
* be a way around the model's enforced ones.
*/
function withOwnTableEnforced(definition, model) {
	const { associations, defaultScopes, database } = definition;
	const others = defaultScopes.filter(({ isEnforced }) => !isEnforced);
	if (others.length === defaultScopes.length) return associations;
	const enforcedOnly = () => lifting(initialState(model(), database), others);
	return new Map([...associations].map(([name, each]) => [name, each.isToOwnTable ? {
		...each,
		resolve: () => ({
			...each.resolve(),
			target: enforcedOnly()
		})
	} : each]));
}
function addMethod(target, name, body) {
	Object.defineProperty(target, name, { value: asMethod(body) });
}
function asMethod(body) {
	return function(...args) {
		return body(this, ...args);
	};
}
/**
* A default scope may add methods with `extending`, but its body cannot run when the model is defined:
* it may need a tenant, or a model that comes later. So it runs when an unknown name is asked for.
*/
const DEFAULT_EXTENSIONS = {
	has: (relation, name) => name in relation || defaultExtension(relation, name) !== void 0,
	get(relation, name) {
		if (name in relation) return Reflect.get(relation, name);
		const body = defaultExtension(relation, name);
		return body && asMethod(body);
	}
};
function defaultExtension(relation, name) {
	if (typeof name === "symbol") return void 0;
	try {
		return queryOf(relation[STATE]).options.defaultExtensions[name];
	} catch {
		return;
	}
}
// lib/scopes/relation/arguments.ts
function conditionsFrom(method, table, argument) {
	if (isRelation(argument)) fail(`${method} takes conditions. To add a relation, use and or merge.`);
	if (isSQLWrapper(argument)) {
		const conditions = [rawCondition(argument)];
		return () => conditions;
	}
	const parts = entriesOf(method, argument).map(([key, value]) => {
		if (isRelation(value)) {
			const column = columnNamed(table, key);
			return (replay) => [{
				kind: "subquery",
				column,
				query: valuesOf$1(value[STATE], replay)
			}];
		}
		const conditions = conditionsOn(table, key, value);
		return () => conditions;
	});
	return (replay) => {
		const conditions = parts.length === 1 ? parts[0]?.(replay) ?? [] : parts.flatMap((part) => part(replay));
		if (conditions.length === 0) replay.noteMissingCondition(method);
		return conditions;
	};
}
/** The terms of one argument of `order`, which may name a count, as in `{ commentsCount: "desc" }`. */
function orderFrom(state, argument) {
	const { model } = state;
	if (isSQLWrapper(argument)) return termsFrom(dialectOf(model.table), argument).map((term) => () => term);
	return (typeof argument === "string" ? [[argument, "asc"]] : entriesOf("order", argument)).map(([key, direction]) => {
		if (direction !== "asc" && direction !== "desc") fail(`order: "${key}" must be "asc" or "desc".`);
		const association = key.endsWith("Count") ? countedBy(model, key) : void 0;
		if (association === void 0) {
			const term = orderTerm(columnNamed(model.table, key), direction);
			return () => term;
		}
		const count = countOf(state, association);
		return ({ counts }, replay) => orderTerm(counts[key] ?? count(replay), direction);
	});
}
function selectionFrom(table, argument) {
	if (typeof argument === "string") return [[argument, columnNamed(table, argument)]];
	if (isSQLWrapper(argument)) fail("select: give a column or an expression a name, as in { name: … }.");
	return entriesOf("select", argument).map(([key, field]) => isField(field) ? [key, field] : fail(`select: "${key}" must be a column or SQL.`));
}
function groupTermFrom(table, argument) {
	if (typeof argument === "string") return columnNamed(table, argument);
	return isField(argument) ? expressionOf(argument) : fail(`group cannot take ${describe(argument)}.`);
}
function isField(value) {
	return is(value, Column) || is(value, SQL) || is(value, SQL.Aliased);
}
function joinFrom(model, type, target, on) {
	const method = type === "inner" ? "joins" : "leftJoins";
	if (typeof target === "string") {
		if (on !== void 0) fail(`${method} takes one association. Call it again for another.`);
		return joinTo(associationNamed(model, target), type);
	}
	if (!is(target, Table) && !isView(target)) fail(`${method} cannot take ${describe(target)}.`);
	const table = tableFor(target);
	if (!is(on, SQL)) fail(`${method}: ${getTableName(table)} needs a condition.`);
	const join = {
		type,
		table,
		on
	};
	return () => join;
}
function removalFrom(table, argument) {
	if (typeof argument === "object" && argument !== null && "where" in argument) return {
		part: "where",
		columns: [argument.where].flat().map((key) => is(key, Column) ? key : columnNamed(table, key))
	};
	const part = REMOVABLE_PARTS.find((each) => each === argument);
	return part ? { part } : fail(`unscope: there is no ${describe(argument)} to remove.`);
}
// lib/scopes/relation/query-methods.ts
/**
* A model may take these names for its own scopes and methods, as they were free in an earlier
* release. So the engine itself never calls them.
*/
const OVERRIDABLE = /* @__PURE__ */ new Set([
	"whereNot",
	"whereMissing",
	"group",
	"having",
	"distinct",
	"leftJoins",
	"lock",
	"withCount",
	"insertAll",
	"upsertAll"
]);
/** The methods that return a new relation. `Chainable` in chainable.ts documents each. */
var QueryMethods = class {
	[STATE];
	constructor(state) {
		this[STATE] = state;
	}
	get table() {
		return this[STATE].model.table;
	}
	all() {
		return spawn(this, this[STATE]);
	}
	where(argument) {
		const conditions = conditionsFrom("where", this.table, orNoCondition(argument));
		return chain(this, (options, replay) => withConditions(options, conditions(replay)));
	}
	whereNot(argument) {
		const conditions = conditionsFrom("whereNot", this.table, argument);
		return chain(this, (options, replay) => {
			const negated = conditions(replay);
			return !isSQLWrapper(argument) && Object.keys(argument).length === 0 ? options : withConditions(options, [{
				kind: "not",
				conditions: negated
			}]);
		});
	}
	whereHas(name, narrow) {
		const condition = existence("whereHas", this[STATE], name, narrow);
		return chain(this, (options, replay) => withConditions(options, [condition(replay)]));
	}
	whereMissing(name, narrow) {
		const condition = existence("whereMissing", this[STATE], name, narrow);
		return chain(this, (options, replay) => withConditions(options, [condition(replay)]));
	}
	order(...terms) {
		const pending = terms.flatMap((term) => orderFrom(this[STATE], term));
		return chain(this, (options, replay) => {
			const added = pending.map((term) => term(options, replay));
			return {
				...options,
				order: appendTerms(options.order, added)
			};
		});
	}
	reorder(...terms) {
		return this.unscope("order").order(...terms);
	}
	limit(count) {
		return assign(this, { limit: wholeNumber("limit", count) });
	}
	offset(count) {
		return assign(this, { offset: wholeNumber("offset", count) });
	}
	select(...fields) {
		const added = Object.fromEntries(fields.flatMap((field) => selectionFrom(this.table, field)));
		return chain(this, (options) => ({
			...options,
			select: {
				...options.select,
				...added
			}
		}));
	}
	joins(target, on) {
		return chain(this, adding(joinFrom(this[STATE].model, "inner", target, on)));
	}
	leftJoins(target, on) {
		return chain(this, adding(joinFrom(this[STATE].model, "left", target, on)));
	}
	includes(...associations) {
		const paths = pathsIn(this[STATE].model, associations);
		return chain(this, (options) => ({
			...options,
			includes: [...options.includes, ...paths]
		}));
	}
	withCount(...associations) {
		const state = this[STATE];
		const pending = associations.map((each) => [countNameOf(state.model, each), countOf(state, each)]);
		return chain(this, (options, replay) => {
			const counts = Object.fromEntries(pending.map(([name, count]) => [name, count(replay)]));
			return {
				...options,
				counts: {
					...options.counts,
					...counts
				}
			};
		});
	}
	group(...terms) {
		if (terms.length === 0) fail("group needs at least one column.");
		const added = terms.map((term) => groupTermFrom(this.table, term));
		return chain(this, (options) => ({
			...options,
			group: [...options.group, ...added].filter((by, index, all) => all.findIndex((each) => isSameExpression(each, by)) === index)
		}));
	}
	having(argument) {
		const spelt = is(argument, SQL) ? withoutAliases(argument) : orNoCondition(argument);
		const conditions = conditionsFrom("having", this.table, spelt);
		return chain(this, (options, replay) => ({
			...options,
			having: [...options.having, ...conditions(replay)]
		}));
	}
	distinct(isDistinct = true) {
		if (typeof isDistinct !== "boolean") fail("distinct takes no column. Use select or pluck.");
		return isDistinct ? assign(this, { distinct: true }) : this.unscope("distinct");
	}
	lock(strength = "update", wait) {
		if (!LOCK_STRENGTHS.includes(strength)) fail(`lock takes ${LOCK_STRENGTHS.map(describe).join(", ")}, not ${describe(strength)}.`);
		const { name, lockStrengths } = dialectOf(this.table);
		if (!lockStrengths.includes(strength)) fail(`lock: ${name} has no lock on rows for ${strength}.`);
		return assign(this, { lock: {
			strength,
			...wait && { wait }
		} });
	}
	none() {
		return assign(this, { none: true });
	}
	and(other) {
		return spawn(this, and(this[STATE], operandOf("and", this[STATE], other)));
	}
	or(other) {
		return spawn(this, or(this[STATE], operandOf("or", this[STATE], other)));
	}
	merge(other) {
		return spawn(this, merge(this[STATE], operandOf("merge", this[STATE], other)));
	}
	unscope(...parts) {
		const removals = parts.map((part) => removalFrom(this.table, part));
		return chain(this, (options) => removals.reduce(without, options));
	}
	unscoped(...names) {
		return spawn(this, unscoped(this[STATE], names));
	}
	extending(methods) {
		const state = this[STATE];
		for (const [name, body] of entriesOf("extending", methods)) {
			if (typeof body !== "function") fail(`The extension method "${name}" is not a function.`);
			const isDeclared = state.model.scopes.has(name) || state.model.methods.has(name);
			const isBuiltIn = name in Object.getPrototypeOf(this) && !OVERRIDABLE.has(name);
			if (isDeclared || isBuiltIn) fail(`The name "${name}" is taken.`);
		}
		return spawn(this, {
			...state,
			extensions: {
				...state.extensions,
				...methods
			}
		});
	}
	using(database) {
		return spawn(this, {
			...this[STATE],
			database
		});
	}
};
function spawn(_like, state) {
	return state.model.relation(state);
}
function chain(relation, apply) {
	return spawn(relation, withStep(relation[STATE], apply));
}
function assign(relation, parts) {
	return chain(relation, (options) => ({
		...options,
		...parts
	}));
}
/** `undefined`, or the `false` of `isWanted && condition`, asks for nothing. */
function orNoCondition(argument) {
	return argument || argument === null ? argument : {};
}
function adding(join) {
	return (options, replay) => ({
		...options,
		joins: [...options.joins, join(replay)]
	});
}
// lib/scopes/relation/finders.ts
function findFirst(query) {
	return loadFirst(totallyOrdered(query));
}
async function findLast(unsorted) {
	const query = totallyOrdered(unsorted);
	const { table, options } = query;
	if (options.order.length === 0) fail(`last: ${getTableName(table)} has no primary key, so the chain needs an order.`);
	if (isLimited(options) && (combinesRows(options) || keyColumnsOf(table).length === 0)) return (await loadRows(query)).at(-1) ?? null;
	return loadFirst(amend(within(query, []), { order: reversed(options.order) }));
}
async function findById(query, id) {
	const { table } = query;
	if (Array.isArray(id)) fail("find takes one id. For several, use where.");
	const key = keyOf(table, idColumnOf(table));
	const row = await loadFirst(matching("find", query, { [key]: id }));
	if (row) return row;
	throw new RecordNotFoundError(`No row of ${getTableName(table)} here has ${key} ${id}.`);
}
/** Those of the query's rows that have these values. */
function matching(method, query, values) {
	return within(query, conditionsFrom(method, query.table, values)(new Replay(query.database)));
}
// lib/scopes/sql/inserts.ts
/** As few inserts as will hold the rows, in their order. */
function insertsOf(database, table, rows) {
	const { maxParameters, maxLength } = dialectOf(table);
	const size = Math.max(1, Math.floor(maxParameters / 2 / Object.keys(columnsOf(table)).length));
	const packed = rows.length > size ? packedInserts(database, table, rows) : void 0;
	if (packed) return packed;
	return inBatches(rows, (row) => Math.max(lengthOf(row), Math.floor(maxLength / size)), maxLength).map((batch) => (connection) => connection.insert(table).values(batch));
}
function packedInserts(database, table, rows) {
	const { packing, maxLength } = dialectOf(table);
	const entries = Object.entries(columnsOf(table)).filter(([key, column]) => !column.generated && (computedDefaultOf(column) || rows.some((row) => row[key] !== void 0)));
	if (!packing || entries.length === 0) return void 0;
	const columns = entries.map(([, column]) => column);
	const names = columns.map((column) => sqlNameOf(database, column));
	const texts = [];
	for (const row of rows) {
		const values = entries.map(([key, column]) => {
			const value = row[key] === void 0 ? defaultOf(column) : row[key];
			return value === void 0 ? void 0 : packing.value(column, value);
		});
		if (values.includes(void 0)) return void 0;
		texts.push(JSON.stringify(packing.row(names, values)));
	}
	const narrowed = insertingOnly(table, entries.map(([key]) => key));
	return inBatches(texts, (text) => text.length + 1, maxLength).map((batch) => (connection) => connection.insert(narrowed).select(packing.select(table, columns, names, `[${batch.join(",")}]`)));
}
function inBatches(items, sizeOf, most) {
	const batches = [];
	let room = -1;
	for (const item of items) {
		const size = sizeOf(item);
		if (size > room) {
			batches.push([]);
			room = most;
		}
		batches.at(-1)?.push(item);
		room -= size;
	}
	return batches;
}
function lengthOf(row) {
	let length = 0;
	for (const value of Object.values(row)) if (typeof value === "string" || value instanceof Uint8Array) length += value.length;
	return length;
}
const COLUMNS = Symbol.for("drizzle:Columns");
/** The table, but Drizzle leaves its other columns out of an insert, as it does generated ones. */
function insertingOnly(table, keys) {
	const leftOut = { shouldDisableInsert: { value: () => true } };
	const columns = Object.entries(columnsOf(table)).map(([key, column]) => [key, keys.includes(key) ? column : Object.create(column, leftOut)]);
	return Object.create(table, { [COLUMNS]: { value: Object.fromEntries(columns) } });
}
/** The function with which Drizzle fills the column in a new row, if it has one. */
function computedDefaultOf({ defaultFn, onUpdateFn, default: fixed }) {
	return defaultFn ?? (fixed ? void 0 : onUpdateFn);
}
/** What a row that lacks the column gets. It is undefined if only the database knows. */
function defaultOf(column) {
	const compute = computedDefaultOf(column);
	if (compute) return compute();
	return column.hasDefault ? isSQLWrapper(column.default) ? void 0 : column.default : null;
}
// lib/scopes/sql/transactions.ts
/** Runs statements so that all of them take effect or none does, and gives their results. */
async function runAtomically(method, table, database, steps) {
	let isBeginning = false;
	try {
		if (steps.length <= 1) return await Promise.all(steps.map((step) => step(database)));
		if (hasBatch(database)) return await database.batch(steps.map((step) => step(database)));
		isBeginning = true;
		return await database.transaction((transaction) => {
			isBeginning = false;
			return inTurn(steps, (step) => dialectOf(table).start(step(transaction)));
		});
	} catch (error) {
		if (!(isBeginning && error instanceof Error && /transaction|\bbegin\b/i.test(innermost(error).message))) throw explained(table, error);
		throw new ScopeError(`${method} needs ${steps.length} statements here, and this driver has no transactions to make them all or nothing. Write fewer rows at a time.`, { cause: error });
	}
}
/** Drizzle's SQLite proxy has the method even if it was given no callback for it. */
function hasBatch(database) {
	const { session = {} } = database;
	return database.batch !== void 0 && (!("batchCLient" in session) || session.batchCLient !== void 0);
}
/** Stays synchronous if the results are, as better-sqlite3's transactions need. */
function inTurn(steps, start, results = []) {
	while (results.length < steps.length) {
		const result = start(steps[results.length]);
		if (result instanceof Promise) return result.then((value) => {
			results.push(value);
			return inTurn(steps, start, results);
		});
		results.push(result);
	}
	return results;
}
// lib/scopes/relation/new-rows.ts
/** Gives a row's values: the chain's equalities on its own table, then the explicit ones, then an owner's key. */
function rowBuilderFor(method, query) {
	const { table, options } = query;
	const guard = guardFor(method, query);
	const presets = {
		...guard.presets,
		...equalitiesIn(table, options.where)
	};
	const ownerConditions = options.where.filter(({ origin }) => origin === "owner");
	for (const each of ownerConditions) {
		if (method === "build" || each.kind !== "equals" || each.value !== null) continue;
		fail(`${method}: the owner has no value for ${nameOf(each.column)}, so no row can point at it.`);
	}
	const ownerKey = equalitiesIn(table, ownerConditions.reverse());
	return (explicit) => {
		const row = Object.assign({}, presets, checkedValues(method, table, explicit), ownerKey);
		guard.check(row, "new");
		return row;
	};
}
function builtRows(method, query, given) {
	if (!Array.isArray(given)) fail(`${method} takes a list of rows, not ${describe(given)}.`);
	return given.map(rowBuilderFor(method, query));
}
function equalitiesIn(table, conditions) {
	const row = {};
	for (const condition of conditions) {
		if (condition.kind !== "equals" || isSQLWrapper(condition.value)) continue;
		const { column, value } = condition;
		if (isColumnOf(table, column) && !column.generated) row[keyOf(table, column)] = value;
	}
	return row;
}
/** The values that are not undefined. Throws for a key that is no column. */
function checkedValues(method, table, values) {
	const row = {};
	for (const [key, value] of entriesOf(method, values)) {
		columnNamed(table, key);
		if (value !== void 0) row[key] = value;
	}
	return row;
}
/** Copies of the rows, with the columns that the model's `fill` computes. */
async function filled({ model, database }, rows) {
	if (model.fills.size === 0) return rows;
	const wholeModel = model.relation(initialState(model, database));
	const copies = rows.map((row) => ({ ...row }));
	for (const row of copies) for (const [key, fill] of model.fills) if (!(key in row)) row[key] = await fill(row, wholeModel);
	return copies;
}
// lib/scopes/relation/writing.ts
function updateRows(query, given, returning) {
	const { table } = query;
	const values = checkedValues("updateAll", table, given);
	if (Object.keys(values).length === 0) fail("updateAll needs at least one value to set.");
	guardFor("updateAll", query).check(values, "existing");
	dialectOf(table).checkAssignments?.(table, values);
	const update = (database) => database.update(table).set(values).where(selectedBy(query));
	return perform("updateAll", query, [update], returning);
}
function deleteRows(query, returning) {
	const link = linkOf("deleteAll", query);
	if (link) return deleteLinks(query, link, returning);
	const deletion = (database) => database.delete(query.table).where(selectedBy(query));
	return perform("deleteAll", query, [deletion], returning);
}
/** Deletes only the owner's links, as other owners may share the targets. It returns the targets. */
async function deleteLinks(query, link, returning) {
	const { fields, references } = link.to;
	const links = linkRowsOf("deleteAll", query, link);
	const targets = sql`select ${sql.join([...references], sql`, `)} from ${query.table} where ${selectedBy(query)}`;
	const isToTarget = sql`${tupleOf(fields)} in (${dialectOf(query.table).copied(targets)})`;
	const deletion = (database) => database.delete(links.table).where(sql`${selectedBy(links)} and ${isToTarget}`);
	const deleted = await perform("deleteAll", links, [deletion], returning);
	if (typeof deleted === "number") return deleted;
	const keys = deleted.map((row) => fields.map((field) => row[keyOf(links.table, field)]));
	const equal = (key) => references.map((column, index) => ({
		kind: "equals",
		column,
		value: key[index]
	}));
	const isUnlinked = references.length === 1 ? {
		kind: "in",
		column: references[0],
		values: keys.flat(1)
	} : {
		kind: "any",
		branches: keys.map(equal)
	};
	return loadRows(amend(query, withConditions(NO_OPTIONS, [isUnlinked])));
}
/** Runs the writes as one, and gives the rows that they changed, or how many. */
async function perform(method, query, writes, returning) {
	const dialect = dialectOf(query.table);
	const steps = writes.map((write) => (database) => returning ? dialect.returning(write(database)) : dialect.counting(database, write(database)));
	const results = await runAtomically(method, query.table, writerFor(method, query), steps);
	if (!returning) return results.reduce((sum, result) => sum + dialect.countIn(result), 0);
	return results.flat().map((row) => withAssociations(row, query));
}
function linkOf(method, { options: { link } }) {
	if (!link?.isAmbiguous) return link;
	return fail(`${method}: the chain has several owners. Call it on each owner's association.`);
}
/** The owner's rows in the join table, on the connection that `query` runs on. */
function linkRowsOf(method, { database }, link) {
	return queryToWrite(method, {
		...stateOf(link.rows),
		database
	});
}
function writerFor(method, { table, database }) {
	if (!standsForView(table)) return connect({
		table,
		database
	});
	return fail(`${method}: ${getTableName(table)} is a view, which a model can only read.`);
}
/** UPDATE and DELETE take no join, group, limit or lock, so those go in a subquery. */
function selectedBy(query) {
	const { table, options } = query;
	const { name, canReadWhileWriting, copied } = dialectOf(table);
	if (canReadWhileWriting) return allOf(options.lock ? [isAmong(query)] : selfContained(query));
	if (options.lock?.wait) fail(`lock: a write in ${name} always waits for its rows. Read their ids first.`);
	const condition = allOf(selfContained(query));
	if (!readsFrom(condition, table)) return condition;
	const key = primaryKeyOf(table);
	const rows = sql`select ${sql.join(key, sql`, `)} from ${table} where ${condition}`;
	return sql`${key} in (${copied(rows)})`;
}
function readsFrom(condition, table) {
	const [printed, name] = [fingerprint(condition), fingerprint(sql`${table}`)];
	return printed.includes(`from ${name}`) || printed.includes(`join ${name}`);
}
// lib/scopes/relation/inserting.ts
async function createRow(query, explicit) {
	const [row = {}] = await createEach("create", query, [explicit]);
	return row;
}
async function insertRows(query, given, returning) {
	if (query.options.link) {
		const created = await createEach("insertAll", query, given);
		return returning ? created : created.length;
	}
	const database = writerFor("insertAll", query);
	const rows = await filled(query, builtRows("insertAll", query, given));
	return perform("insertAll", query, insertsOf(database, query.table, rows), returning);
}
/** Inserts the rows one at a time, each along with the row of the join table that points at it. */
async function createEach(method, query, given) {
	const { table } = query;
	const link = linkOf(method, query);
	const database = writerFor(method, query);
	const rows = await filled(query, builtRows(method, query, given));
	const links = link ? await linkInserts(method, query, link, rows.length) : [];
	const creations = rows.map((row, index) => dialectOf(table).creating(table, row, links[index]));
	const results = await runAtomically(method, table, database, creations.flatMap(({ steps }) => steps));
	const created = [];
	for (const [index, { steps, rowIn }] of creations.entries()) created.push(withAssociations(await rowIn(results[index * steps.length], database), query));
	return created;
}
async function linkInserts(method, query, link, count) {
	const links = linkRowsOf(method, query, link);
	writerFor(method, links);
	const build = rowBuilderFor(method, links);
	const rows = await filled(links, Array.from({ length: count }, () => build({})));
	const { fields, references } = link.to;
	return rows.map((row) => (database, inserted) => {
		const key = fields.map((field, index) => [keyOf(links.table, field), inserted(keyOf(query.table, references[index]))]);
		return database.insert(links.table).values({
			...row,
			...Object.fromEntries(key)
		});
	});
}
// lib/scopes/relation/public-options.ts
function publicOptions({ table, options }) {
	const { joins, includes, link, order } = options;
	return {
		...options,
		order: order.map((term) => ({
			...term,
			nulls: nullsOf(dialectOf(table), term)
		})),
		joins: joins.map(publicJoin),
		includes: [...new Set(includes.map(([name]) => name))],
		link: link && {
			...linkColumns(link.from, link.to.fields),
			ownerId: link.ownerValues[0],
			...link.isAmbiguous && { isAmbiguous: true }
		}
	};
}
function publicJoin(join) {
	const key = `${getTableName(join.table)} on ${meaningOf(join)}`;
	if (!("association" in join)) return {
		...join,
		key
	};
	const { from: ownerColumn, to: targetColumn } = linkColumns(join.ownerColumns, join.targetColumns);
	const through = join.links && linkColumns(join.links.from, join.links.to);
	return {
		...join,
		key,
		on: conditionOfJoin(join),
		ownerColumn,
		targetColumn,
		through
	};
}
function linkColumns([from], [to]) {
	return {
		from,
		to
	};
}
// lib/scopes/relation/upserting.ts
/** Inserts the rows, or for one that exists and is among the chain's rows, updates that. */
async function upsertRows(query, given, options) {
	const { table } = query;
	const { uniqueBy, update, set = {}, returning } = optionsIn("upsertAll", [
		"uniqueBy",
		"update",
		"set",
		"returning"
	], options);
	if (query.options.link) fail("upsertAll cannot tell which rows need a link. Call it on the target's model and on the join table's.");
	const database = writerFor("upsertAll", query);
	const target = uniqueBy === void 0 ? primaryKeyOf(table) : columnsIn(table, uniqueBy);
	if (target.length === 0) fail("upsertAll: uniqueBy needs at least one column.");
	const chosen = update === void 0 ? void 0 : columnsIn(table, update);
	const built = builtRows("upsertAll", query, given);
	const rows = await filled(query, built);
	const changes = checkedValues("upsertAll", table, set);
	guardFor("upsertAll", query).check(changes, "existing");
	const setsMore = Object.keys(changes).length > 0;
	const skipsExisting = chosen?.length === 0 && !setsMore;
	if (!skipsExisting) assertEachOnce(table, target, rows);
	const groups = /* @__PURE__ */ new Map();
	const fixed = [...target, ...keyColumnsOf(table)].map((column) => keyOf(table, column));
	function isUpdated(key) {
		const column = columnNamed(table, key);
		return !(column.generated || column.generatedIdentity?.type === "always") && (chosen ? chosen.includes(column) : !fixed.includes(key));
	}
	for (const [index, row] of rows.entries()) {
		const keys = Object.keys(built[index]).filter(isUpdated).sort();
		const group = groups.get(keys.join()) ?? {
			keys,
			rows: []
		};
		groups.set(keys.join(), group);
		group.rows.push(row);
	}
	const common = upsertOf(query, target, rows);
	const upserts = [...groups.values()].map(({ keys, rows }) => {
		const names = keys.length > 0 || setsMore || skipsExisting ? keys : fixed.slice(0, 1);
		const updated = Object.fromEntries(names.map((key) => [key, columnNamed(table, key)]));
		return {
			...dialectOf(table).upserting({
				...common,
				updated,
				changes
			}),
			inserts: insertsOf(database, table, rows)
		};
	});
	const written = await perform("upsertAll", query, upserts.flatMap(({ inserts, onConflict }) => inserts.map((insert) => (connection) => onConflict(insert(connection)))), Boolean(returning));
	return upserts.some(({ writesEveryRow }) => writesEveryRow) ? rows.length : written;
}
function upsertOf(query, uniqueBy, rows) {
	const { table } = query;
	const keys = uniqueKeysOf(table);
	const hasAll = (columns) => uniqueBy.every((column) => columns.includes(column));
	const declared = keys.find(({ columns }) => hasAll(columns) && columns.length === uniqueBy.length);
	const canCollide = (column) => rows.some((row) => (row[keyOf(table, column)] ?? (column.primary ? null : column.default) ?? null) !== null);
	return {
		table,
		uniqueBy,
		isDeclared: declared !== void 0,
		indexCondition: declared?.where,
		otherKeys: keys.map(({ columns }) => columns).filter((columns) => !hasAll(columns) && columns.every(canCollide)),
		condition: isImpliedByKey(query, uniqueBy, rows) ? void 0 : selectedBy(query)
	};
}
/** Whether any row that has one of these rows' keys is among the chain's rows. */
function isImpliedByKey(query, uniqueBy, rows) {
	return selfContained(query).every((condition) => {
		const [only] = equalitiesOf(condition);
		if (!only || !isOneEquality(condition) || !uniqueBy.includes(only.column)) return false;
		const key = keyOf(query.table, only.column);
		return rows.every((row) => only.values.some((value) => isSameValue(value, row[key])));
	});
}
function columnsIn(table, keys) {
	return [keys].flat().map((key) => columnNamed(table, is(key, Column) ? keyOf(table, key) : key));
}
/** Within one statement the database refuses a key that comes twice, and across two it would not. */
function assertEachOnce(table, target, rows) {
	const keys = target.map((column) => keyOf(table, column));
	const seen = /* @__PURE__ */ new Set();
	for (const row of rows) {
		const values = keys.map((key) => row[key]);
		if (values.some((value) => value === void 0 || value === null || isSQLWrapper(value))) continue;
		const text = JSON.stringify(values, (_, value) => typeof value === "bigint" ? String(value) : value);
		if (seen.has(text)) fail(`upsertAll: two rows for ${getTableName(table)} have the ${keys.join(" and ")} ${text.slice(1, -1)}.`);
		seen.add(text);
	}
}
// lib/scopes/relation/relation.ts
const BATCH_SIZE = 1e3;
/** The methods that end a chain. `Collection` in collection.ts documents each. */
var BaseRelation = class extends QueryMethods {
	then(resolve, reject) {
		return this.toArray().then(resolve, reject);
	}
	catch(reject) {
		return this.toArray().catch(reject);
	}
	async toArray() {
		return loadRows(queryOf(this[STATE]));
	}
	async *[Symbol.asyncIterator]() {
		for await (const batch of this.inBatches()) yield* batch;
	}
	inBatches(size = BATCH_SIZE) {
		return loadBatches(queryOf(this[STATE]), wholeNumber("The batch size", size, 1));
	}
	async page(request) {
		return loadPage(queryOf(this[STATE]), request);
	}
	async first(...extra) {
		refuse(extra, "first", "limit");
		return findFirst(queryOf(this[STATE]));
	}
	async last(...extra) {
		refuse(extra, "last", "reorder and limit");
		return findLast(queryOf(this[STATE]));
	}
	async find(id) {
		return findById(queryOf(this[STATE]), id);
	}
	async findBy(values) {
		return loadFirst(matching("findBy", queryOf(this[STATE]), values));
	}
	async exists(values) {
		return hasRows(values ? matching("exists", queryOf(this[STATE]), values) : queryOf(this[STATE]));
	}
	async pluck(...keys) {
		if (keys.length === 0) fail("pluck needs at least one column.");
		const select = Object.fromEntries(keys.map((key) => [key, columnNamed(this.table, key)]));
		const tuples = (await run(this.table, compile(amend(queryOf(this[STATE]), { select })))).map((row) => keys.map((key) => row[key]));
		return keys.length === 1 ? tuples.map(([value]) => value) : tuples;
	}
	async count(...extra) {
		refuse(extra, "count", "where or whereNot");
		return count(queryOf(this[STATE]));
	}
	sum(key) {
		return calculated(this, "sum", key);
	}
	average(key) {
		return calculated(this, "average", key);
	}
	minimum(key) {
		return calculated(this, "minimum", key);
	}
	maximum(key) {
		return calculated(this, "maximum", key);
	}
	build(values = {}) {
		return rowBuilderFor("build", queryOf(this[STATE]))(values);
	}
	async create(values = {}) {
		return createRow(queryToWrite("create", this[STATE]), values);
	}
	async insertAll(rows, options) {
		const returning = flagIn("insertAll", "returning", options);
		return insertRows(queryToWrite("insertAll", this[STATE]), rows, returning);
	}
	async upsertAll(rows, options) {
		return upsertRows(queryToWrite("upsertAll", this[STATE]), rows, options);
	}
	async updateAll(values, ...extra) {
		const returning = isReturning(extra, "updateAll");
		return updateRows(queryToWrite("updateAll", this[STATE]), values, returning);
	}
	async deleteAll(...extra) {
		const returning = isReturning(extra, "deleteAll");
		return deleteRows(queryToWrite("deleteAll", this[STATE]), returning);
	}
	get scopeNames() {
		return [...this[STATE].model.scopes.keys()];
	}
	get appliedScopes() {
		return this[STATE].applied;
	}
	get options() {
		return publicOptions(queryOf(this[STATE]));
	}
	toSQL() {
		try {
			const query = queryOf(this[STATE]);
			return compile(query, query.options.counts).toSQL();
		} catch (error) {
			throw explained(this.table, error);
		}
	}
	toDrizzle() {
		return compileForCaller(queryOf(this[STATE]));
	}
	toCondition() {
		return conditionOf(queryOf(this[STATE]));
	}
	getSQL() {
		const query = queryOf(this[STATE]);
		const select = compile(query).getSQL();
		return isLimited(query.options) ? dialectOf(query.table).copied(select) : select;
	}
};
/** Other libraries take a count or conditions here, and ignoring those would give the wrong rows. */
function refuse(extra, method, instead) {
	if (extra.length > 0) fail(`${method} cannot take ${describe(extra[0])}. Use ${instead} first.`);
}
/** Anything but `{ returning }` is refused, as it was probably meant as a condition. */
function isReturning(extra, method) {
	const [options] = extra;
	if (!(extra.length === 1 && String(Object.keys(options ?? {})) === "returning")) refuse(extra, method, "where");
	return flagIn(method, "returning", options);
}
async function calculated(relation, name, key) {
	const query = queryOf(stateOf(relation));
	return calculate(query, name, columnNamed(query.table, key));
}
// lib/scopes/model.ts
function model(database, source, options) {
	return builderFor(database, source, options);
}
function builderFor(database, source, options) {
	return new Builder({
		...emptyDefinition(database, source, options),
		filters: []
	});
}
const USE_A_FACET = " `filters` makes a scope of each value. A facet needs none: facet(\"status\", { values: column, multiple: true }).";
/** Collects declarations and checks each as it comes. `ModelBuilder` documents the methods. */
var Builder = class Builder {
	declared;
	constructor(declared) {
		this.declared = declared;
	}
	scope(name, body) {
		this.checkMember(name, body);
		return this.with({ scopes: new Map(this.declared.scopes).set(name, body) });
	}
	scopes(family, body) {
		checkBody("A family of scopes", body);
		return scopesOfFamily(family, body).reduce((built, each) => built.scope(each.scope, each.body), this);
	}
	filter(name, options, body) {
		if (typeof options === "function") fail(`"${name}" needs options before its body, if only {}.`);
		return this.withFilter({
			scope: name,
			options: options ?? {},
			body
		});
	}
	filters(family, options, body) {
		checkBody("A family of scopes", body);
		return scopesOfFamily(family, body).reduce((built, member) => {
			built.checkMember(member.scope, body, USE_A_FACET);
			return built.withFilter({
				...member,
				options: options ?? {}
			});
		}, this);
	}
	facet(name, options, body) {
		checkName(name);
		if (body !== void 0) checkBody(`"${name}"`, body);
		const declaration = facetFilter(name, options, body);
		const { values, association } = declaration.extras.facet;
		if (association !== void 0 && !this.declared.associations.has(association)) fail(`The facet "${name}" needs the association "${association}" declared before it.`);
		if (is(values, Column) && !isColumnOf(this.declared.table, values) && association === void 0 && !body) fail(`The values of "${name}" are in another table, so name its association.`);
		return this.withFilter(declaration);
	}
	textFilter(name, columns, options) {
		return this.withFilter(textFilter(name, columns, options));
	}
	rangeFilter(name, column, options) {
		checkName(name);
		const ends = rangeFilters(name, column, options);
		if (!isColumnOf(this.declared.table, column)) fail(`The range "${name}" needs a column of ${this.tableName}.`);
		return ends.reduce((built, end) => built.withFilter(end), this);
	}
	sortFilter(columns, options) {
		return this.withFilter(sortFilter(columns, options));
	}
	defaultScope(...args) {
		if (typeof args[0] === "function" && args.length > 1) fail("A default scope needs a name before its body, if it is to have options.");
		const [name, body, options] = args.length === 1 ? [void 0, args[0]] : args;
		const isEnforced = flagIn("defaultScope", "enforced", options);
		const { defaultScopes } = this.declared;
		checkBody("A default scope", body);
		if (name !== void 0) checkName(name);
		if (name !== void 0 && defaultScopes.some((each) => each.name === name)) fail(`The default scope "${name}" is already declared on ${this.tableName}.`);
		return this.with({ defaultScopes: [...defaultScopes, {
			name,
			body,
			isEnforced
		}] });
	}
	method(name, body) {
		this.checkMember(name, body);
		return this.with({ methods: new Map(this.declared.methods).set(name, body) });
	}
	fill(key, compute) {
		columnNamed(this.declared.table, key);
		checkBody(`"${key}"`, compute);
		return this.with({ fills: new Map(this.declared.fills).set(key, compute) });
	}
	belongsTo(name, target, foreignKey) {
		return this.associate("belongsTo", name, target, foreignKey);
	}
	hasOne(name, target, foreignKey) {
		return this.associate("hasOne", name, target, foreignKey);
	}
	hasMany(name, target, key) {
		return this.associate("hasMany", name, target, key);
	}
	counting(options) {
		requirePostgres("counting", this.declared.table);
		wholeNumber("The cap", options?.cap, 1);
		wholeNumber("newestForFacets", options.newestForFacets ?? 1, 1);
		const rollup = options.rollup ?? options.tally;
		return this.with({ counting: {
			...options,
			...rollup && { rollup }
		} });
	}
	/** This is where filters and large tables are added to a relation, which knows of neither. */
	define() {
		const { counting } = this.declared;
		const filters = withUniqueNames(this.declared.filters);
		const strategy = strategyFor(counting);
		class FilterableRelation extends BaseRelation {
			get filters() {
				return filters;
			}
			get [STRATEGY]() {
				return strategy;
			}
			async page(request) {
				if (request?.isFew) requirePostgres("isFew", this.table);
				return loadPage(queryOf(this[STATE]), request, (query) => followingHint(query, request, counting?.rollup));
			}
		}
		return defineRelation(this.declared, FilterableRelation);
	}
	get tableName() {
		return getTableName(this.declared.table);
	}
	with(changes) {
		return new Builder({
			...this.declared,
			...changes
		});
	}
	withFilter(declaration) {
		const { filters } = this.declared;
		return this.scope(declaration.scope, declaration.body).with({ filters: [...filters, declareFilter(declaration, filters)] });
	}
	associate(kind, name, target, key) {
		checkName(name);
		const { database, associations, isStrict } = this.declared;
		const association = declareAssociation(this.declared, {
			name,
			kind,
			target,
			key
		}, (source) => builderFor(database, source, { strict: isStrict }).define()[STATE]);
		return this.with({ associations: new Map(associations).set(name, association) });
	}
	checkMember(name, body, advice = "") {
		checkName(name);
		if (name in BaseRelation.prototype && !OVERRIDABLE.has(name) || name === "filters") fail(`The name "${name}" is taken by a built-in method of every relation.${advice}`);
		if (this.declared.scopes.has(name) || this.declared.methods.has(name)) fail(`"${name}" is already declared on ${this.tableName}.${advice}`);
		checkBody(`"${name}"`, body);
	}
};
function checkName(name) {
	if (typeof name !== "string") fail(`A declaration starts with its name, not ${describe(name)}.`);
}
function checkBody(owner, body) {
	if (typeof body === "function") return;
	fail(`${owner} needs a function as its body, which runs anew on every call.`);
}
export { FilterError, MAX_ARGUMENT_LENGTH, RecordNotFoundError, ScopeError, chainFor, checkboxes, chooseFilters, countsFor, facetsFor, fieldFor, listFor, lookup, model, paramsFromScopes, radioButtons, range, scopesFor, scopesFromNamedParams, scopesFromParams, stepsFor, toSearchParams, valuesFor };
