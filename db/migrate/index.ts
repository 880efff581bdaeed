import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { TransactionSql } from "postgres";
import { UserError } from "../../lib/helpers/errors";
import { openClient } from "../connection/client";
import { checkSearchPath, checkServer, preparePublicSchema } from "./requirements";

const MIGRATION_LOCK = 7_260_002;

/**
 * What migrations and backups assume, whatever the server's own settings are. They are set for one
 * transaction, so they also hold behind a pooler.
 */
const OWN_SETTINGS = `
  set local search_path = public;
  set local datestyle = 'ISO, MDY';
  set local timezone = 'UTC';
  set local intervalstyle = postgres;
  set local extra_float_digits = 3;
  set local standard_conforming_strings = on;
  set local statement_timeout = 0;
  set local idle_in_transaction_session_timeout = 0`;

/**
 * This release's migrations, oldest first. Bundled code, which has moved away from them, names
 * their folder: `migrate(url, allMigrations(folder))`.
 */
export function allMigrations(folder: string = folderBesideSource()): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder: folder });
}

function folderBesideSource(): string {
  // Not `new URL(…, import.meta.url)`, which a bundler takes for a file to include.
  return join(/* turbopackIgnore: true */ dirname(fileURLToPath(import.meta.url)), "../migrations");
}

/**
 * Applies the migrations that the database lacks, all or none, and returns how many. It keeps
 * Drizzle's own record, but takes a lock first, so that copies starting together migrate once.
 */
export function migrate(url: string, migrations = allMigrations()): Promise<number> {
  return inOwnTransaction(url, "isolation level read committed", async (tx) => {
    const applied = await migrateWithin(tx, migrations);
    await checkSearchPath(tx);
    return applied;
  });
}

export async function migrateWithin(
  tx: TransactionSql,
  migrations: MigrationMeta[],
): Promise<number> {
  await checkServer(tx);
  // A transaction-level lock, unlike a session's, also works through PgBouncer.
  await tx`select pg_advisory_xact_lock(${MIGRATION_LOCK})`;
  // `if not exists` would need the CREATE privilege even when the table exists.
  if (!(await hasRecord(tx))) await createRecord(tx);
  const pending = await pendingAmong(migrations, tx);
  if (pending.length > 0) await preparePublicSchema(tx);
  for (const migration of pending) await apply(migration, tx);
  return pending.length;
}

/** Runs `work` on a connection of its own, which needs none of the blog's tables. */
export async function inOwnTransaction<Result>(
  url: string,
  mode: string,
  work: (tx: TransactionSql) => Promise<Result>,
): Promise<Result> {
  const sql = openClient(url, { max: 1 });
  try {
    const result = await sql.begin(mode, async (tx) => {
      await tx.unsafe(OWN_SETTINGS);
      return work(tx);
    });
    return result as Result;
  } finally {
    await sql.end({ timeout: 0 });
  }
}

async function pendingAmong(
  migrations: MigrationMeta[],
  tx: TransactionSql,
): Promise<MigrationMeta[]> {
  const latest = await latestApplied(tx);
  if (migrations.every(({ folderMillis }) => folderMillis < latest)) {
    throw new UserError(
      "The database belongs to a newer release of the blog. Upgrade this copy, or restore a backup made with it.",
    );
  }
  return migrations.filter(({ folderMillis }) => folderMillis > latest);
}

/** The time stamp of the database's last migration, or 0. */
export async function latestApplied(tx: TransactionSql): Promise<number> {
  if (!(await hasRecord(tx))) return 0;
  const [row] = await tx`select max(created_at) as latest from drizzle.__drizzle_migrations`;
  return Number(row?.latest ?? 0);
}

async function hasRecord(tx: TransactionSql): Promise<boolean> {
  const found = await tx`
    select from pg_tables where schemaname = 'drizzle' and tablename = '__drizzle_migrations'`;
  return found.length > 0;
}

async function createRecord(tx: TransactionSql): Promise<void> {
  await tx`create schema if not exists drizzle`;
  await tx`
    create table drizzle.__drizzle_migrations
      (id serial primary key, hash text not null, created_at bigint)`;
}

async function apply(migration: MigrationMeta, tx: TransactionSql): Promise<void> {
  for (const statement of migration.sql) await tx.unsafe(statement);
  await tx`
    insert into drizzle.__drizzle_migrations (hash, created_at)
    values (${migration.hash}, ${migration.folderMillis})`;
}
