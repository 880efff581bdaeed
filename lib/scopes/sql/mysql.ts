import {
  bindIfParam,
  type Column,
  eq,
  is,
  isSQLWrapper,
  type SQL,
  type SQLChunk,
  sql,
} from "drizzle-orm";
import {
  customType,
  getTableConfig,
  getViewConfig,
  MySqlDialect,
  MySqlTable,
  type MySqlTableFn,
  MySqlView,
  mysqlSchema,
  mysqlTable,
} from "drizzle-orm/mysql-core";
import { finiteNumber, isNumber, kindOf } from "./column-types";
import type { Dialect, Fault } from "./dialect";
import type { Expression } from "./fragments";
import { mysqlWriting } from "./mysql-writing";

// All of this runs on both MySQL 8 and MariaDB.

export const mysql: Dialect = {
  name: "MySQL",
  owns: (part) => [MySqlTable, MySqlView, MySqlDialect].some((each) => is(part, each)),
  constraintsOf: (table) => getTableConfig(table as MySqlTable),
  viewConfigOf: (view) => getViewConfig(view as MySqlView),
  emptyTable: (name, schema) => tableIn(schema)(name, {}),
  computedColumn(view, name, decoder) {
    const type = customType({
      dataType: () => "unknown",
      fromDriver: (value) => decoder.mapFromDriverValue(value),
    });
    return tableIn(view.schema)(view.name, { column: type(name) }).column;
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
    return [sortable(column), sql`field(${value}, ${members})`];
  },
  numberBound: (column, value) => [column, sql.param(finiteNumber(value))],
  sortable,
  isOneOf: (column, values) =>
    isInList(
      column,
      values.map((each) => operand(column, each)),
    ),
  // The usual collations would ignore accents too.
  contains: (value, text) =>
    sql`lower(convert(${value} using utf8mb4)) collate utf8mb4_bin like lower(${`%${text.replace(/[!%_]/g, "!$&")}%`}) escape '!'`,
  copied: (select) => sql`select * from (${select}) as \`~copy\``,
  countWhere: (condition) => sql`count(case when ${condition} then 1 end)`,
  combined: (values) => sql`cast(json_array(${values}) as char)`,
  // The mean of integers would be rounded to four places.
  average: (values) => sql`avg(${values} * 1e0)`,
  compareTextTime: (_column, _comparison, time) => spelt(time),
  printKey: printed,
  isOneOfKeys: (column, texts) =>
    isInList(
      column,
      texts.map((each) => readPrinted(column, each)),
    ),
  printSortKey: (by) => printed(sortable(by)),
  readSortKey: readPrinted,

  toMillisecond: (column) => sql`${column} - interval (microsecond(${column}) % 1000) microsecond`,
  equals(expression, value) {
    if (value instanceof Date) return eq(expression, spelt(value));
    return eq(typeof value === "string" ? sql`concat(${expression})` : expression, value);
  },
  hasElement(column, text) {
    const spellings = [
      JSON.stringify(text),
      ...(/^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(text) ? [text] : []),
    ];
    return sql.join(
      spellings.map((each) => sql`json_contains(${column}, ${each})`),
      sql` or `,
    );
  },
  grouping: {
    elementsOf: (list) => ({
      source: sql`json_table(json_merge_preserve('[]', ${list}), '$[*]' columns (element json path '$')) as \`~each\``,
      element: sql`(case when json_type(\`~each\`.element) not in ('NULL', 'OBJECT', 'ARRAY') then convert(json_unquote(\`~each\`.element) using utf8mb4) end collate utf8mb4_bin)`,
    }),
    asText: (value) => sql`cast(${value} as char)`,
    lengthOf: (text) => sql`char_length(${text})`,
    print: (value, column) =>
      sql`cast(${column && isFloat(column) ? sql`${value} + 0e0` : value} as char)`.mapWith(
        (text) => inAddress(text, column),
      ),
  },

  ...mysqlWriting,

  faultIn({ errno, message }) {
    // PlanetScale's driver has the number only in its message.
    const number = Number(errno ?? /errno (\d+)/.exec(message)?.[1]);
    if (number === 1054) return /'\S+\.\S+'/.test(message) ? "notJoined" : "noColumn";
    if (/Row count exceeded/i.test(message)) return "limit";
    return (Object.keys(ERROR_NUMBERS) as Fault[]).find((fault) =>
      ERROR_NUMBERS[fault]?.includes(number),
    );
  },
};

