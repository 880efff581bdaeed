// Installs the blog as its users do, from a tarball and from a git address, each in an empty folder
// outside the checkout, and tries it there. It needs the npm registry.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { projectFolder } from "../bin/install.js";
import { addressOf, type BlogProcess, launch } from "../e2e/support/processes";
import manifest from "../package.json" with { type: "json" };
import { createDataFolder, removeDataFolder } from "../test/data-folder";

const ENGINE_USER = `
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import { model } from "scoped-blog/scopes";
export { LiveList } from "scoped-blog/scopes/next";
export { FilterForm } from "scoped-blog/scopes/react";

const shirts = pgTable("shirts", { id: integer("id").primaryKey(), color: text("color") });
export const Shirt = model(drizzle("postgres://127.0.0.1/unused"), shirts)
  .scope("inColor", (shirts, color: string) => shirts.where({ color }))
  .define();

// @ts-expect-error: the argument is typed.
() => Shirt.inColor(1);
console.log(Shirt.inColor("red").select("id").toSQL().sql);
`;

const scratch = createDataFolder();
const homes = ["from-tarball", "from-git"].map((name) => join(scratch, name));
try {
  const source = copyOfCheckout();
  const [fromTarball = "", fromGit = ""] = homes;
  await tryInstall(fromTarball, pack(source));
  await tryInstall(fromGit, `git+${pathToFileURL(source)}`);

  console.log("Upgrading…");
  run(source, "npm", "version", "patch", "--no-git-tag-version");
  await whileServing(fromTarball, async (url) => {
    run(fromTarball, "npm", "install", pack(source));
    await blog(fromTarball, "build");
    await expectThePost(url);
  });
  assert.notEqual(await blog(fromTarball, "--version"), `${manifest.version}\n`);
  await whileServing(fromTarball, expectThePost);
  console.log("Both installs work.");
} finally {
  for (const home of homes) removeDataFolder(join(home, ".data"));
  removeDataFolder(scratch);
}

function run(cwd: string, program: string, ...args: string[]): string {
  const env = { ...process.env, npm_config_loglevel: "error", npm_config_ignore_scripts: "true" };
  return execFileSync(program, args, { cwd, env, encoding: "utf8" });
}

/** A repository of the files as they are now, committed or not. */
function copyOfCheckout(): string {
  const copy = join(scratch, "source");
  const files = run(projectFolder, "git", "ls-files", "-z", "-co", "--exclude-standard");
  for (const file of files.split("\0").filter(Boolean)) {
    if (existsSync(join(projectFolder, file))) cpSync(join(projectFolder, file), join(copy, file));
  }
  run(copy, "git", "init", "--quiet");
  run(copy, "git", "add", "--all");
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  run(copy, "git", ...identity, "commit", "--quiet", "--no-gpg-sign", "--message=Copy");
  return copy;
}

function pack(source: string): string {
  return join(scratch, run(scratch, "npm", "pack", source).trim());
}

async function tryInstall(home: string, address: string): Promise<void> {
  console.log(`Installing from ${address}…`);
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), '{ "type": "module" }');
  run(home, "npm", "install", "--allow-git=all", address);
  const installed = stateOfPackage(home);

  assert.equal(await blog(home, "--version"), `${manifest.version}\n`);
  assert.match(await blog(home, "--help"), /Usage: scoped-blog/);
  writeFileSync(join(home, "posts.jsonl"), '{"title":"Kept","body":"*So*","status":"published"}\n');
  assert.match(await blog(home, "import", "posts.jsonl"), /Imported 1 post/);
  assert.match(await blog(home, "samples", "add"), /Added \d\d sample posts/);
  await whileServing(home, expectThePost);
  assert.match(await blog(home, "export"), /"title":"Kept"/);
  assert.deepEqual(stateOfPackage(home), installed, "The blog wrote inside its package.");
  tryEngine(home);
}

function npx(home: string, ...args: string[]): BlogProcess {
  return launch(["npx", "--no", "--", "scoped-blog", ...args], { BLOG_DATA_DIR: "" }, home);
}

async function blog(home: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await npx(home, ...args).finished;
  assert.equal(status, 0, stderr);
  return stdout;
}

async function whileServing(home: string, work: (url: string) => Promise<void>): Promise<void> {
  const server = npx(home, "start");
  try {
    await work(await addressOf(server));
  } finally {
    await server.stop();
  }
}

async function expectThePost(url: string): Promise<void> {
  const textAt = async (path = ""): Promise<string> => (await fetch(url + path)).text();
  assert.match(await textAt("/posts/kept"), /<em>So<\/em>/);
  const list = await textAt("/posts?scopes[][with_title]=kept");
  assert.match(list, /<mark>Kept<\/mark>/);
  assert.match(await textAt(/href="([^"]+\.css)"/.exec(list)?.[1]), /\.max-w-5xl/);
}

function stateOfPackage(home: string): string[] {
  const folder = join(home, "node_modules", manifest.name);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.map((file) => `${file} ${statSync(join(folder, file)).mtimeMs}`);
}

/** The lint rule on lib/scopes is what keeps Next.js out of the main entry. */
function tryEngine(home: string): void {
  writeFileSync(join(home, "shirts.ts"), ENGINE_USER);
  const options = ["--strict", "--skipLibCheck", "--module", "nodenext", "--types", "node"];
  run(home, "npx", "--no", "--", "tsc", ...options, "--declaration", "shirts.ts");
  assert.equal(
    run(home, process.execPath, "shirts.js"),
    'select "id" from "shirts" where ("shirts"."color" = $1)\n',
  );
  assert.ok(
    existsSync(createRequire(join(home, "shirts.js")).resolve("scoped-blog/scopes/styles.css")),
  );
}
