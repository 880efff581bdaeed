import { sql } from "drizzle-orm";
import { afterAll, beforeAll, beforeEach, inject } from "vitest";
import { connect, database, disconnect } from "../db/connection";
import { migrate } from "../db/migrate";
import { type BlogTemplate, copyOf } from "./blog-template";
import { createDatabase, type DatabaseServer } from "./database-server";

declare module "vitest" {
  interface ProvidedContext {
    databaseServer: DatabaseServer;
    blogTemplate: BlogTemplate;
  }
}

/** The URL of a new database with no tables. `options` go to `create database`. */
export function createEmptyDatabase(options?: string): Promise<string> {
  return createDatabase(inject("databaseServer"), options);
}

/** The URL of a newly migrated database with a role of its own, for a test that changes either. */
export async function createBlogDatabase(): Promise<string> {
  const url = await createEmptyDatabase();
  await migrate(url);
  return url;
}

/** Connects this file's tests to a blog of their own, emptied before each test unless `keep`. */
export function withBlogDatabase({ keep = false } = {}): void {
  beforeAll(async () => {
    connect(await copyOf(inject("blogTemplate")));
  });
  if (!keep) beforeEach(emptyAllTables);
  afterAll(disconnect);
}

async function emptyAllTables(): Promise<void> {
  const tables = await database().execute<{ name: string }>(
    sql`select tablename as name from pg_tables where schemaname = current_schema()`,
  );
  const names = tables.map(({ name }) => sql.identifier(name));
  await database().execute(sql`truncate ${sql.join(names, sql`, `)} restart identity`);
  // Triggers may have noted the truncation itself.
  await database().execute(sql`delete from site_values`);
}
