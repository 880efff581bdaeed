import { sql } from "drizzle-orm";
import { database } from "../../../db/connection";

// This advisory lock is transaction-level, so it also works behind PgBouncer.
const IMPORT_LOCK = sql`hashtext('scoped-blog import')`;

/** Takes the import lock if it is free, and says whether it was. */
export async function tryImportLock(): Promise<boolean> {
  const [row] = await database().execute<{ locked: boolean }>(
    sql`select pg_try_advisory_xact_lock(${IMPORT_LOCK}) as locked`,
  );
  return row?.locked === true;
}

/** Waits for the import lock, which lets one import run at a time. */
export async function waitForImportLock(): Promise<void> {
  await database().execute(sql`select pg_advisory_xact_lock(${IMPORT_LOCK})`);
}
