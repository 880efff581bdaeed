import { AsyncLocalStorage } from "node:async_hooks";
import type { Logger, Query } from "drizzle-orm";
import { oncePerProcess } from "../../lib/helpers/once-per-process";

/** The statements that a piece of work sent, and how long it took from start to end. */
export interface Recording {
  readonly statements: Query[];
  readonly milliseconds: number;
}

const recordings = oncePerProcess("recordings", () => new AsyncLocalStorage<Query[]>());

export const statementRecorder: Logger = {
  logQuery: (sql, params) => void recordings.getStore()?.push({ sql, params }),
};

export async function recordStatements<Result>(
  work: () => Promise<Result>,
): Promise<[Result, Recording]> {
  const statements: Query[] = [];
  const start = performance.now();
  const result = await recordings.run(statements, work);
  return [result, { statements, milliseconds: performance.now() - start }];
}
