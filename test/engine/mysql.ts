import { randomBytes } from "node:crypto";
import {
  datetime,
  date as day,
  decimal,
  int,
  json,
  mysqlEnum,
  varchar,
} from "drizzle-orm/mysql-core";
import { drizzle } from "drizzle-orm/mysql2";
import { createPool } from "mysql2/promise";

export {
  alias,
  bigint,
  boolean,
  float as real,
  foreignKey,
  getTableConfig,
  int as integer,
  json,
  MySqlDialect as Dialect,
  mysqlTable as table,
  mysqlView as view,
  primaryKey,
  unique,
  uniqueIndex,
} from "drizzle-orm/mysql-core";
export { decimal as numeric };

export const serial = (name) => int(name).autoincrement();
export const text = (name, options = {}) => varchar(name, { length: 255, ...options });
export const uuid = text;
export const date = (name) => day(name, { mode: "string" });
export const timestamp = (name) => datetime(name, { fsp: 6 });
export const textArray = json;
export const enumOf = (_, enumValues) =>
  Object.assign((name) => mysqlEnum(name, enumValues), { enumValues });

export async function open(logger) {
  const server = process.env.TEST_MYSQL_URL;
  const name = `scopes_test_${randomBytes(4).toString("hex")}`;
  const admin = createPool({ uri: server, multipleStatements: true, connectionLimit: 1 });
  const execute = async (script) => void (await admin.query(script));
  const create = `create database ${name} character set utf8mb4; use ${name}`;
  await execute(create);
  const url = Object.assign(new URL(server), { pathname: name }).href;
  const db = drizzle(createPool({ uri: url, supportBigNumbers: true }), { logger });
  return {
    url,
    db,
    execute,
    query: async (statement) => (await db.execute(statement))[0],
    dropAll: () => execute(`drop database ${name}; ${create}`),
    async close() {
      await execute(`drop database ${name}`);
      await Promise.all([admin.end(), db.$client.end()]);
    },
  };
}
