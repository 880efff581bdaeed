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
import { projectFolder } from "../bin/install.js";
import { UserError } from "../lib/helpers/errors";
import { settings } from "../lib/helpers/settings";
import { isFirstTo, removeFolder, withStagingFolder } from "../lib/helpers/staging";
import manifest from "../package.json" with { type: "json" };
import { hashSources, sourceFiles } from "./sources";

const COPY_NAME = /^build-\w{12}$/;

/** Whether npm installed the blog as a package. Otherwise this is a clone. */
export const isPackage: boolean = projectFolder.split(sep).includes("node_modules");

/**
 * Where Next.js builds and runs. It does not compile node_modules, which may be read-only too, so a
 * package is copied into the data folder: once for each version of it and of its dependencies.
 */
export async function buildFolder(): Promise<string> {
  if (!isPackage) return projectFolder;
  const parent = settings().BLOG_DATA_DIR;
  const links = Object.keys(manifest.dependencies).map((name) => ({ name, target: locate(name) }));
  const versions = links.map(({ target }) => target + readFileSync(join(target, "package.json")));
  const name = `build-${hash("sha256", hashSources(projectFolder) + versions).slice(0, 12)}`;
  if (existsSync(join(parent, name))) return join(parent, name);

  mkdirSync(parent, { recursive: true });
  await withStagingFolder(parent, (staging) => {
    const copy = join(staging, name);
    for (const file of sourceFiles(projectFolder))
      cpSync(join(projectFolder, file), join(copy, file));
    for (const link of links) {
      const path = join(copy, "node_modules", link.name);
      mkdirSync(dirname(path), { recursive: true });
      symlinkSync(link.target, path, "junction");
    }
    isFirstTo(() => renameSync(copy, join(parent, name)));
  });
  for (const other of readdirSync(parent)) {
    if (COPY_NAME.test(other) && other !== name) removeFolder(join(parent, other));
  }
  return join(parent, name);
}

function locate(dependency: string): string {
  const places = createRequire(import.meta.url).resolve.paths(dependency) ?? [];
  const found = places.map((place) => join(place, dependency)).find(existsSync);
  if (!found) throw new UserError(`${dependency} is missing. Install the blog again.`);
  return realpathSync(found);
}
