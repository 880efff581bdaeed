// Turns lib/scopes into one file of code and one of types.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { build } from "rolldown";
import { projectFolder } from "../bin/install.js";

export const engineFolder: string = join(projectFolder, "lib", "scopes");

export async function bundleCode(format: "esm" | "cjs"): Promise<string> {
  const { output } = await build({
    cwd: projectFolder,
    input: join(engineFolder, "index.ts"),
    external: /^(drizzle-orm|zod)(\/|$)/,
    output: { format, strict: true },
    write: false,
  });
  return output[0].code;
}

export function bundleTypes(): string {
  const folder = mkdtempSync(join(tmpdir(), "scoped-blog-types-"));
  try {
    emitDeclarations(folder);
    return exportEveryType(joinDeclarations(folder));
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
  // The declarations import Drizzle and zod.
  symlinkSync(modules, join(folder, "node_modules"), "junction");
}

/** API Extractor brings its own compiler. The other bundlers need an API that TypeScript 7 lacks. */
function joinDeclarations(folder: string): string {
  const entry = join(folder, "index.d.ts");
  const bundle = join(folder, "bundle.d.ts");
  const compilerOptions = {
    module: "preserve",
    target: "esnext",
    strict: true,
    types: [],
    skipLibCheck: true,
  };
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entry,
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      dtsRollup: { enabled: true, untrimmedFilePath: bundle },
      newlineKind: "lf",
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: join(engineFolder, "..", "..", "package.json"),
  });
  const { succeeded } = Extractor.invoke(config, {
    messageCallback(message) {
      if (["info", "verbose"].includes(message.logLevel)) message.handled = true;
    },
  });
  if (!succeeded) throw new Error("The types could not be bundled.");
  return readFileSync(bundle, "utf8");
}

/**
 * A program that exports a model and emits declarations has the model's whole type written out.
 * That fails with "cannot be named" unless every helper type in it can be imported.
 */
function exportEveryType(declarations: string): string {
  const unexported = declarations.matchAll(/^declare (?:abstract )?\w+ ([\w$]+)/gm);
  const names = new Set(Array.from(unexported, ([, name]) => `    ${name},\n`));
  const note = "// For the declarations that a compiler writes. These names may change.";
  return `${declarations}\n${note}\nexport type {\n${[...names].join("")}};\n`;
}
