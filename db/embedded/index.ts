import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { rootCause, UserError } from "../../lib/helpers/errors";
import { embeddedUrlFile } from "../connection/url";
import { type Cluster, prepareCluster, SUPERUSER } from "./cluster";
import { takeLease } from "./lease";
import {
  findPostmaster,
  LOOPBACK,
  logFile,
  POLL_MS,
  startPostmaster,
  stopPostmaster,
} from "./postmaster";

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

/** Starts the PostgreSQL of `dataFolder`, or joins it if it is running. */
export async function openEmbeddedDatabase(dataFolder: string): Promise<EmbeddedDatabase> {
  const cluster = await prepareCluster(dataFolder).catch((error: unknown) => {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new UserError(`Cannot keep data in ${dataFolder} (${error.message}). Set BLOG_DATA_DIR.`);
  });
  // An attempt fails when another process starts or stops the database at the same instant.
  for (let attempt = 1; ; attempt++) {
    try {
      return await startOrJoin(cluster, embeddedUrlFile(dataFolder));
    } catch (error) {
      if (attempt === ATTEMPTS) {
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

function recordedPort(urlFile: string): number {
  const url = existsSync(urlFile) ? readFileSync(urlFile, "utf8").trim() : "";
  return URL.canParse(url) ? Number(new URL(url).port) : 0;
}

function record(url: string, urlFile: string): void {
  const draft = `${urlFile}.${process.pid}`;
  writeFileSync(draft, `${url}\n`, { mode: 0o600 });
  renameSync(draft, urlFile);
}
