// `npm test`, or with the argument "operations", `npm run test:operations`.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { installIfNeeded, projectFolder } from "../bin/install.js";

const BROWSER_DOWNLOAD_MS = 90_000;

const environment = {
  ...process.env,
  PATH: [join(projectFolder, "node_modules", ".bin"), process.env.PATH].join(delimiter),
  NODE_ENV: /** @type {const} */ ("test"),
  NO_COLOR: "1",
  FORCE_COLOR: undefined,
};

await installIfNeeded({ needsDevTools: true });
await downloadBrowser();

const suite = process.argv[2] === "operations" ? "operations" : "features";
const passed = {
  ...(suite === "features" && {
    Lint: step("Lint", "npm run lint"),
    Types: step("Types", "tsc --pretty false"),
  }),
  "Unit tests": step(
    "Unit tests",
    `vitest run --project ${suite} ${suite === "features" ? "--project libsql" : ""}`,
  ),
  Build: step("Build", "node bin/scoped-blog.js build"),
  "Browser tests": false,
};
passed["Browser tests"] =
  passed.Build && step("Browser tests", `playwright test --project ${suite}`);

const failed = Object.entries(passed).flatMap(([name, ok]) => (ok ? [] : [name]));
console.log(failed.length > 0 ? `\nFailed: ${failed.join(", ")}.` : "\nEvery check passed.");
process.exitCode = failed.length > 0 ? 1 : 0;

/**
 * @param {string} name
 * @param {string} command
 * @returns {boolean} whether the step passed
 */
function step(name, command) {
  console.log(`\n== ${name}`);
  const start = performance.now();
  const { status, signal } = spawnSync(command, {
    cwd: projectFolder,
    env: environment,
    stdio: "inherit",
    shell: true,
  });
  if (signal === "SIGINT") process.exit(130);
  console.log(`== ${name}: ${Math.round((performance.now() - start) / 1000)} s`);
  return status === 0;
}

/**
 * Fetches Playwright's own browser if that is quick. Without it, the tests find another.
 * @returns {Promise<void>}
 */
async function downloadBrowser() {
  const { chromium } = await import("@playwright/test");
  if (process.env.PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD || existsSync(chromium.executablePath())) return;
  console.log("Looking for a browser…");
  const playwright = join(projectFolder, "node_modules", "@playwright", "test", "cli.js");
  spawnSync(process.execPath, [playwright, "install", "--only-shell", "chromium"], {
    env: {
      ...environment,
      PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: "3000",
      PLAYWRIGHT_SKIP_BROWSER_GC: "1",
    },
    stdio: "ignore",
    timeout: BROWSER_DOWNLOAD_MS,
  });
}
