// Sets up folders outside the checkout as an adopter of the engine would. It needs the npm registry.
import { execFile } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import blog from "../package.json" with { type: "json" };

export const TYPESCRIPTS: readonly string[] = ["5.9", "6.0", "7"];
export const ENGINE = "node_modules/@scoped-blog/scopes";

const blogVersions = { ...blog.dependencies, ...blog.devDependencies };

type Versions = Record<string, string>;

export class TimeoutError extends Error {}

/** Throws what the program printed, if it fails. */
export async function run(
  cwd: string,
  command: string[],
  seconds = 120,
  settings: Record<string, string> = {},
): Promise<void> {
  const [program = "", ...args] = command;
  const env = { ...process.env, ...settings, NO_COLOR: "1" };
  const options = { cwd, env, timeout: seconds * 1000, maxBuffer: Number.POSITIVE_INFINITY };
  await promisify(execFile)(program, args, options).catch((error) => {
    const output = `${error.stdout}${error.stderr}`.trim();
    if (error.killed) throw new TimeoutError(`Not done after ${seconds} seconds.\n${output}`);
    throw new Error(output || error.message);
  });
}

/** `engine` is its tarball. In a folder that is installed already, only that is replaced. */
export async function install(
  project: string,
  dependencies: Versions,
  engine?: string,
): Promise<string> {
  mkdirSync(project, { recursive: true });
  rmSync(join(project, ENGINE), { recursive: true, force: true });
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module", dependencies }));
  const flags = ["--loglevel=error", "--ignore-scripts", "--no-audit", "--no-fund"];
  await run(project, ["npm", "install", ...flags, ...(engine ? [engine] : [])]);
  return project;
}

/** These packages at the versions that the blog uses. */
export function asInBlog(...names: (keyof typeof blogVersions)[]): Versions {
  return Object.fromEntries(names.map((name) => [name, blogVersions[name]]));
}

/**
 * Gives the command that runs this version of TypeScript. Each has a folder of its own, because
 * they all claim the name `tsc`.
 */
export async function installTypeScript(scratch: string, version: string): Promise<string[]> {
  const project = await install(join(scratch, `typescript-${version}`), { typescript: version });
  return [process.execPath, join(project, "node_modules", "typescript", "bin", "tsc")];
}
