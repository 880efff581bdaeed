import { AsyncLocalStorage } from "node:async_hooks";
import { is } from "drizzle-orm";
import { PgTransaction, type PgTransactionConfig } from "drizzle-orm/pg-core";
import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { ConcurrencyLimit } from "../../lib/helpers/concurrency-limit";
import { limits } from "../../lib/helpers/limits";
import { oncePerProcess } from "../../lib/helpers/once-per-process";
import { settings } from "../../lib/helpers/settings";
import { isDatabaseFailure, isTimeout } from "./failures";
import { checkTables } from "./health";
import { openPool, type Pool, type PoolOptions } from "./pool";
import { Replicas } from "./replicas";
import { databaseUrl } from "./url";
import { batched, versionOf } from "./versions";

/** What a serving blog's connections are called in `pg_stat_activity`. */
export const SERVER_NAME = "scoped-blog server";

interface Pools {
  readonly primary: Pool;
  /** A second pool on the primary, whose queries have no timeout. */
  readonly untimed: Pool;
  readonly replicas: Replicas;
  /** A server asks each database for its version on one more connection, which no slow page can hold. */
  readonly forVersions?: ReadonlyMap<Pool, Pool>;
}

interface Connections {
  pools?: Pools;
  /** The transaction or pool that the surrounding call has chosen. */
  readonly ambient: AsyncLocalStorage<PostgresJsDatabase>;
  /** The pool that `onReplica` must use, if the surrounding call has chosen one. */
  readonly readersPool: AsyncLocalStorage<Pool>;
  readonly versions: WeakMap<Pool, () => Promise<ReadersDatabase>>;
  readonly listLimits: WeakMap<PostgresJsDatabase, ConcurrencyLimit>;
}

const connections = oncePerProcess<Connections>("connections", () => ({
  ambient: new AsyncLocalStorage(),
  readersPool: new AsyncLocalStorage(),
  versions: new WeakMap(),
  listLimits: new WeakMap(),
}));

/** Points every model at `url`. Without this call, the first query uses the settings. */
export function connect(url: string): PostgresJsDatabase {
  const primary = openPool(url);
  return use({ primary, untimed: primary, replicas: new Replicas(primary, []) }).primary;
}

/** Like `connect`, for a process that answers requests: it has timeouts, and may have replicas. */
export function connectServer(url: string): PostgresJsDatabase {
  const connection = { application_name: SERVER_NAME };
  const timed: PoolOptions = {
    connection,
    max: limits.connections,
    // The driver's timeout, because PgBouncer refuses `statement_timeout` as a startup setting.
    query_timeout: limits.querySeconds,
    queue_timeout: limits.querySeconds,
    cancel_timeout: 1,
    // A query waits for a free connection, and never behind a slow query on a busy one.
    max_pipeline: 1,
    backoff: () => 0.1,
  };
  const forVersions = new Map<Pool, Pool>();
  function open(address: string, options: PoolOptions): Pool {
    const pool = openPool(address, options);
    forVersions.set(pool, openPool(address, { ...options, max: 1 }));
    return pool;
  }
  const replicaUrls = settings().DATABASE_REPLICA_URLS;
  const primary = open(url, timed);
  return use({
    primary,
    forVersions,
    untimed: openPool(url, { connection, max: 2, idle_timeout: 10 }),
    replicas: new Replicas(
      primary,
      replicaUrls.map((each) => open(each, { ...timed, connect_timeout: 1 })),
    ),
  }).primary;
}

function use(pools: Pools): Pools {
  void endPools(5);
  connections.pools = pools;
  return pools;
}

function currentPools(): Pools {
  if (!connections.pools) connect(databaseUrl());
  return connections.pools as Pools;
}

async function endPools(timeout: number): Promise<void> {
  if (!connections.pools) return;
  const { primary, untimed, replicas, forVersions } = connections.pools;
  const all = new Set([primary, untimed, ...replicas.pools, ...(forVersions?.values() ?? [])]);
  await Promise.all([...all].map(({ $client }) => $client.end({ timeout })));
}

