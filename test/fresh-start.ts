// Loading the installed packages takes longer than most test files do, so a worker keeps them from one
// file to the next. The project's own modules, singletons and stubs start afresh for each file.
import { vi } from "vitest";

vi.resetModules();
vi.unstubAllEnvs();
vi.restoreAllMocks();
vi.useRealTimers();
for (const key of Object.getOwnPropertySymbols(globalThis)) {
  if (key.description?.startsWith("scoped-blog ")) Reflect.deleteProperty(globalThis, key);
}
