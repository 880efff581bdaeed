import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/global-setup.ts",
  // `npm test` runs the first, and `npm run test:operations` the second. A pattern also matches the folder.
  projects: [
    { name: "features", grepInvert: /operations[/\\]|@operations/ },
    { name: "operations", grep: /operations[/\\]|@operations/ },
  ],
  fullyParallel: true,
  workers: 2,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: "list",
  use: { browserName: "chromium", screenshot: "only-on-failure" },
});
