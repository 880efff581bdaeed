import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { limits } from "../../lib/helpers/limits";
import { oncePerProcess } from "../../lib/helpers/once-per-process";
import { settings } from "../../lib/helpers/settings";
import { openPool, type Pool, type PoolOptions } from "./pool";
import { Replicas } from "./replicas";
import { databaseUrl } from "./url";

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

const connections = oncePerProcess<{ pools?: Pools }>("connections", () => ({}));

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

export function currentPools(): Pools {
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