const ERROR_NUMBERS: Partial<Record<Fault, readonly number[]>> = {
  notGrouped: [1055, 1111, 1140, 1463, 3029],
  notSelected: [3065],
  severalRows: [1242],
  limit: [1116, 1153, 1390, 1436, 1473, 3950],
  value: [1292, 1525],
  // The first three are for text that the column's character set does not have.
  data: [
    1267,
    1270,
    1271,
    1139,
    1690,
    3141,
    3854,
    3988,
    ...Array.from({ length: 17 }, (_, n) => 3684 + n),
  ],
  other: [1052, 1060, 1064, 1093, 1235, 1241],
};

function tableIn(schema: string | undefined): MySqlTableFn<string | undefined> {
  return schema ? mysqlSchema(schema).table : mysqlTable;
}

function hasType(by: Expression, pattern: RegExp): boolean {
  return "columnType" in by && pattern.test(by.columnType);
}

/** MySQL sorts by only so many characters, and a cursor has to compare just what was sorted. */
const SORTED_CHARACTERS = 256;

function sortable(by: Expression): Expression {
  // An enum sorts by its place in the declaration, but would be compared as text.
  if (isEnum(by)) return sql`(${by} + 0)`;
  const isLong =
    hasType(by, /^MySqlText/) ||
    (hasType(by, /^MySqlVarChar/) && Reflect.get(by, "length") > SORTED_CHARACTERS);
  return isLong ? sql`left(${by}, ${sql.raw(String(SORTED_CHARACTERS))})` : by;
}

function isEnum(by: Expression): boolean {
  return hasType(by, /^MySqlEnum/);
}

function isFloat(by: Expression): boolean {
  return hasType(by, /^MySqlFloat/);
}

function isBinary(by: Expression): boolean {
  return "columnType" in by && /binary|blob/.test(by.getSQLType());
}

/** A time in UTC, as Drizzle writes and reads it. */
function spelt(time: Date): string {
  return time.toISOString().slice(0, -1).replace("T", " ");
}

/** MySQL compares values of different types as doubles, by which any word equals 0, and no float is 0.1. */
function operand(column: Column, value: unknown): SQLChunk {
  if (isSQLWrapper(value)) return value;
  if (isFloat(column)) return sql.param(Math.fround(Number(value)));
  if (hasType(column, /^MySqlDecimal/)) return sql`cast(${String(value)} as decimal(65, 30))`;
  if (hasType(column, /^MySql(?:VarChar|Char|Text|Enum)/)) return sql.param(String(value));
  // The driver would spell a Date in the local time zone.
  if (kindOf(column) === "date" && value instanceof Date) return sql.param(spelt(value));
  return bindIfParam(value, column);
}

function isInList(column: Column, operands: SQLChunk[]): SQL {
  return operands.length > 0 ? sql`${column} in ${operands}` : sql`false`;
}

function printed(by: Expression): SQL<string | null> {
  if (isBinary(by)) return sql`hex(${by})`;
  return isFloat(by) ? sql`cast(${by} + 0e0 as char)` : sql`cast(${by} as char)`;
}

function readPrinted(by: Expression, text: string): SQLChunk {
  if (isBinary(by)) return sql`unhex(${text})`;
  return "columnType" in by &&
    kindOf(by) === "number" &&
    isNumber(text) &&
    !hasType(by, /Int|Serial/)
    ? operand(by, text)
    : sql.param(text);
}

function inAddress(text: string, column: Column | undefined): string {
  const kind = column && kindOf(column);
  if (kind === "boolean") return String(text !== "0");
  if (kind === "timestamp" && !column?.columnType.endsWith("String"))
    return new Date(`${text.replace(" ", "T")}Z`).toJSON() ?? text;
  if (!column || !isFloat(column)) return text;
  // The fewest digits that still name this float.
  const digits = [6, 7, 8, 9].map((each) => Number(Number(text).toPrecision(each)));
  return String(digits.find((each) => Math.fround(each) === Number(text)) ?? text);
}
