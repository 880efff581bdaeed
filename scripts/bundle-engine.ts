// Turns each entry of lib/scopes into one file of code and one of types.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { build } from "rolldown";
import { projectFolder } from "../bin/install.js";

export const engineFolder: string = join(projectFolder, "lib", "scopes");

/** Each bundle's name, and the module that it starts from. */
const ENTRIES = { index: "index", react: "react/index", next: "next/index" };

/** The text of each file, by its name. */
export type Files = Record<string, string>;

/** The ES modules, their types and the stylesheet. */
export async function bundleEngine(): Promise<Files> {
  return {
    ...(await bundleCode("esm")),
    ...bundleTypes(),
    "styles.css": readFileSync(join(engineFolder, "styles.css"), "utf8"),
    // Since version 6, TypeScript wants types even for an import that names nothing.
    "styles.css.d.ts": "export {};\n",
  };
}

/** The entries share no chunk, so nothing of the engine can follow a component to the browser. */
export async function bundleCode(format: "esm" | "cjs"): Promise<Files> {
  const files: Files = {};
  for (const [name, source] of Object.entries(ENTRIES)) {
    const { output } = await build({
      cwd: projectFolder,
      input: join(engineFolder, `${source}.ts`),
      external: /^(drizzle-orm|react|next)(\/|$)/,
      output: {
        format,
        strict: true,
        // The bundler drops the directives of the modules that it joins.
        banner: name === "next" ? '"use client";' : "",
        // Next.js has no map of exports, so Node finds its modules only by their whole names.
        paths: { "next/navigation": "next/navigation.js" },
      },
      checks: { moduleLevelDirective: name !== "next" },
      write: false,
    });
    files[`${name}.${format === "esm" ? "js" : "cjs"}`] = output[0].code;
  }
  return files;
}

/** An entry's types hold only what it reaches. For the components, that is plain data. */
function bundleTypes(): Files {
  const folder = mkdtempSync(join(tmpdir(), "scoped-blog-types-"));
  try {
    emitDeclarations(folder);
    const files: Files = {};
    // One compiler for all the entries reads Drizzle's types only once.
    const compilerState = CompilerState.create(configFor(folder, ENTRIES.index));
    for (const [name, source] of Object.entries(ENTRIES)) {
      const declarations = joinDeclarations(configFor(folder, source), compilerState);
      files[`${name}.d.ts`] = exportEveryType(declarations);
    }
    return files;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function emitDeclarations(folder: string): void {
  const modules = join(projectFolder, "node_modules");
  const tsc = join(modules, "typescript", "bin", "tsc");
  const project = join(projectFolder, "scripts", "tsconfig.engine.json");
  execFileSync(process.execPath, [tsc, "--project", project, "--outDir", folder], {
    stdio: "inherit",
  });
  // The declarations import Drizzle and React.
  symlinkSync(modules, join(folder, "node_modules"), "junction");
}

function configFor(folder: string, source: string): ExtractorConfig {
  const files = Object.values(ENTRIES).map((each) => join(folder, `${each}.d.ts`));
  const compilerOptions = {
    module: "preserve",
    target: "esnext",
    strict: true,
    types: [],
    skipLibCheck: true,
  };
  return ExtractorConfig.prepare({
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: join(folder, `${source}.d.ts`),
      compiler: { overrideTsconfig: { compilerOptions, files } },
      dtsRollup: { enabled: true, untrimmedFilePath: join(folder, "bundle.d.ts") },
      newlineKind: "lf",
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: join(engineFolder, "..", "..", "package.json"),
  });
}

/** API Extractor brings its own compiler. The other bundlers need an API that TypeScript 7 lacks. */
function joinDeclarations(config: ExtractorConfig, compilerState: CompilerState): string {
  const { succeeded } = Extractor.invoke(config, {
    compilerState,
    messageCallback(message) {
      if (["info", "verbose"].includes(message.logLevel)) message.handled = true;
    },
  });
  if (!succeeded) throw new Error("The types could not be bundled.");
  return readFileSync(config.untrimmedFilePath, "utf8");
}

/**
 * A program that exports a model and emits declarations has the model's whole type written out.
 * That fails with "cannot be named" unless every helper type in it can be imported.
 */
function exportEveryType(declarations: string): string {
  const unexported = declarations.matchAll(/^declare (?:abstract )?\w+ ([\w$]+)/gm);
  const names = new Set(Array.from(unexported, ([, name]) => `    ${name},\n`));
  if (names.size === 0) return declarations;
  const note = "// For the declarations that a compiler writes. These names may change.";
  return `${declarations}\n${note}\nexport type {\n${[...names].join("")}};\n`;
}
