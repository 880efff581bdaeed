import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { rootCause, UserError } from "../../lib/helpers/errors";
import { MEGABYTE } from "../../lib/helpers/limits";
import { embeddedUrlFile } from "../connection/url";
import { type Cluster, prepareCluster, SUPERUSER } from "./cluster";
import { roomIn } from "./disk";
import { takeLease } from "./lease";
import { handOver, otherOwnerOf } from "./ownership";
import {
  findPostmaster,
  LOOPBACK,
  logFile,
  POLL_MS,
  startPostmaster,
  stopPostmaster,
} from "./postmaster";
import { keepReserve } from "./reserve";

export interface EmbeddedDatabase {
  url: string;
  /** Where PostgreSQL's files really are. */
  folder: string;
  /** Resolves when this process loses the database, or closes it. */
  ended: Promise<void>;
  /** Stops the database, unless another process still uses it. */
  close(): Promise<void>;
}

const ATTEMPTS = 6;
const RETRY_MS = 200;
/** Long enough to replay a full write-ahead log after a crash. */
const PATIENCE_MS = 300_000;
const ROOM_TO_START = MEGABYTE;

/** Starts the PostgreSQL of `dataFolder`, or joins it if it is running. */
export async function openEmbeddedDatabase(dataFolder: string): Promise<EmbeddedDatabase> {
  const cluster = await prepareCluster(dataFolder).catch((error: unknown) => {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    refuseIfFull(dataFolder, error);
    throw new UserError(`Cannot keep data in ${dataFolder} (${error.message}). Set BLOG_DATA_DIR.`);
  });
  // An attempt fails when another process starts or stops the database at the same instant.
  for (let attempt = 1; ; attempt++) {
    try {
      return await startOrJoin(cluster, embeddedUrlFile(dataFolder));
    } catch (error) {
      if (attempt === ATTEMPTS) {
        refuseIfFull(cluster.folder, error);
        throw new UserError(
          `The embedded database did not start: ${rootCause(error).message}. See ${logFile(cluster.folder)}.`,
        );
      }
      await sleep(attempt * RETRY_MS);
    }
  }
}

async function startOrJoin(cluster: Cluster, urlFile: string): Promise<EmbeddedDatabase> {
  const { folder, password } = cluster;
  await untilSettled(folder);
  if (!findPostmaster(folder)) await startPostmaster(cluster, recordedPort(urlFile));
  const postmaster = findPostmaster(folder);
  if (!postmaster) throw new Error("it stopped at once");

  const url = `postgres://${SUPERUSER}:${password}@${LOOPBACK}:${postmaster.port}/postgres`;
  record(url, urlFile);
  const lease = await takeLease(url);
  keepReserve(folder);
  return {
    url,
    folder,
    ended: lease.ended,
    close: () => lease.release(() => stopPostmaster(cluster, postmaster.pid)),
  };
}

/** Waits while PostgreSQL is starting, recovering or stopping. */
async function untilSettled(folder: string): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (findPostmaster(folder)?.isReady === false && Date.now() < deadline) await sleep(POLL_MS);
}

function recordedUrl(urlFile: string): string {
  return existsSync(urlFile) ? readFileSync(urlFile, "utf8").trim() : "";
}

function recordedPort(urlFile: string): number {
  const url = recordedUrl(urlFile);
  return URL.canParse(url) ? Number(new URL(url).port) : 0;
}

/** Writes only a change, so that joining a running database needs no free space. */
function record(url: string, urlFile: string): void {
  if (recordedUrl(urlFile) === url) return;
  const draft = `${urlFile}.${randomUUID()}`;
  try {
    writeFileSync(draft, `${url}\n`, { mode: 0o600, flag: "wx" });
    handOver(draft, otherOwnerOf(urlFile));
    renameSync(draft, urlFile);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** PostgreSQL cannot always log that its disk is full, so the disk is asked too. */
function refuseIfFull(folder: string, error: unknown): void {
  if (!existsSync(folder)) return;
  const saysFull = /No space left|quota exceeded/i.test(rootCause(error).message);
  if (!saysFull && roomIn(folder) >= ROOM_TO_START) return;
  throw new UserError(
    `The embedded database did not start, as the disk that holds ${folder} is full. Free some space, and try again.`,
  );
}
