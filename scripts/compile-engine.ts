// Writes dist/, for `import … from "scoped-blog/scopes"`. It is committed, because npm may run no
// script when it installs from git.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { projectFolder } from "../bin/install.js";
import { bundleEngine } from "./bundle-engine";

const dist = join(projectFolder, "dist");
mkdirSync(dist, { recursive: true });
for (const [name, text] of Object.entries(await bundleEngine())) {
  writeFileSync(join(dist, name), text);
}
