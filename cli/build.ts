import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { handOver, otherOwnerOf } from "../db/embedded/ownership";
import { UserError } from "../lib/helpers/errors";
import { removeFolder } from "../lib/helpers/staging";
import { buildFolder, removeOldBuilds } from "./build-folder";
import { holdBuild } from "./build-users";
import { withFolderLock } from "./folder-lock";
import { interruption } from "./interruption";

const OTHER_BUILD = /Another .*next build.* is already running/;
const RETRY_MS = 2000;

/** Makes the production build, unless there is one from the same sources. Gives its folder. */
export async function buildIfChanged(): Promise<string> {
  const folder = await buildFolder();
  holdBuild(folder);
  if (!isBuilt(folder)) {
    console.error("Building the blog…");
    const owner = otherOwnerOf(folder);
    // Of copies that start together, one builds. A second build would empty the folder under the first.
    await withFolderLock(join(folder, "building"), interruption(), () =>
      build(folder).finally(() => handOver(folder, owner)),
    );
  }
  removeOldBuilds(folder);
  return folder;
}

function stampOf(folder: string): string {
  return join(folder, ".next", "finished");
}

function isBuilt(folder: string): boolean {
  return existsSync(stampOf(folder));
}

async function build(folder: string): Promise<void> {
  while (!isBuilt(folder)) {
    const failure = await runNextBuild(folder);
    if (failure === undefined) writeFileSync(stampOf(folder), "");
    // If an earlier start was killed, its build may still be running.
    else if (OTHER_BUILD.test(failure)) await sleep(RETRY_MS);
    else throw new UserError(`${failure}\nThe build failed.`);
  }
  // The compiler's cache is most of a build's size, and no later build uses this folder.
  removeFolder(join(folder, ".next", "cache", "turbopack"));
}

/** Gives what the build printed, if it failed. */
async function runNextBuild(folder: string): Promise<string | undefined> {
  const signal = interruption();
  const next = createRequire(import.meta.url).resolve("next/dist/bin/next");
  // A process group of its own lets an interruption reach the build's workers too.
  const hasGroup = process.platform !== "win32";
  const child = spawn(process.execPath, [next, "build"], {
    cwd: folder,
    env: { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
    stdio: ["ignore", "pipe", "pipe"],
    detached: hasGroup,
  });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => output.push(chunk));
  }
  function stop(): void {
    if (child.pid && child.exitCode === null) process.kill(hasGroup ? -child.pid : child.pid);
  }

  signal.addEventListener("abort", stop);
  const [status] = await once(child, "close");
  signal.removeEventListener("abort", stop);
  signal.throwIfAborted();
  return status === 0 ? undefined : String(Buffer.concat(output));
}
