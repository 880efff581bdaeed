import type { Logger, SQL } from "drizzle-orm";
import { text } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { createEmptyDatabase } from "../database";

export {
  alias,
  bigint,
  boolean,
  date,
  foreignKey,
  getTableConfig,
  integer,
  jsonb as json,
  numeric,
  PgDialect as Dialect,
  pgEnum as enumOf,
  pgTable as table,
  pgView as view,
  primaryKey,
  real,
  serial,
  text,
  timestamp,
  unique,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";

export const textArray = (name: string) => text(name).array();

export async function open(logger: Logger, _driver: string) {
  const url = await createEmptyDatabase();
  const db = drizzle(postgres(url, { onnotice: () => {}, prepare: false }), { logger });
  return {
    url,
    db,
    /** Runs statements that have no parameters. */
    execute: async (script: string) => void (await db.$client.unsafe(script)),
    query: async (statement: SQL): Promise<Record<string, unknown>[]> => db.execute(statement),
    dropAll: async () =>
      void (await db.$client.unsafe("drop schema public cascade; create schema public")),
    close: () => db.$client.end(),
  };
}
