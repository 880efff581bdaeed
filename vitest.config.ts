import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));
const exclude = ["**/node_modules/**", "e2e/**", ".next/**", ".data/**", "test-results/**"];

/** These start commands, servers and poolers, so `npm run test:operations` runs them. */
const OPERATIONS = [
  "cli/commands.test.ts",
  "db/connection/{client,server-settings,tls}.test.ts",
  "db/embedded/index.test.ts",
];

const sharedWorkers = { isolate: false, setupFiles: "test/fresh-start.ts" };

/** The engine's tests run on every database, but for those of a part that only PostgreSQL has. */
function onDriver(driver: string): TestProjectInlineConfiguration {
  const skipped = ["{large-tables,react}/**", "sql/postgres.test.ts", "type-errors.test.ts"];
  return {
    extends: true,
    test: {
      ...sharedWorkers,
      name: driver,
      env: { TEST_DRIVER: driver },
      include: ["lib/scopes/**/*.test.ts"],
      exclude: skipped.map((each) => `lib/scopes/${each}`),
      testTimeout: 120_000,
      hookTimeout: 60_000,
    },
  };
}

const common = {
  globalSetup: "test/global-setup.ts",
  // A test that forgets to connect must fail, and never find the user's own blog.
  env: { DATABASE_URL: "", DATABASE_REPLICA_URLS: "", BLOG_DATA_DIR: `${root}test/no-data` },
  testTimeout: 60_000,
  hookTimeout: 60_000,
};

export default defineConfig({
  resolve: { alias: [{ find: /^@\//, replacement: root }] },
  test: {
    // By default one core is left free, which on a small machine is half of them.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          ...common,
          ...sharedWorkers,
          name: "features",
          include: ["**/*.test.ts"],
          exclude: [...exclude, ...OPERATIONS],
          typecheck: {
            enabled: true,
            include: ["**/*.test-d.ts"],
            exclude,
            tsconfig: "test/tsconfig.json",
          },
        },
      },
      { extends: true, test: { ...common, name: "operations", include: OPERATIONS } },
      ...["libsql", "better-sqlite3", "mysql2"].map(onDriver),
    ],
  },
});
