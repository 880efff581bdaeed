// Runs the engine's tests on the drivers that need more than Node: better-sqlite3, which may have to be
// compiled, and mysql2, which needs a server. Any arguments go to Vitest.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { projectFolder } from "../bin/install.js";
import { openMySqlServer } from "../test/mysql-server";
import { run } from "./adopter";

// It is no dependency of the project, so that `npm start` never needs a compiler.
if (!existsSync(join(projectFolder, "node_modules", "better-sqlite3"))) {
  console.log("Installing better-sqlite3…");
  await run(
    projectFolder,
    ["npm", "install", "--no-save", "--loglevel=error", "better-sqlite3@12"],
    900,
  );
}

const [TEST_MYSQL_URL, closeServer] = await openMySqlServer();
try {
  const vitest = join(projectFolder, "node_modules", "vitest", "vitest.mjs");
  const projects = ["--project", "better-sqlite3", "--project", "mysql2"];
  const { status } = spawnSync(
    process.execPath,
    [vitest, "run", ...projects, ...process.argv.slice(2)],
    {
      cwd: projectFolder,
      env: { ...process.env, TEST_MYSQL_URL },
      stdio: "inherit",
    },
  );
  process.exitCode = status ?? 1;
} finally {
  await closeServer();
}
