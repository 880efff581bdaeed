import { once } from "node:events";
import { rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { totalmem } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { rootCause } from "../../lib/helpers/errors";
import { MEGABYTE } from "../../lib/helpers/limits";
import { readIfPresent } from "../../lib/helpers/staging";
import type { Cluster } from "./cluster";
import { spendReserveIfShort } from "./reserve";
import { serves } from "./serves";

/** PostgreSQL's main process. */
export interface Postmaster {
  pid: number;
  port: number;
  isReady: boolean;
}

export const LOOPBACK = "127.0.0.1";
export const POLL_MS = 50;

/** The process that serves the cluster in `folder`, if one does. */
export function findPostmaster(folder: string): Postmaster | undefined {
  const [pid, , , port, , , , status] = readIfPresent(pidFile(folder)).split("\n");
  if (!pid || !serves(Number(pid), folder)) return undefined;
  return { pid: Number(pid), port: Number(port), isReady: status?.trim() === "ready" };
}

/** Starts PostgreSQL, on `preferredPort` if that is free. If two processes try, one succeeds. */
export async function startPostmaster(cluster: Cluster, preferredPort: number): Promise<void> {
  const { folder, programs } = cluster;
  const port = await freePort(preferredPort).catch(() => freePort(0));
  // Old log files are then deleted and not kept for reuse, which wins back the reserve's room.
  const recycling = { wal_recycle: spendReserveIfShort(folder) ? "off" : "on" };
  const options = Object.entries({ ...configuration(), ...recycling, port }).map(
    ([name, value]) => `-c ${name}=${value}`,
  );
  clearStalePidFile(folder);
  try {
    await programs.run("pg_ctl", [
      "start",
      `--pgdata=${folder}`,
      `--log=${logFile(folder)}`,
      `--options=${options.join(" ")}`,
    ]);
  } catch (error) {
    const fatal = readIfPresent(logFile(folder)).match(/(?<=(FATAL|PANIC): +)\S.*/g);
    throw new Error(fatal?.at(-1) ?? rootCause(error).message);
  }
}

export async function stopPostmaster({ folder, programs }: Cluster, pid: number): Promise<void> {
  // `pg_ctl stop` would go on waiting if another process started the database again at once.
  await programs.run("pg_ctl", ["kill", "INT", String(pid)]);
  while (serves(pid, folder)) await sleep(POLL_MS);
}

export function logFile(folder: string): string {
  return join(folder, "server.log");
}

function configuration(): Record<string, string | number> {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return {
    listen_addresses: LOOPBACK,
    unix_socket_directories: "",
    shared_buffers: `${Math.min(1024, Math.floor(memory / 8 / MEGABYTE))}MB`,
    work_mem: "32MB",
    maintenance_work_mem: "256MB",
    max_wal_size: "4GB",
    random_page_cost: 1.1,
    jit: "off",
    timezone: "UTC",
    // Nothing rotates the log, so it gets only faults, without statements, which quote posts.
    log_checkpoints: "off",
    log_min_error_statement: "panic",
  };
}

function clearStalePidFile(folder: string): void {
  const pid = Number.parseInt(readIfPresent(pidFile(folder)), 10);
  if (!serves(pid, folder)) rmSync(pidFile(folder), { force: true });
}

function pidFile(folder: string): string {
  return join(folder, "postmaster.pid");
}

async function freePort(wanted: number): Promise<number> {
  const probe = createServer((socket) => socket.destroy()).listen(wanted, LOOPBACK);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
