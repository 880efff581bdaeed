import { Column, is, type SQL, sql } from "drizzle-orm";
import { holdsNumbers } from "../sql/column-types";
import { connect } from "../sql/connecting";
import type { Dialect } from "../sql/dialect";
import { dialectOf } from "../sql/dialects";
import { fail } from "../sql/errors";
import type { Expression } from "../sql/fragments";
import { run } from "../sql/running";
import { primaryKeyOf } from "../sql/tables";
import { compile } from "./compile";
import { expressionOf, isAvailable } from "./grouping";
import { isLimited } from "./options";
import { amend, onlyFirst, type Query, unordered } from "./query";
import { selecting } from "./subqueries";

export type Calculation = "sum" | "average" | "minimum" | "maximum";

const AGGREGATES: Record<Calculation, (values: SQL, column: Column, dialect: Dialect) => SQL> = {
  // The sum of integers is a bigint, which drivers hand over as text.
  sum: (values, column) =>
    sql`coalesce(sum(${values}), 0)`.mapWith(holdsNumbers(column) ? Number : column),
  average: (values, _, dialect) => dialect.average(values).mapWith(Number),
  minimum: (values, column) => sql`min(${values})`.mapWith(column),
  maximum: (values, column) => sql`max(${values})`.mapWith(column),
};

// SQLite and MySQL would give some number for these. Drizzle's bigint in a blob is text to SQLite.
const NOT_SUMMED = /Text|Char|Varchar|Enum|UUID|Boolean|Json|Date|Timestamp|SQLiteBigInt/;
const NOT_COMPARED = /UUID|Boolean|Json|SQLiteBigInt|MySqlEnum/;
const UNAGGREGATED = {
  sum: NOT_SUMMED,
  average: NOT_SUMMED,
  minimum: NOT_COMPARED,
  maximum: NOT_COMPARED,
};

/** A number, or with `group`, a Map from each group to its number. */
export function count(query: Query): Promise<unknown> {
  const { group, distinct, select } = query.options;
  if (group.length === 0) return countRows(query);
  if (!distinct) return perGroup(query, sql`count(*)`.mapWith(Number));
  const values = select ? Object.values(select).map(expressionOf) : primaryKeyOf(query.table);
  const listed = sql.join(values, sql`, `);
  const value = values.length === 1 ? sql`(${listed})` : dialectOf(query.table).combined(listed);
  return perGroup(query, sql`count(distinct ${value})`.mapWith(Number));
}

/** How many rows awaiting the query would give. */
export async function countRows(query: Query): Promise<number> {
  return Number(await over(withoutColumns(unordered(query)), sql`count(*)`));
}

export async function hasRows(query: Query): Promise<boolean> {
  const rows = await run(
    query.table,
    compile(withoutColumns(onlyFirst(amend(query, { order: [] })))),
  );
  return rows.length > 0;
}

export function calculate(query: Query, name: Calculation, column: Column): Promise<unknown> {
  const dialect = dialectOf(query.table);
  if (UNAGGREGATED[name].test(column.columnType)) {
    fail(
      `${name}: ${dialect.name} cannot calculate that for ${column.name}, a ${column.getSQLType()}.`,
    );
  }
  const { distinct, group } = query.options;
  const aggregate = (value: Expression): SQL =>
    AGGREGATES[name](distinct ? sql`distinct ${value}` : sql`${value}`, column, dialect);
  if (group.length > 0) return perGroup(query, aggregate(column));
  const values = selecting(unordered(query), { value: sql`${column}`.as("value") });
  return over(values, aggregate(sql`value`));
}

/**
 * A query with the same number of rows that selects only a constant. With `distinct`, the select list
 * stays, because it decides how many rows there are.
 */
function withoutColumns(query: Query): Query {
  const { distinct, select } = query.options;
  if (!distinct || !select) return selecting(query, { one: sql`1` });
  // MySQL takes no subquery that has two columns of one name.
  const fields = Object.values(select).map(expressionOf);
  if (new Set(fields.map((each) => ("name" in each ? each.name : each))).size === fields.length)
    return query;
  const renamed = fields.map((each, index) => [index, sql`${each}`.as(`value_${index}`)]);
  return amend(query, { select: Object.fromEntries(renamed) });
}

/** Aggregates over a subquery, so that a limit narrows the rows and not the one result. */
async function over(rows: Query, result: SQL): Promise<unknown> {
  const source = sql`${compile(rows)} as scoped`;
  const [row] = await run(rows.table, connect(rows).select({ result }).from(source));
  return row?.result ?? null;
}

/** A limit, an offset and the order apply to the groups. Several terms give an array as the key. */
async function perGroup(query: Query, result: SQL): Promise<Map<unknown, unknown>> {
  const { group } = query.options;
  // Drop sort columns that are not grouped, so that a list's usual order does not make the query fail.
  const order = query.options.order.filter(
    ({ by }) => isLimited(query.options) || !is(by, Column) || isAvailable(query, by),
  );
  const fields = {
    ...Object.fromEntries(group.map((by, index) => [`~${index}`, by])),
    "~result": result,
  };
  const rows = await run(
    query.table,
    compile(amend(query, { select: fields, order, distinct: false })),
  );
  return new Map(
    rows.map((row) => {
      const key = group.map((_, index) => row[`~${index}`]);
      return [key.length === 1 ? key[0] : key, row["~result"]];
    }),
  );
}
