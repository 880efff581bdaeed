import { bindIfParam, type Column, inArray, is, isSQLWrapper, type SQL, sql } from "drizzle-orm";
import {
  customType,
  getTableConfig,
  getViewConfig,
  SQLiteDialect,
  SQLiteTable,
  SQLiteView,
  sqliteTable,
} from "drizzle-orm/sqlite-core";
import { finiteNumber, isNumber, kindOf, toHex } from "./column-types";
import type { Step } from "./database";
import type { Dialect, Fault, Row } from "./dialect";
import { FilterError, UNREADABLE_CURSOR } from "./errors";
import type { Expression } from "./fragments";
import { upsertingOnConflict } from "./on-conflict";
import { contains } from "./sqlite-text";

// This keeps within the limits of Cloudflare's D1, which are the tightest of any SQLite.

/** A longer list of values is sent as one parameter. */
const LONG_LIST = 10;

export const sqlite: Dialect = {
  name: "SQLite",
  owns: (part) => [SQLiteTable, SQLiteView, SQLiteDialect].some((each) => is(part, each)),
  constraintsOf: (table) => getTableConfig(table as SQLiteTable),
  viewConfigOf: (view) => getViewConfig(view as SQLiteView),
  emptyTable: (name) => sqliteTable(name, {}),
  computedColumn(view, name, decoder) {
    const type = customType({
      dataType: () => "unknown",
      fromDriver: (value) => decoder.mapFromDriverValue(value),
    });
    return sqliteTable(view.name, { column: type(name) }).column;
  },

  nulls: "first",
  canPlaceNulls: true,
  noLimit: Number.MAX_SAFE_INTEGER,
  lockStrengths: [],
  anything: sql`1 `,
  hasColumnLists: false,
  // The drivers send any number as a real, which as text would be "1.0".
  operand: (column, value) =>
    bindIfParam(
      typeof value === "number" && column.columnType === "SQLiteText" ? String(value) : value,
      column,
    ),
  bound(column, value) {
    // Drizzle would drop the fraction of a second.
    if (value instanceof Date && isInSeconds(column))
      return [column, sql.param(value.getTime() / 1000)];
    const left = sortable(column);
    if (left === column) return [column, bindIfParam(value, column)];
    return [left, sql`cast(${isSQLWrapper(value) ? value : String(value)} as numeric)`];
  },
  numberBound: (column, value) => [sortable(column), sql.param(finiteNumber(value))],
  sortable,
  isOneOf(column, values) {
    const packed = values.length > LONG_LIST ? values.map((each) => packedValue(column, each)) : [];
    return packed.length > 0 && !packed.includes(undefined)
      ? isInJson(column, packed)
      : inArray(column, [...values]);
  },
  contains,
  copied: (select) => select,
  countWhere: (condition) => sql`count(*) filter (where ${condition})`,
  combined: (values) => sql`json_array(${values})`,
  average: (values) => sql`avg(${values})`,
  // Text may spell a time with a "T" or a space, and with any offset. A day alone is in no time zone.
  compareTextTime: (column, comparison, time, day) =>
    sql`julianday(${column}) ${sql.raw(comparison === "gte" ? ">=" : "<")} julianday(iif(length(${column}) = 10, ${day}, ${time.toISOString()}))`,
  printKey: (column) =>
    isBlob(column) ? sql`nullif(hex(${column}), '')` : sql`cast(${column} as text)`,
  isOneOfKeys: (column, texts) =>
    isReal(column) ? inArray(column, texts.map(Number)) : isInJson(column, texts),
  // An expression has no type, so a cursor keeps each value as an SQL literal, or a real as a number.
  printSortKey(by) {
    const value = sortable(by);
    return sql`case typeof(${value}) when 'null' then null when 'real' then ${value} else quote(${value}) end`.mapWith(
      (each) => (typeof each === "number" ? each.toExponential() : String(each)),
    );
  },
  readSortKey(_by, literal) {
    if (/^'.*'$/s.test(literal)) return sql.param(literal.slice(1, -1).replaceAll("''", "'"));
    if (/^X'[\dA-F]*'$/.test(literal)) return sql`unhex(${literal.slice(2, -1)})`;
    if (isNumber(literal)) return numberIn(literal);
    throw new FilterError(UNREADABLE_CURSOR);
  },

  toMillisecond: (column) => sql`${column}`,
  equals(expression, value) {
    const text =
      typeof value === "boolean"
        ? String(Number(value))
        : value instanceof Date
          ? value.toISOString()
          : String(value);
    return isNumber(text)
      ? sql`${expression} in (${text}, ${numberIn(text)})`
      : sql`${expression} = ${text}`;
  },
  hasElement(column, text) {
    const { source, element } = elementsOf(sql`${column}`);
    return sql`exists (select 1 from ${source} where ${element} = ${text})`;
  },
  grouping: {
    elementsOf,
    asText: (value) => sql`cast(${value} as text)`,
    lengthOf: (text) => sql`length(${text})`,
    // As text, a real would lose its last digits.
    print: (value, column) =>
      sql`iif(typeof(${value}) = 'real', ${value}, cast(${value} as text))`.mapWith((stored) => {
        const kind = column && kindOf(column);
        if (kind === "boolean") return String(stored === "1");
        if (!column || kind !== "timestamp") return String(stored);
        // The column may hold anything, such as the text of CURRENT_TIMESTAMP.
        return new Date(Number(stored) * (isInSeconds(column) ? 1000 : 1)).toJSON() ?? "";
      }),
  },

  maxParameters: 100,
  // D1 takes 2 MB, and a character has up to three bytes.
  maxLength: 600_000,
  canReadWhileWriting: true,
  packing: {
    value: packedValue,
    row: (_names, values) => values,
    select(_table, columns, _names, json) {
      const values = columns.map((column, index) =>
        unpacked(column, sql.raw(`value ->> ${index}`)),
      );
      // Without a WHERE, the ON of an upsert would be read as part of a join.
      return sql`select ${sql.join(values, sql`, `)} from json_each(${json}) where true`;
    },
  },
  returning: (write) => write.returning(),
  counting: (_database, write) => write.returning({ one: sql`1` }),
  countIn: (result) => (result as unknown[]).length,
  creating(table, row, link) {
    // The link needs no result of the insert, so the two can be sent as a batch.
    const inserted = (key: string): SQL =>
      sql`(select ${Reflect.get(table, key)} from ${table} where _rowid_ = last_insert_rowid())`;
    const steps: Step[] = [(database) => database.insert(table).values(row).returning()];
    if (link) steps.push((database) => link(database, inserted).returning({ one: sql`1` }));
    return { steps, rowIn: (result) => (result as Row[])[0] ?? {} };
  },
  upserting: upsertingOnConflict,
  start: (statement) => (statement as unknown as { all(): unknown }).all(),

  faultIn: ({ message }) => MESSAGES.find(([pattern]) => pattern.test(message))?.[1],
};

