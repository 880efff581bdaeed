import { AsyncLocalStorage } from "node:async_hooks";
import { oncePerProcess } from "../../lib/helpers/once-per-process";
import { isDatabaseFailure, isTimeout } from "./failures";
import type { Pool } from "./pool";
import { currentPools } from "./pools";
import { ambient } from "./transactions";

/** The pool that `onReplica` must use, if the surrounding call has chosen one. */
export const readersPool = oncePerProcess("reader's pool", () => new AsyncLocalStorage<Pool>());

/** Runs `work`, which only reads, on a replica. If the replica fails, it reruns on the primary. */
export async function onReplica<Result>(work: () => Promise<Result>): Promise<Result> {
  const { primary, replicas } = currentPools();
  const replica = readersPool.getStore() ?? replicas.next();
  if (!replica || replica === primary) return work();
  try {
    return await replicas.watching(replica, ambient.run(replica, work));
  } catch (error) {
    // A query that timed out on the replica would time out on the primary too.
    if (!isDatabaseFailure(error) || isTimeout(error)) throw error;
    return work();
  }
}
