import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { projectFolder } from "../bin/install.js";
import { UserError } from "../lib/helpers/errors";
import { buildFolder } from "./build-folder";
import { withFolderLock } from "./folder-lock";
import { interruption } from "./interruption";
import { hashSources } from "./sources";

const OTHER_BUILD = /Another .*next build.* is already running/;
const RETRY_MS = 2000;

/** Makes the production build, unless the last one was made from the same sources. Gives its folder. */
export async function buildIfChanged(): Promise<string> {
  const folder = await buildFolder();
  const stamp = join(folder, ".next", "sources.sha256");
  const sources = hashSources(projectFolder);
  const isBuilt = (): boolean => existsSync(stamp) && readFileSync(stamp, "utf8") === sources;
  if (isBuilt()) return folder;

  console.error("Building the blog…");
  // Of copies that start together, one builds. A second build would empty the folder under the first.
  await withFolderLock(join(folder, ".next", "cache", "building"), interruption(), async () => {
    while (!isBuilt()) {
      rmSync(stamp, { force: true });
      const failure = await runNextBuild(folder);
      if (failure === undefined) writeFileSync(stamp, sources);
      // If an earlier start was killed, its build may still be running.
      else if (OTHER_BUILD.test(failure)) await sleep(RETRY_MS);
      else throw new UserError(`${failure}\nThe build failed.`);
    }
  });
  return folder;
}

/** Gives what the build printed, if it failed. */
async function runNextBuild(folder: string): Promise<string | undefined> {
  const signal = interruption();
  const next = createRequire(import.meta.url).resolve("next/dist/bin/next");
  // A process group of its own lets an interruption reach the build's workers too.
  const hasGroup = process.platform !== "win32";
  const build = spawn(process.execPath, [next, "build"], {
    cwd: folder,
    env: { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
    stdio: ["ignore", "pipe", "pipe"],
    detached: hasGroup,
  });
  const output: Buffer[] = [];
  for (const stream of [build.stdout, build.stderr]) {
    stream.on("data", (chunk) => output.push(chunk));
  }
  function stop(): void {
    if (build.pid && build.exitCode === null) process.kill(hasGroup ? -build.pid : build.pid);
  }

  signal.addEventListener("abort", stop);
  const [status] = await once(build, "close");
  signal.removeEventListener("abort", stop);
  signal.throwIfAborted();
  return status === 0 ? undefined : String(Buffer.concat(output));
}
