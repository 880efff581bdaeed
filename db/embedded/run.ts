import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";
import { finished } from "node:stream/promises";
import { rootCause, UserError } from "../../lib/helpers/errors";
import type { Account } from "./ownership";

/** How long the message of a program that has failed may take to arrive. */
const LAST_WORDS_MS = 1000;

/** Runs one of PostgreSQL's programs. Rejects with its own error message if it fails. */
export async function run(path: string, args: string[], account?: Account): Promise<void> {
  // PGPORT and the other PG variables are meant for the user's own PostgreSQL.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("PG"));
  const child = spawn(path, args, {
    ...account,
    cwd: dirname(path),
    env: { ...Object.fromEntries(inherited), LC_ALL: "C" } as unknown as NodeJS.ProcessEnv,
    stdio: ["ignore", "ignore", "pipe"],
    // Ctrl-C must not reach PostgreSQL, because the blog decides when its database stops.
    detached: true,
    windowsHide: true,
  });
  let complaint = "";
  child.stderr.on("data", (chunk) => {
    complaint += chunk;
  });
  // Not "close": on Windows, the server that pg_ctl starts inherits the pipe and keeps it open.
  const [status, signal] = await once(child, "exit");
  if (status !== 0)
    await finished(child.stderr, { signal: AbortSignal.timeout(LAST_WORDS_MS) }).catch(() => {});
  child.stderr.destroy();
  if (status === 0) return;
  throw new Error(
    complaint.trim().replace(/\s*\n\s*/g, " ") || `it ended with ${signal ?? status}`,
  );
}

/** Refuses a system that cannot run the program at `path`, before anything is made for it. */
export async function checkRunnable(path: string, account?: Account): Promise<void> {
  await run(path, ["--version"], account).catch((error: unknown) => {
    // Without glibc the program's loader is missing, which Linux reports as if the program were.
    const needs =
      process.platform === "linux"
        ? " It needs glibc, which Alpine and other musl systems lack."
        : "";
    throw new UserError(
      `The embedded database cannot run on this system (${rootCause(error).message}).${needs} Set DATABASE_URL to a PostgreSQL of your own.`,
    );
  });
}
