import { AsyncLocalStorage } from "node:async_hooks";
import { is } from "drizzle-orm";
import { PgTransaction, type PgTransactionConfig } from "drizzle-orm/pg-core";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { oncePerProcess } from "../../lib/helpers/once-per-process";
import { currentPools } from "./pools";

/** The transaction or pool that the surrounding call has chosen. */
export const ambient = oncePerProcess(
  "ambient database",
  () => new AsyncLocalStorage<PostgresJsDatabase>(),
);

/** Where a query goes now: the surrounding `transaction` or `onReplica`, or else the primary. */
export function database(): PostgresJsDatabase {
  return ambient.getStore() ?? currentPools().primary;
}

/** Runs `work` in a transaction that every model and `database()` call inside it joins. */
export function transaction<Result>(
  work: () => Promise<Result>,
  config?: PgTransactionConfig,
): Promise<Result> {
  return database().transaction((tx) => ambient.run(tx, work), config);
}

export function isInTransaction(): boolean {
  return is(database(), PgTransaction);
}

/** Lets the queries of `work` take as long as they need, on connections that no page waits for. */
export function withoutTimeout<Result>(work: () => Promise<Result>): Promise<Result> {
  return isInTransaction() ? work() : ambient.run(currentPools().untimed, work);
}

/** Runs `work` on the primary, even inside `onReplica`: for a write that a reader's request causes. */
export function onPrimary<Result>(work: () => Promise<Result>): Promise<Result> {
  return isInTransaction() ? work() : ambient.run(currentPools().primary, work);
}
