import type { Connection, Statement } from "./database";
import { ScopeError } from "./errors";
import { explained, run } from "./running";

/**
 * Runs statements so that all of them take effect or none does, and gives their results.
 * @param steps Each builds its statement for the connection that it will run on.
 */
export async function runAtomically(
  method: string,
  database: Connection,
  steps: readonly ((database: Connection) => Statement)[],
): Promise<unknown[]> {
  if (steps.length <= 1) return Promise.all(steps.map((step) => run(step(database))));
  // The drivers that speak HTTP have a batch in place of a transaction.
  const { batch } = database as { batch?(statements: Statement[]): Promise<unknown[]> };
  if (batch)
    return run(
      batch.call(
        database,
        steps.map((step) => step(database)),
      ),
    );

  let hasBegun = false;
  try {
    return await database.transaction(async (transaction) => {
      hasBegun = true;
      const results: unknown[] = [];
      for (const step of steps) results.push(await step(transaction as Connection));
      return results;
    });
  } catch (error) {
    if (hasBegun || !/transactions/i.test(String(error))) throw explained(error);
    const message = `${method} needs ${steps.length} statements here, and this driver has no transactions to make them all or nothing. Write fewer rows at a time.`;
    throw new ScopeError(message, { cause: error });
  }
}
