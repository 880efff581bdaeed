import {
  bindIfParam,
  type Column,
  count,
  eq,
  inArray,
  is,
  isSQLWrapper,
  type SQL,
  sql,
} from "drizzle-orm";
import {
  customType,
  getTableConfig,
  getViewConfig,
  PgDialect,
  PgMaterializedView,
  PgTable,
  type PgTableFn,
  PgView,
  pgSchema,
  pgTable,
} from "drizzle-orm/pg-core";
import { canHold, isArrayColumn, kindOf, toHex } from "./column-types";
import type { Connection, Statement } from "./database";
import type { Dialect, Fault, Row } from "./dialect";
import type { Expression } from "./fragments";
import { upsertingOnConflict } from "./on-conflict";

/** A longer list of values is sent as one parameter. */
const LONG_LIST = 100;

export const postgres: Dialect = {
  name: "PostgreSQL",
  owns: (part) => [PgTable, PgView, PgMaterializedView, PgDialect].some((each) => is(part, each)),
  constraintsOf: (table) => getTableConfig(table as PgTable),
  viewConfigOf: (view) => getViewConfig(view as PgView),
  emptyTable: (name, schema) => tableIn(schema)(name, {}),
  computedColumn(view, name, decoder) {
    const type = customType({
      dataType: () => "unknown",
      fromDriver: (value) => decoder.mapFromDriverValue(value),
    });
    return tableIn(view.schema)(view.name, { column: type(name) }).column;
  },

  nulls: "last",
  canPlaceNulls: true,
  noLimit: undefined,
  lockStrengths: ["update", "no key update", "share", "key share"],
  anything: sql``,
  hasColumnLists: true,
  operand: (column, value) => bindIfParam(value, column),
  bound: (column, value) => [column, bindIfParam(value, column)],
  numberBound: (column, value) => [column, sql`${String(value)}::numeric`],
  sortable: (by) => by,
  isOneOf(column, values) {
    const packed = values.length > LONG_LIST ? values.map((each) => packedValue(column, each)) : [];
    const canPack =
      packed.length > 0 && packed.every((each) => ["string", "boolean"].includes(typeof each));
    return canPack ? isInArray(column, packed.map(String)) : inArray(column, [...values]);
  },
  contains: (value, text) => sql`(${value})::text ilike ${`%${text.replace(/[\\%_]/g, "\\$&")}%`}`,
  copied: (select) => select,
  countWhere: (condition) => sql`count(*) filter (where ${condition})`,
  combined: (values) => sql`(${values})`,
  average: (values) => sql`avg(${values})`,
  compareTextTime: (_column, _comparison, time) => time.toISOString(),
  printKey: printed,
  isOneOfKeys: (column, texts) =>
    isInArray(
      column,
      texts.filter((each) => canHold(column, each)),
    ),
  printSortKey: printed,
  // postgres.js 3 sends any text as false where a boolean is wanted.
  readSortKey: (by, text) =>
    sql.param("columnType" in by && kindOf(by) === "boolean" ? text === "true" : text),

  toMillisecond(column) {
    // Drizzle reads a time without a zone as UTC.
    const rounded = sql`date_trunc('milliseconds', ${column})`;
    return /with time zone/.test(column.getSQLType()) ? rounded : sql`timezone('UTC', ${rounded})`;
  },
  equals: (expression, value) =>
    eq(expression, value instanceof Date ? value.toISOString() : value),
  hasElement: (column, text) => sql`${text} in (select ${elementsOfJson(sql`${column}`)})`,
  grouping: undefined,

  // The protocol allows 65,535, but PGlite reads that number as a signed one.
  maxParameters: 32_000,
  maxLength: 50_000_000,
  canReadWhileWriting: true,
  packing: {
    value: packedValue,
    row: (names, values) => Object.fromEntries(names.map((name, index) => [name, values[index]])),
    select(table, _columns, names, json) {
      // `null::table` would mean another type, for a table with a name such as "line".
      const noRow = sql`(select "~row" from ${table} as "~row" limit 0)`;
      const columns = sql.join(names.map(sql.identifier), sql`, `);
      return sql`select ${columns} from json_populate_recordset(${noRow}, ${json}::text::json)`;
    },
  },
  returning: (write) => write.returning(),
  // It is counted in SQL, because every driver reports affected rows in a way of its own.
  counting(database, write) {
    const changed = database.$with("changed").as(write.returning({ one: sql`1` }) as never);
    return database.with(changed).select({ count: count() }).from(changed);
  },
  countIn: (result) => (result as { count: number }[])[0]?.count ?? 0,
  creating(table, row, link) {
    // With its link, the row is still one statement, which needs no transaction.
    function step(database: Connection): Statement {
      const insert = database.insert(table).values(row).returning();
      if (!link) return insert;
      const created = database.$with("~row").as(insert as never);
      const inserted = (key: string): SQL =>
        sql`(select ${sql`${Reflect.get(created, key)}`} from ${created})`;
      const linked = database
        .$with("~link")
        .as(link(database, inserted).returning({ one: sql`1` }) as never);
      return database.with(created, linked).select().from(created);
    }
    return { steps: [step], rowIn: (result) => (result as Row[])[0] ?? {} };
  },
  upserting: upsertingOnConflict,
  start: (statement) => Promise.resolve(statement),

  faultIn({ code, routine, message }) {
    if (code === "MAX_PARAMETERS_EXCEEDED") return "limit";
    if (routine === "errorMissingRTE") return "notJoined";
    // PGlite checks a parameter itself.
    if (message.startsWith("Invalid input for")) return "value";
    if (routine === "op_error") return "types";
    if (code === "42P10") return message.includes("ON CONFLICT") ? "noUniqueIndex" : "notSelected";
    if (code === "42601" && message.includes("tsquery")) return "data";
    return SQLSTATES.find(([pattern]) => pattern.test(String(code)))?.[1];
  },
};

