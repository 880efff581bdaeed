// Runs a TypeScript file, even in a fresh clone: `node scripts/run.js FILE [ARGUMENTS]`.
import { pathToFileURL } from "node:url";
import { installIfNeeded } from "../bin/install.js";

await installIfNeeded({ needsDevTools: true });
const { register } = await import("tsx/esm/api");
register({ tsconfig: false });
// The file then sees the arguments as if Node had started it.
process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1] ?? "").href);