/** Lets running queries finish. The next query reconnects to the database in the settings. */
export async function disconnect(): Promise<void> {
  const ended = endPools(5);
  connections.pools = undefined;
  await ended;
}

/** Drops every connection at once, and for good: work that is still running cannot connect again. */
export function cutOff(): Promise<void> {
  return endPools(0);
}

/** Where a query goes now: the surrounding `transaction` or `onReplica`, or else the primary. */
export function database(): PostgresJsDatabase {
  return connections.ambient.getStore() ?? currentPools().primary;
}

/** Throws unless the primary answers, and the blog's tables can be read. */
export async function checkHealth(): Promise<void> {
  await checkTables(currentPools().primary);
}

/** Runs `work` in a transaction that every model and `database()` call inside it joins. */
export function transaction<Result>(
  work: () => Promise<Result>,
  config?: PgTransactionConfig,
): Promise<Result> {
  return database().transaction((tx) => connections.ambient.run(tx, work), config);
}

export function isInTransaction(): boolean {
  return is(database(), PgTransaction);
}

/** Lets the queries of `work` take as long as they need, on connections that no page waits for. */
export function withoutTimeout<Result>(work: () => Promise<Result>): Promise<Result> {
  return isInTransaction() ? work() : connections.ambient.run(currentPools().untimed, work);
}

/** Runs `work` on the primary, even inside `onReplica`: for a write that a reader's request causes. */
export function onPrimary<Result>(work: () => Promise<Result>): Promise<Result> {
  return isInTransaction() ? work() : connections.ambient.run(currentPools().primary, work);
}

/** Runs `work`, which loads a list, under a limit, so that slow lists never take every connection. */
export function withConcurrencyLimit<Result>(work: () => Promise<Result>): Promise<Result> {
  const limit =
    connections.listLimits.get(database()) ??
    new ConcurrencyLimit(limits.listsAtOnce, limits.querySeconds, limits.listsWaiting);
  connections.listLimits.set(database(), limit);
  return limit.run(work);
}

/** @deprecated Use `withConcurrencyLimit`. */
export const inLane: typeof withConcurrencyLimit = withConcurrencyLimit;

/** The database that is to serve one reader, as it stood at some time after the reader asked. */
export interface ReadersDatabase {
  /** 0 for the primary, and a replica's number otherwise. */
  readonly number: number;
  /** It changes with every commit. */
  readonly version: string;
  /** Runs `work`, in which `onReplica` reads from this database. */
  reading<Result>(work: () => Result): Result;
}

export function readersDatabase(): Promise<ReadersDatabase> {
  const { primary, replicas } = currentPools();
  const pool = replicas.next() ?? primary;
  const ask = connections.versions.get(pool) ?? batched(() => withVersion(pool));
  connections.versions.set(pool, ask);
  return ask();
}

async function withVersion(pool: Pool): Promise<ReadersDatabase> {
  const { replicas, forVersions } = currentPools();
  const version = versionOf(forVersions?.get(pool) ?? pool);
  const number = replicas.pools.indexOf(pool) + 1;
  return {
    number,
    version: await (number === 0 ? version : replicas.watching(pool, version)),
    reading: (work) => connections.readersPool.run(pool, work),
  };
}

/** Runs `work`, which only reads, on a replica. If the replica fails, it reruns on the primary. */
export async function onReplica<Result>(work: () => Promise<Result>): Promise<Result> {
  const { primary, replicas } = currentPools();
  const replica = connections.readersPool.getStore() ?? replicas.next();
  if (!replica || replica === primary) return work();
  try {
    return await replicas.watching(replica, connections.ambient.run(replica, work));
  } catch (error) {
    // A query that timed out on the replica would time out on the primary too.
    if (!isDatabaseFailure(error) || isTimeout(error)) throw error;
    return work();
  }
}
