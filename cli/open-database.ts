import { setTimeout as sleep } from "node:timers/promises";
import { connect, cutOff } from "../db/connection";
import { isDiskFull } from "../db/connection/failures";
import { databaseUrl } from "../db/connection/url";
import { openEmbeddedDatabase } from "../db/embedded";
import { hasCluster } from "../db/embedded/cluster";
import { inOwnTransaction, latestApplied, migrate } from "../db/migrate";
import { rootCause, UserError } from "../lib/helpers/errors";
import { settings } from "../lib/helpers/settings";
import { Interruption } from "./interruption";

export interface OpenDatabase {
  /** Where the embedded database keeps its files. Unset for an external one. */
  folder?: string;
  /** Starts the embedded database again whenever it dies, until `close`. */
  keepRunning(): void;
  /** Drops every connection at once, so that an open transaction rolls back. */
  close(): Promise<void>;
}

export interface Opening {
  connectTo?: typeof connect;
  /** Brings the database to this release's schema. */
  prepare?: (url: string) => Promise<unknown>;
  /** Refuses with `NoBlog`, and makes nothing, unless the blog is there already. */
  mustExist?: boolean;
  /** Opens the embedded database in this folder, whatever the settings name. */
  dataFolder?: string;
}

export class NoBlog extends UserError {
  constructor(place: string) {
    super(`There is no blog in ${place}.`);
  }
}

const RESTART_PAUSE_MS = 2000;

/** Opens the database that the settings name, migrates it and points the models at it. */
export async function openDatabase(opening: Opening = {}): Promise<OpenDatabase> {
  const { connectTo = connect, prepare = migrate, mustExist = false } = opening;
  const { dataFolder = settings().BLOG_DATA_DIR } = opening;
  const isEmbedded = opening.dataFolder !== undefined || !settings().DATABASE_URL;
  if (mustExist && isEmbedded && !hasCluster(dataFolder)) throw new NoBlog(dataFolder);
  let embedded = isEmbedded ? await openEmbeddedDatabase(dataFolder) : undefined;
  const url = embedded?.url ?? databaseUrl();
  try {
    if (mustExist && !(await holdsBlog(url))) {
      throw new NoBlog(isEmbedded ? dataFolder : "the database at DATABASE_URL");
    }
    await prepare(url);
  } catch (error) {
    await embedded?.close();
    const isExplained = error instanceof UserError || error instanceof Interruption;
    throw isExplained || isDiskFull(error) ? error : unusable(error);
  }

  connectTo(url);
  let isClosing = false;
  let restarting: Promise<void> | undefined;

  async function restart(): Promise<void> {
    while (!isClosing) {
      try {
        embedded = await openEmbeddedDatabase(dataFolder);
        // The port may have changed, and the old pool may be waiting before it tries again.
        connectTo(embedded.url);
        console.error("The database is running again.");
        return keepRunning();
      } catch (error) {
        console.error(rootCause(error).message);
        await sleep(RESTART_PAUSE_MS);
      }
    }
  }

  function keepRunning(): void {
    void embedded?.ended.then(() => {
      if (isClosing) return;
      console.error("The database stopped. Starting it again…");
      restarting = restart();
    });
  }

  async function close(): Promise<void> {
    isClosing = true;
    await restarting;
    await cutOff();
    await embedded?.close();
  }

  return { folder: embedded?.folder, keepRunning, close };
}

async function holdsBlog(url: string): Promise<boolean> {
  const mode = "isolation level read committed read only";
  return (await inOwnTransaction(url, mode, latestApplied)) > 0;
}

function unusable(error: unknown): UserError {
  const advice = settings().DATABASE_URL
    ? " Check DATABASE_URL, and that PostgreSQL is running."
    : "";
  return new UserError(`Cannot use the database: ${rootCause(error).message}.${advice}`);
}
