import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  asInBlog,
  install,
  installTypeScript,
  run,
  TimeoutError,
  TYPESCRIPTS,
} from "../scripts/adopter";
import { packEngine } from "../scripts/engine-package";
import { largeModel } from "../scripts/large-model";
import { printTable } from "./report";
import { median } from "./timing";

const SIZES = [1, 50, 100, 150];
const RUNS = 3;
const TIMEOUT_SECONDS = 60;
const FLAGS = "--noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node";

/** Times `tsc` on generated models that use the packed engine. It needs the npm registry. */
export async function timeTypeChecking(scratch: string): Promise<void> {
  console.error("Installing the engine and each TypeScript, and checking models…");
  const dependencies = asInBlog("drizzle-orm", "zod", "postgres", "@types/node");
  const project = await install(join(scratch, "models"), dependencies, await packEngine(scratch));

  const rows: (string | number)[][] = [];
  for (const version of TYPESCRIPTS) {
    const seconds = await secondsBySize(project, await installTypeScript(scratch, version));
    rows.push([version, ...SIZES.map((_, index) => seconds[index] ?? `over ${TIMEOUT_SECONDS}`)]);
  }
  printTable(
    "Seconds to type-check a model, by its number of scopes",
    ["TypeScript", ...SIZES.map(String)],
    rows,
  );
}

/** Medians. They end at the first size that times out, since the larger ones would too. */
async function secondsBySize(project: string, tsc: string[]): Promise<number[]> {
  const medians: number[] = [];
  try {
    for (const size of SIZES) {
      writeFileSync(join(project, "model.ts"), largeModel(size));
      const seconds: number[] = [];
      while (seconds.length < RUNS) {
        const start = performance.now();
        await run(project, [...tsc, ...FLAGS.split(" "), "model.ts"], TIMEOUT_SECONDS);
        seconds.push((performance.now() - start) / 1000);
      }
      medians.push(median(seconds));
    }
  } catch (error) {
    if (!(error instanceof TimeoutError)) throw error;
  }
  return medians;
}
