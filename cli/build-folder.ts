import { hash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  symlinkSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { handOver, makeFolder, otherOwnerOf } from "../db/embedded/ownership";
import { UserError } from "../lib/helpers/errors";
import { settings } from "../lib/helpers/settings";
import { isFirstTo, removeFolder, withStagingFolder } from "../lib/helpers/staging";
import manifest from "../package.json" with { type: "json" };
import { isInUse, makeRoomForUsers } from "./build-users";
import { hashSources, sourceFiles } from "./sources";

export const projectFolder: string = fileURLToPath(new URL("..", import.meta.url));

const COPY_NAME = /^build-\w{12}$/;

/** Whether npm installed the blog as a package. Otherwise this is a clone. */
export const isPackage: boolean = projectFolder.split(sep).includes("node_modules");

/**
 * Where Next.js builds and runs: a copy of the sources, one for each version of them and of the
 * dependencies. So a new build never touches one that is being served, and a package is compiled
 * although it lies in node_modules, which Next.js skips and which may be read-only.
 */
export async function buildFolder(): Promise<string> {
  const parent = isPackage ? settings().BLOG_DATA_DIR : join(projectFolder, ".builds");
  const links = Object.keys(manifest.dependencies).map((name) => ({ name, target: locate(name) }));
  const versions = links.map(({ target }) => target + readFileSync(join(target, "package.json")));
  const name = `build-${hash("sha256", hashSources(projectFolder) + versions).slice(0, 12)}`;
  if (existsSync(join(parent, name))) return join(parent, name);

  makeFolder(parent);
  await withStagingFolder(parent, (staging) => {
    const copy = join(staging, name);
    for (const file of sourceFiles(projectFolder))
      cpSync(join(projectFolder, file), join(copy, file));
    for (const link of links) {
      const path = join(copy, "node_modules", link.name);
      mkdirSync(dirname(path), { recursive: true });
      symlinkSync(link.target, path, "junction");
    }
    makeRoomForUsers(copy);
    handOver(copy, otherOwnerOf(parent));
    isFirstTo(() => renameSync(copy, join(parent, name)));
  });
  return join(parent, name);
}

/** Removes the builds beside `current` that no process uses. */
export function removeOldBuilds(current: string): void {
  for (const name of readdirSync(dirname(current))) {
    const build = join(dirname(current), name);
    try {
      if (COPY_NAME.test(name) && build !== current && !isInUse(build)) removeFolder(build);
    } catch {
      // This user may only serve the builds. Their owner will remove it.
    }
  }
}

function locate(dependency: string): string {
  const places = createRequire(import.meta.url).resolve.paths(dependency) ?? [];
  const found = places.map((place) => join(place, dependency)).find(existsSync);
  if (!found) throw new UserError(`${dependency} is missing. Install the blog again.`);
  return realpathSync(found);
}
