// Packs the engine and tries it as its adopters do, on each Drizzle, driver and TypeScript,
// and in a Next.js app.
import assert from "node:assert/strict";
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { projectFolder } from "../bin/install.js";
import { createDataFolder, removeDataFolder } from "../test/data-folder";
import { createDatabase, openDatabaseServer } from "../test/database-server";
import { asInBlog, ENGINE, install, installTypeScript, run, TYPESCRIPTS } from "./adopter";
import { packEngine } from "./engine-package";
import { largeModel } from "./large-model";
import { NEXTS, tryNextApp } from "./try-next-app";

/** The oldest that the package allows, the blog's own, and the next major version. */
const DRIZZLES = ["0.39.0", "0.45", "1.0.0-rc.6"];
const DRIVERS = ["postgres.js", "node-postgres", "pglite"];
const MAX_UNPACKED_BYTES = 800_000;

type Check = [name: string, run: () => Promise<void>];

const checks: Check[] = [
  // The slowest start first, so that the others run beside them.
  ...Object.entries(NEXTS).map(
    ([next, versions]): Check => [`next ${next} app`, () => runNextApp(next, versions)],
  ),
  ["publint", () => lintPackage("publint", "--strict")],
  ["arethetypeswrong", () => lintPackage("attw")],
  ...DRIZZLES.flatMap((drizzle): Check[] => [
    [`drizzle ${drizzle} footprint`, () => checkFootprint(drizzle)],
    [`drizzle ${drizzle} runs commonjs`, () => runTests(drizzle, "commonjs.cjs")],
    [`drizzle ${drizzle} runs libsql`, () => runTests(drizzle, "sqlite.js")],
    ...DRIVERS.map(
      (driver): Check => [`drizzle ${drizzle} runs ${driver}`, () => runShop(drizzle, driver)],
    ),
    ...TYPESCRIPTS.map(
      (version): Check => [
        `drizzle ${drizzle} types ts${version}`,
        () => checkTypes(drizzle, version),
      ],
    ),
  ]),
];

const program = new Command("npm run test:engine --")
  .argument("[words...]", "run only the checks whose names have every word")
  .option("--keep <folder>", "install in this folder, outside the checkout, and reuse it next time")
  .addHelpText("after", `\nChecks:\n${checks.map(([name]) => `  ${name}`).join("\n")}`)
  .parse();
const { keep } = program.opts<{ keep?: string }>();
const chosen = checks.filter(([name]) => program.args.every((word) => name.includes(word)));
if (chosen.length === 0) program.error("No check has those words. --help lists the checks.");

const [server, closeServer] = await openDatabaseServer();
const scratch = keep ? resolve(keep) : createDataFolder();

// Each is made when a check first needs it.
const tarball = memoize<void, string>(() => packEngine(scratch));
const tsc = memoize((version: string) => installTypeScript(scratch, version));
const adopter = memoize(createAdopter);

try {
  mkdirSync(scratch, { recursive: true });
  await tarball();
  const failed = await runChosen();
  console.log(failed.length > 0 ? `\nFailed:\n${failed.join("\n")}` : "\nEvery check passed.");
  process.exitCode = failed.length > 0 ? 1 : 0;
} finally {
  await closeServer();
  if (!keep) removeDataFolder(scratch);
}

/** Runs a check on each core, and gives the names of those that failed. */
async function runChosen(): Promise<string[]> {
  const failed: string[] = [];
  const queue = chosen.values();
  async function work(): Promise<void> {
    for (const [name, check] of queue) {
      try {
        await check();
        console.log(`ok      ${name}`);
      } catch (error) {
        console.log(`FAILED  ${name}\n${(error as Error).message.replace(/^/gm, "    ")}`);
        failed.push(name);
      }
    }
  }
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
  return failed.sort();
}

function memoize<Key, Value>(make: (key: Key) => Promise<Value>): (key: Key) => Promise<Value> {
  const made = new Map<Key, Promise<Value>>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}

async function lintPackage(linter: string, ...flags: string[]): Promise<void> {
  const path = join(projectFolder, "node_modules", ".bin", linter);
  await run(scratch, [path, await tarball(), ...flags]);
}

async function checkFootprint(drizzle: string): Promise<void> {
  const project = join(scratch, `bare-${drizzle}`);
  await install(project, { "drizzle-orm": drizzle }, await tarball());
  const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
  const installed = Object.keys(packages).filter(Boolean);
  assert.deepEqual(installed, [ENGINE, "node_modules/drizzle-orm"]);
  const { dependencies, peerDependencies, hasInstallScript } = packages[ENGINE];
  assert.deepEqual(Object.keys(peerDependencies), ["drizzle-orm", "next", "react"]);
  assert.ok(!dependencies, "It has dependencies that are not peers.");
  assert.ok(!hasInstallScript, "It has an install script.");

  const files = readdirSync(join(project, ENGINE));
  assert.ok(files.includes("LICENSE") && files.includes("README.md"), `It holds only ${files}.`);
  const bytes = files.reduce((sum, file) => sum + statSync(join(project, ENGINE, file)).size, 0);
  assert.ok(bytes < MAX_UNPACKED_BYTES, `It unpacks to ${bytes} bytes.`);
}

/** A copy of test/adopter with its packages, compiled into out/ whatever its types say. */
async function createAdopter(drizzle: string): Promise<string> {
  const dependencies = {
    "drizzle-orm": drizzle,
    "@electric-sql/pglite": "0.6",
    ...asInBlog("zod", "postgres", "pg", "@libsql/client", "mysql2", "@types/pg", "@types/node"),
  };
  const project = await install(join(scratch, `adopter-${drizzle}`), dependencies, await tarball());
  const shop = join(project, "shop");
  rmSync(shop, { recursive: true, force: true });
  cpSync(join(projectFolder, "test", "adopter"), shop, { recursive: true });
  await run(shop, [...(await tsc("7")), "--noCheck", "--declaration", "false", "--outDir", "out"]);
  // Drizzle's declarations need skipLibCheck, which would hide errors in ours, but not in a copy.
  cpSync(join(project, ENGINE, "index.d.ts"), join(shop, "engine-declarations.ts"));
  // A type that nests with each scope fails only on a large model.
  writeFileSync(join(shop, "large-model.ts"), largeModel(100));
  return shop;
}

async function runNextApp(next: string, versions: Record<string, string>): Promise<void> {
  const project = join(scratch, `next-${next}`);
  await tryNextApp(project, versions, await tarball(), await createDatabase(server));
}

async function runShop(drizzle: string, driver: string): Promise<void> {
  await runTests(drizzle, "main.js", driver, await createDatabase(server));
}

async function runTests(drizzle: string, file: string, ...args: string[]): Promise<void> {
  const node = [process.execPath, "--test-reporter=dot", "--stack-trace-limit=4"];
  await run(await adopter(drizzle), [...node, join("out", file), ...args]);
}

/** It emits declarations, because only that finds a type that cannot be named. */
async function checkTypes(drizzle: string, version: string): Promise<void> {
  const flags = ["--emitDeclarationOnly", "--outDir", `types-${version}`];
  await run(await adopter(drizzle), [...(await tsc(version)), ...flags]);
}
