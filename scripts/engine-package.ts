// Makes the package `@scoped-blog/scopes`. It holds a CommonJS copy too, because Drizzle has one:
// a program that requires Drizzle sees other classes and types than one that imports it.
import { execSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { projectFolder } from "../bin/install.js";
import engine from "../lib/scopes/package.template.json" with { type: "json" };
import blog from "../package.json" with { type: "json" };
import { bundleCode, bundleEngine, engineFolder } from "./bundle-engine";

// With a real package.json in lib/scopes, some tools would not find its index.ts.
const manifest = {
  ...engine,
  version: blog.version,
  engines: blog.engines,
  main: "./index.cjs",
  types: "./index.d.cts",
  exports: {
    ".": conditionsFor("index"),
    "./react": conditionsFor("react"),
    "./next": conditionsFor("next"),
    "./styles.css": {
      types: { import: "./styles.css.d.ts", require: "./styles.css.d.cts" },
      default: "./styles.css",
    },
    "./package.json": "./package.json",
  },
};

function conditionsFor(name: string): object {
  return {
    import: { types: `./${name}.d.ts`, default: `./${name}.js` },
    require: { types: `./${name}.d.cts`, default: `./${name}.cjs` },
  };
}

/** Writes the tarball into `destination`, and gives its path. */
export async function packEngine(destination: string): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "scoped-blog-package-"));
  try {
    await writePackage(folder);
    const env = { ...process.env, npm_config_pack_destination: destination };
    const name = execSync("npm pack --loglevel=error", { cwd: folder, env, encoding: "utf8" });
    return join(destination, name.trim());
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function writePackage(folder: string): Promise<void> {
  const files = {
    "package.json": `${JSON.stringify(manifest, null, 2)}\n`,
    ...(await bundleEngine()),
    ...(await bundleCode("cjs")),
  };
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text);
    if (name.endsWith(".d.ts")) writeFileSync(join(folder, name.replace(/ts$/, "cts")), text);
  }
  copyFileSync(join(projectFolder, "LICENSE"), join(folder, "LICENSE"));
  copyFileSync(join(engineFolder, "README.md"), join(folder, "README.md"));
}