const SQLSTATES: readonly (readonly [RegExp, Fault])[] = [
  [/^42803/, "notGrouped"],
  [/^42703/, "noColumn"],
  [/^21000/, "severalRows"],
  [/^54/, "limit"],
  [/^22(?:007|008|009|P02)/, "value"],
  [/^22/, "data"],
  // A missing privilege, table or function is no fault of the chain.
  [/^42(?!501|P01|P05|883)/, "other"],
];

function tableIn(schema: string | undefined): PgTableFn<string | undefined> {
  return schema ? pgSchema(schema).table : pgTable;
}

/** A row for each element of a JSON array. A value that is no array counts as its own only element. */
export function elementsOfJson(list: SQL): SQL {
  return sql`jsonb_array_elements_text(jsonb_path_query_array(${list}::jsonb, 'lax $[*]'))`;
}

/** A cast in SQL would run for every row that is sorted, so a plain integer is converted in JavaScript. */
function printed(value: Expression): SQL<string | null> {
  const isInteger =
    "columnType" in value &&
    /^Pg(?:Small)?(?:Int|Integer|Serial)$/.test(value.columnType) &&
    !isArrayColumn(value);
  return isInteger ? sql`${value}`.mapWith(String) : sql`(${value})::text`;
}

/** One parameter holds any number of values, and PostgreSQL reads them as the column's own type. */
function isInArray(column: Column, texts: readonly string[]): SQL {
  const list = `{${texts.map((text) => `"${text.replace(/["\\]/g, "\\$&")}"`).join(",")}}`;
  return sql`${column} = any(${list})`;
}

function packedValue(column: Column, value: unknown): unknown {
  if (value === null) return null;
  if (isSQLWrapper(value)) return undefined;
  if (kindOf(column) === "json") return value;
  // What a custom type makes of a value for a JSON column depends on the driver.
  if (column.columnType === "PgCustomColumn" && /^json/.test(column.getSQLType())) return undefined;
  return asJSON(column.mapToDriverValue(value), isArrayColumn(column));
}

function asJSON(value: unknown, isArray: boolean): unknown {
  if (value === null || typeof value === "boolean") return value;
  if (typeof value === "string") return value.toWellFormed();
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return `\\x${toHex(value)}`;
  const elements = isArray && Array.isArray(value) && value.map((each) => asJSON(each, isArray));
  return elements && !elements.includes(undefined) ? elements : undefined;
}
