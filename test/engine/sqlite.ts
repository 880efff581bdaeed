import { join } from "node:path";
import { sql } from "drizzle-orm";
import { blob, integer, text } from "drizzle-orm/sqlite-core";
import { createDataFolder, removeDataFolder } from "../data-folder";

export {
  alias,
  foreignKey,
  getTableConfig,
  integer,
  numeric,
  primaryKey,
  real,
  SQLiteSyncDialect as Dialect,
  sqliteTable as table,
  sqliteView as view,
  text,
  text as date,
  text as uuid,
  unique,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";

export const serial = (name) => ({
  primaryKey: () => integer(name).primaryKey({ autoIncrement: true }),
});
export const bigint = (name, { mode }) =>
  mode === "bigint" ? blob(name, { mode }) : integer(name);
export const boolean = (name) => integer(name, { mode: "boolean" });
export const timestamp = (name) => integer(name, { mode: "timestamp_ms" });
export const json = (name) => text(name, { mode: "json" });
export const textArray = json;
export const enumOf = (_, enumValues) =>
  Object.assign((name) => text(name, { enum: enumValues }), { enumValues });

const DRIVERS = {
  async libsql(file, logger) {
    const { drizzle } = await import("drizzle-orm/libsql/sqlite3");
    const db = drizzle(`file:${file}`, { logger });
    return { db, execute: (script) => db.$client.executeMultiple(script) };
  },
  async "better-sqlite3"(file, logger) {
    const { drizzle } = await import("drizzle-orm/better-sqlite3");
    const db = drizzle(file, { logger });
    return { db, execute: async (script) => void db.$client.exec(script) };
  },
};

export async function open(logger, driver) {
  const folder = createDataFolder();
  const url = join(folder, "test.db");
  const { db, execute } = await DRIVERS[driver](url, logger);
  await execute("pragma synchronous = off; pragma journal_mode = memory");
  const query = async (statement) => db.all(statement);
  return {
    url,
    db,
    execute,
    query,
    async dropAll() {
      const all = await query(
        sql`select type, name from sqlite_schema where type in ('table', 'view') and name not like 'sqlite%'`,
      );
      await execute(all.map(({ type, name }) => `drop ${type} "${name}";`).join(""));
    },
    close() {
      db.$client.close();
      removeDataFolder(folder);
    },
  };
}
