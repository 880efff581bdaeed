import { oncePerProcess } from "../../lib/helpers/once-per-process";
import type { Pool } from "./pool";
import { currentPools } from "./pools";
import { readersPool } from "./replica-reads";

// A database's version is a text that changes with every commit, whoever made it, and needs no
// trigger or counter. On a primary it is the snapshot, which tells the finished transactions. A
// replica's snapshot can miss a commit, so there it is the position in the write-ahead log.
const VERSION = `
  select pg_postmaster_start_time() || ' ' || case
    when pg_is_in_recovery() then pg_last_wal_replay_lsn()::text
    else pg_current_snapshot()::text end`;

/** The database that is to serve one reader, as it stood at some time after the reader asked. */
export interface ReadersDatabase {
  /** 0 for the primary, and a replica's number otherwise. */
  readonly number: number;
  /** It changes with every commit. */
  readonly version: string;
  /** Runs `work`, in which `onReplica` reads from this database. */
  reading<Result>(work: () => Result): Result;
}

const versionQueries = oncePerProcess(
  "version queries",
  () => new WeakMap<Pool, () => Promise<ReadersDatabase>>(),
);

export function readersDatabase(): Promise<ReadersDatabase> {
  const { primary, replicas } = currentPools();
  const pool = replicas.next() ?? primary;
  const ask = versionQueries.get(pool) ?? batched(() => withVersion(pool));
  versionQueries.set(pool, ask);
  return ask();
}

async function withVersion(pool: Pool): Promise<ReadersDatabase> {
  const { replicas, forVersions } = currentPools();
  const version = versionOf(forVersions?.get(pool) ?? pool);
  const number = replicas.pools.indexOf(pool) + 1;
  return {
    number,
    version: await (number === 0 ? version : replicas.watching(pool, version)),
    reading: (work) => readersPool.run(pool, work),
  };
}

async function versionOf({ $client }: Pool): Promise<string> {
  const [row] = await $client.unsafe(VERSION).values();
  return String(row?.[0]);
}

/**
 * Makes one call of `ask` serve all the callers that are waiting. A call that is under way may have
 * missed a commit, so a caller always gets the result of one that begins later. If the call under way
 * fails, so do those who wait for it, and nobody sits through two timeouts.
 */
export function batched<Result>(ask: () => Promise<Result>): () => Promise<Result> {
  let running: Promise<unknown> | undefined;
  let next: Promise<Result> | undefined;
  function begin(): Promise<Result> {
    const result = ask();
    const end = (): void => {
      [running, next] = [undefined, undefined];
    };
    running = result;
    result.then(end, end);
    return result;
  }
  return () => {
    if (!running) return begin();
    next ??= running.then(begin);
    return next;
  };
}
