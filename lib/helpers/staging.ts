import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { rootCause } from "./errors";

const STAGING_NAME = /^unfinished-(\d+)-\w{6}$/;

/**
 * Lends `work` a scratch folder inside `parent`. Work that ends by renaming its result into place
 * is all or nothing, whether it is interrupted or another process does the same at once.
 */
export async function withStagingFolder(
  parent: string,
  work: (folder: string) => Promise<void> | void,
): Promise<void> {
  removeAbandoned(parent);
  const folder = mkdtempSync(join(parent, `unfinished-${process.pid}-`));
  const remove = (): void => removeFolder(folder);
  // An interrupted command exits without waiting for the work that it abandons.
  process.once("exit", remove);
  try {
    await work(folder);
  } finally {
    process.off("exit", remove);
    remove();
  }
}

/** Runs a rename or link. Returns false if another process created the target first. */
export function isFirstTo(claim: () => void): boolean {
  try {
    claim();
    return true;
  } catch (error) {
    if (["EEXIST", "ENOTEMPTY"].includes(rootCause(error).code ?? "")) return false;
    throw error;
  }
}

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
}

export function readIfPresent(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if (["ENOENT", "ESRCH"].includes(rootCause(error).code ?? "")) return "";
    throw error;
  }
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return rootCause(error).code === "EPERM";
  }
}

function removeAbandoned(parent: string): void {
  for (const name of readdirSync(parent)) {
    const owner = STAGING_NAME.exec(name)?.[1];
    if (owner && !isAlive(Number(owner))) removeFolder(join(parent, name));
  }
}
