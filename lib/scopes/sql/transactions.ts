import type { Table } from "drizzle-orm";
import type { Connection, Step } from "./database";
import { dialectOf } from "./dialects";
import { ScopeError } from "./errors";
import { explained, innermost } from "./running";

/** Runs statements so that all of them take effect or none does, and gives their results. */
export async function runAtomically(
  method: string,
  table: Table,
  database: Connection,
  steps: readonly Step[],
): Promise<unknown[]> {
  let isBeginning = false;
  try {
    if (steps.length <= 1) return await Promise.all(steps.map((step) => step(database)));
    if (hasBatch(database)) return await database.batch(steps.map((step) => step(database)));
    isBeginning = true;
    return (await database.transaction((transaction) => {
      isBeginning = false;
      return inTurn(steps, (step) => dialectOf(table).start(step(transaction)));
    })) as unknown[];
  } catch (error) {
    const isRefused =
      isBeginning &&
      error instanceof Error &&
      /transaction|\bbegin\b/i.test(innermost(error).message);
    if (!isRefused) throw explained(table, error);
    const message = `${method} needs ${steps.length} statements here, and this driver has no transactions to make them all or nothing. Write fewer rows at a time.`;
    throw new ScopeError(message, { cause: error });
  }
}

/** Drizzle's SQLite proxy has the method even if it was given no callback for it. */
function hasBatch(database: Connection): database is Required<Connection> {
  const { session = {} } = database as { session?: { batchCLient?: unknown } };
  return (
    database.batch !== undefined &&
    (!("batchCLient" in session) || session.batchCLient !== undefined)
  );
}

/** Stays synchronous if the results are, as better-sqlite3's transactions need. */
function inTurn(
  steps: readonly Step[],
  start: (step: Step) => unknown,
  results: unknown[] = [],
): unknown {
  while (results.length < steps.length) {
    const result = start(steps[results.length] as Step);
    if (result instanceof Promise) {
      return result.then((value) => {
        results.push(value);
        return inTurn(steps, start, results);
      });
    }
    results.push(result);
  }
  return results;
}
