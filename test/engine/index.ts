// The database on which the engine's tests run, and the builders of its tables under common names.
// `TEST_DRIVER` chooses it, as each project in vitest.config.ts does. The types are PostgreSQL's.
import { type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { afterAll } from "vitest";
import type * as Postgres from "./postgres";

const DIALECTS = {
  "postgres.js": "postgres",
  libsql: "sqlite",
  "better-sqlite3": "sqlite",
  mysql2: "mysql",
} as const;

export const driver = (process.env.TEST_DRIVER ?? "postgres.js") as keyof typeof DIALECTS;
export const dialect = DIALECTS[driver];
const engine: typeof Postgres = await import(`./${dialect}.ts`);

export const {
  alias,
  bigint,
  boolean,
  date,
  enumOf,
  foreignKey,
  integer,
  json,
  numeric,
  primaryKey,
  real,
  serial,
  table,
  text,
  textArray,
  timestamp,
  unique,
  uniqueIndex,
  uuid,
  view,
} = engine;

/** The statements that the current test has sent. */
export const statements: string[] = [];

const logger = { logQuery: (statement: string) => void statements.push(statement) };
const connection = await engine.open(logger, driver);
export const { db, dropAll, execute, query, url } = connection;
afterAll(connection.close);

/** The value for this database, or else `usual`. */
export function byDialect<Value>(
  usual: Value,
  others: Partial<Record<typeof dialect, Value>>,
): Value {
  return others[dialect] ?? usual;
}

/** Makes the table anew from its declaration, apart from its foreign keys, and gives it these rows. */
export async function givenTable<Table extends PgTable>(
  table: Table,
  rows: Table["$inferInsert"][] = [],
): Promise<void> {
  await execute(definitionOf(table).map(printed).join(";\n"));
  if (rows.length > 0) await db.insert(table).values(rows);
  statements.length = 0;
}

function printed(statement: SQL): string {
  return new engine.Dialect().sqlToQuery(statement.inlineParams(), "indexes").sql;
}

function definitionOf(table: PgTable): SQL[] {
  const { columns, primaryKeys, uniqueConstraints, indexes } = engine.getTableConfig(table);
  const types = columns.flatMap((column) => {
    if (column.columnType !== "PgEnumColumn") return [];
    const name = sql.identifier(column.getSQLType());
    return [
      sql`drop type if exists ${name}`,
      sql`create type ${name} as enum ${column.enumValues}`,
    ];
  });
  const parts = [
    ...columns.map(definitionOfColumn),
    ...primaryKeys.map((key) => sql`primary key ${key.columns}`),
    ...uniqueConstraints.map((key) => sql`unique ${key.columns}`),
  ];
  return [
    sql`drop table if exists ${table}`,
    ...types,
    sql`create table ${table} ${parts}`,
    ...indexes.map(({ config: { name = "", columns, where } }) => {
      const names = columns.map((column) => sql.identifier((column as PgColumn).name));
      return sql`create unique index ${sql.identifier(name)} on ${table} ${names} ${where && sql`where ${where}`}`;
    }),
  ];
}

function definitionOfColumn(column: PgColumn): SQL {
  const words = [
    column.getSQLType(),
    column.primary && "primary key",
    "autoIncrement" in column &&
      column.autoIncrement &&
      byDialect("autoincrement", { mysql: "auto_increment" }),
    column.notNull && "not null",
    column.isUnique && "unique",
  ];
  const preset =
    column.default === undefined ? undefined : sql` default ${sql.param(column.default, column)}`;
  return sql`${column} ${sql.raw(words.filter(Boolean).join(" "))}${preset}`;
}
