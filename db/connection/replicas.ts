import { setTimeout as sleep } from "node:timers/promises";
import { rootCause } from "../../lib/helpers/errors";
import { limits } from "../../lib/helpers/limits";
import { isUnreachable } from "./failures";
import type { Pool } from "./pool";
import { WalHistory } from "./wal-history";

const CHECK_MS = 1000;

/** Uses streaming replicas round-robin, and leaves one out while it is down or too far behind. */
export class Replicas {
  private readonly leftOut = new Set<Pool>();
  private turn = 0;

  constructor(
    private readonly primary: Pool,
    readonly pools: readonly Pool[],
  ) {
    for (const pool of pools) void this.monitor(pool);
  }

  next(): Pool | undefined {
    const usable = this.pools.filter((pool) => !this.leftOut.has(pool));
    return usable[this.turn++ % usable.length];
  }

  /** Waits for `work` on a replica, and rejects if the replica stops answering health checks. */
  async watching<Result>(pool: Pool, work: Promise<Result>): Promise<Result> {
    let checks: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      checks = setInterval(() => expectAnswer(pool).catch(reject), CHECK_MS);
    });
    try {
      return await Promise.race([work, silence]);
    } catch (error) {
      if (isUnreachable(error)) this.leaveOut(pool, rootCause(error).message);
      throw error;
    } finally {
      clearInterval(checks);
    }
  }

  /** Checks a replica's lag in the background, so that no reader waits, until its pool is closed. */
  private async monitor(pool: Pool): Promise<void> {
    const history = new WalHistory(limits.replicaLagSeconds * 1000);
    for (;;) {
      await sleep(CHECK_MS, undefined, { ref: false });
      try {
        if (await isBehind(pool, this.primary, history)) {
          this.leaveOut(pool, `it is over ${limits.replicaLagSeconds} seconds behind`);
        } else this.takeBack(pool);
      } catch (error) {
        if (rootCause(error).code === "CONNECTION_ENDED") return;
        if (isUnreachable(error)) this.leaveOut(pool, rootCause(error).message);
      }
    }
  }

  private leaveOut(pool: Pool, reason: string): void {
    if (this.leftOut.has(pool)) return;
    this.leftOut.add(pool);
    console.error(`${this.nameOf(pool)} is left out: ${reason}`);
  }

  private takeBack(pool: Pool): void {
    if (this.leftOut.delete(pool)) console.error(`${this.nameOf(pool)} is in use again.`);
  }

  private nameOf(pool: Pool): string {
    return `Replica ${this.pools.indexOf(pool) + 1}`;
  }
}

async function expectAnswer(pool: Pool): Promise<void> {
  const answer = await Promise.race([pool.$client`select`, sleep(CHECK_MS, null)]);
  if (!answer) throw Object.assign(new Error("it does not answer"), { code: "ETIMEDOUT" });
}

/** Throws if the replica is down. False while the primary is down, since stale reads beat none. */
async function isBehind(replica: Pool, primary: Pool, history: WalHistory): Promise<boolean> {
  const written = await positionOf(primary, "pg_current_wal_flush_lsn").catch(() => undefined);
  const now = performance.now();
  if (written !== undefined) history.record(written, now);
  const replayed = await positionOf(replica, "pg_last_wal_replay_lsn");
  return written !== undefined && replayed !== undefined && history.isBehind(replayed, now);
}

/**
 * A write-ahead log position in bytes. A server that was never a replica has no replay position.
 */
async function positionOf({ $client: sql }: Pool, source: string): Promise<bigint | undefined> {
  const [row] = await sql<{ bytes: string | null }[]>`select ${sql(source)}() - '0/0' as bytes`;
  return row?.bytes ? BigInt(row.bytes) : undefined;
}
