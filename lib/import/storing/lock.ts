import { sql } from "drizzle-orm";
import { database } from "../../../db/connection";

// Both locks end with the surrounding transaction, so they hold behind PgBouncer too.
const IMPORT_LOCK = sql`hashtext('scoped-blog import')`;

/** Takes the one turn to import, if nobody has it. */
export async function tryImportLock(): Promise<boolean> {
  const [row] = await database().execute<{ locked: boolean }>(
    sql`select pg_try_advisory_xact_lock(${IMPORT_LOCK}) as locked`,
  );
  return row?.locked === true;
}

/** Waits for the one turn to import. */
export async function waitForImportLock(): Promise<void> {
  await database().execute(sql`select pg_advisory_xact_lock(${IMPORT_LOCK})`);
}