/** SQLite gives all of these one code. */
const MESSAGES: readonly (readonly [RegExp, Fault])[] = [
  [/no such column: \S+\./, "notJoined"],
  [/no such column/, "noColumn"],
  [/misuse of aggregate|HAVING clause on a non-aggregate/, "notGrouped"],
  [/ON CONFLICT clause does not match/, "noUniqueIndex"],
  [/too many|too large|too long|too big|too complex|stack overflow|Recursion limit/i, "limit"],
  [/malformed JSON|JSON path|fts5: syntax error|unterminated string|integer overflow/, "data"],
  [/syntax error|ambiguous column|row value misused|sub-select returns/, "other"],
];

/** Drizzle keeps a bigint in a blob as its digits, which would sort as text does. */
function sortable(by: Expression): Expression {
  return "columnType" in by && by.columnType === "SQLiteBigInt" ? sql`cast(${by} as integer)` : by;
}

/** An integer goes as text, which keeps all 64 bits. SQLite would misread the last digit of a real. */
function numberIn(text: string): SQL {
  return /^-?\d{1,19}$/.test(text) ? sql`cast(${text} as integer)` : sql`${finiteNumber(text)}`;
}

function isInSeconds(column: Column): boolean {
  return Reflect.get(column, "mode") === "timestamp";
}

function isReal(column: Column): boolean {
  return column.columnType === "SQLiteReal";
}

function isBlob(column: Column): boolean {
  return column.getSQLType() === "blob";
}

/** The plus lets the column's own type convert the value. */
function unpacked(column: Column, value: SQL): SQL {
  if (isReal(column))
    return sql`1.0 * ((${value}) ->> 0) / ((${value}) ->> 1) / ((${value}) ->> 2)`;
  return isBlob(column) ? sql`unhex(${value})` : sql`+(${value})`;
}

function isInJson(column: Column, packed: readonly unknown[]): SQL {
  return sql`${column} in (select ${unpacked(column, sql`value`)} from json_each(${JSON.stringify(packed)}))`;
}

function packedValue(column: Column, given: unknown): unknown {
  if (given === null) return null;
  const value = isSQLWrapper(given) ? given : column.mapToDriverValue(given);
  if (isBlob(column)) return value instanceof Uint8Array ? toHex(value) : undefined;
  if (isReal(column)) return typeof value === "number" ? asFraction(value) : undefined;
  if (typeof value === "bigint") return String(value);
  if (typeof value === "string") return value.includes("\0") ? undefined : value.toWellFormed();
  return Number.isSafeInteger(value) ? value : undefined;
}

/** The number as an integer and two powers of two to divide it by, from which SQLite gets it exactly. */
function asFraction(value: number): number[] | undefined {
  let shift = 0;
  while (shift < 104 && !Number.isInteger(value * 2 ** shift)) shift++;
  const [whole, half] = [value * 2 ** shift, Math.floor(shift / 2)];
  return Number.isSafeInteger(whole) ? [whole, 2 ** half, 2 ** (shift - half)] : undefined;
}

function elementsOf(list: SQL): { source: SQL; element: SQL } {
  return {
    source: sql`json_each(cast(${list} as text)) as "~each"`,
    // The members of an object have names for keys.
    element: sql`case when typeof("~each".key) = 'text' or "~each".type in ('object', 'array') then null
      when "~each".type in ('true', 'false') then "~each".type else cast("~each".value as text) end`,
  };
}
