// Fails if folders import each other, directly or by way of other folders. Biome finds a cycle of
// files, but two folders can depend on each other with no such cycle.
//
// An import counts between the two sibling folders at which its paths part. The folders of db/ and
// lib/ count as top-level ones, because db/ uses lib/helpers/ while the rest of lib/ uses db/.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";

const ROOTS = ["app", "bench", "bin", "cli", "components", "db", "lib", "scripts"];
const SOURCE = /(?<!\.test|\.test-d)\.(?:tsx?|js)$/;
const LOCAL_IMPORT = /\b(?:from|import)[ (]"((?:\.\.?|@)(?:\/[^"]*)?)"/g;

const entries = ROOTS.flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: "utf8" }).map((name) =>
    posix.join(root, ...name.split(sep)),
  ),
);
const folders = new Set(entries.map(posix.dirname));

/**
 * For each folder, the folders that it imports, each with one import as an example.
 * @type {Map<string, Map<string, string>>}
 */
const imports = new Map();
for (const file of entries.filter((entry) => SOURCE.test(entry))) {
  for (const [, given = ""] of readFileSync(file, "utf8").matchAll(LOCAL_IMPORT)) {
    const target = given.startsWith("@/") ? given.slice(2) : posix.join(file, "..", given);
    const theirs = foldersAround(folders.has(target) ? `${target}/index` : target);
    const ours = foldersAround(file);
    const depth = ours.findIndex((folder, index) => folder !== theirs[index]);
    const [from, to] = [ours[depth], theirs[depth]];
    if (!from || !to) continue;
    imports.set(from, (imports.get(from) ?? new Map()).set(to, `${file} imports ${given}`));
  }
}

const visited = new Set();
for (const folder of imports.keys()) reportCycles(folder, []);

/**
 * The folders that hold `file`, outermost first.
 * @param {string} file
 * @returns {string[]}
 */
function foldersAround(file) {
  const folder = posix.dirname(file);
  return [".", "db", "lib"].includes(folder) ? [] : [...foldersAround(folder), folder];
}

/**
 * @param {string} folder
 * @param {{ from: string, example: string }[]} trail The imports that led to `folder`.
 */
function reportCycles(folder, trail) {
  const start = trail.findIndex(({ from }) => from === folder);
  if (start !== -1) {
    const cycle = trail.slice(start);
    console.error(`These folders import each other: ${cycle.map(({ from }) => from).join(", ")}`);
    for (const { example } of cycle) console.error(`  ${example}`);
    process.exitCode = 1;
  }
  if (visited.has(folder)) return;
  visited.add(folder);
  for (const [to, example] of imports.get(folder) ?? []) {
    reportCycles(to, [...trail, { from: folder, example }]);
  }
}
