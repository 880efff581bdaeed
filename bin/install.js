// This file runs before anything is installed, so it may import only Node's own modules.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{ version?: string, dev?: boolean, optional?: boolean, devOptional?: boolean }} Locked */

export const projectFolder = fileURLToPath(new URL("..", import.meta.url));

/**
 * In a clone, runs `npm ci` unless node_modules already matches the lock file. Exits if that fails.
 * @param {{ needsDevTools: boolean }} needs
 * @returns {Promise<void>}
 */
export async function installIfNeeded({ needsDevTools }) {
  if (isInstalled(projectFolder, { needsDevTools })) return;
  console.error("Installing dependencies…");
  const npm = spawn("npm", ["ci", "--include=dev", "--loglevel=error", "--no-audit", "--no-fund"], {
    cwd: projectFolder,
    // Standard input and output belong to the command, which may be part of a pipe.
    stdio: ["ignore", process.stderr, process.stderr],
    shell: process.platform === "win32",
  });
  const stop = () => npm.kill();
  process.on("SIGTERM", stop);
  const [status] = await once(npm, "close").catch(() => [1]);
  process.off("SIGTERM", stop);
  returnToOwner(join(projectFolder, "node_modules"));
  if (status === 0) return;
  console.error(
    "The dependencies could not be installed. Run `npm ci --loglevel=warn` to see why.",
  );
  process.exit(1);
}

/**
 * What root installs in another user's clone is that user's, who must be able to replace it.
 * @param {string} folder
 * @returns {void}
 */
function returnToOwner(folder) {
  const { uid, gid } = statSync(projectFolder);
  if (process.getuid?.() === 0 && uid !== 0) spawnSync("chown", ["-Rh", `${uid}:${gid}`, folder]);
}

/**
 * Compares the lock file with the record that npm writes at the end of an install. A published
 * package has no lock file, and so needs nothing.
 * @param {string} folder
 * @param {{ needsDevTools: boolean }} needs
 * @returns {boolean}
 */
export function isInstalled(folder, { needsDevTools }) {
  const installed = packagesIn(join(folder, "node_modules", ".package-lock.json"));
  return Object.entries(packagesIn(join(folder, "package-lock.json"))).every(([path, locked]) => {
    if (path in installed) return installed[path]?.version === locked.version;
    const isDevTool = locked.dev || locked.devOptional;
    return path === "" || locked.optional || (isDevTool && !needsDevTools);
  });
}

/**
 * @param {string} lockFile
 * @returns {Record<string, Locked>}
 */
function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, "utf8")).packages : {};
}
