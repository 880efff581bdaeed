import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCE_FOLDERS = ["app", "components", "db", "lib", "public"];
/** proxy.ts is left out, because the server does its work: see `withHeadersAdded`. */
const ROOT_SOURCE =
  /^(?:package(?:-lock)?\.json|tsconfig\.json|(?:next|postcss)\.config\.js|instrumentation\.ts)$/;
const NOT_BUILT = /\.(test|test-d)\.tsx?$/;

/** A digest of everything that the build of `project` is made from. */
export function hashSources(project: string): string {
  const hash = createHash("sha256");
  for (const file of sourceFiles(project)) {
    hash
      .update(`${file}\0`)
      .update(readFileSync(join(project, file)))
      .update("\0");
  }
  return hash.digest("hex");
}

export function sourceFiles(project: string): string[] {
  const inFolders = SOURCE_FOLDERS.filter((folder) => existsSync(join(project, folder))).flatMap(
    (folder) =>
      readdirSync(join(project, folder), { recursive: true, encoding: "utf8" }).map((file) =>
        join(folder, file),
      ),
  );
  return [...readdirSync(project).filter((name) => ROOT_SOURCE.test(name)), ...inFolders]
    .filter((file) => !NOT_BUILT.test(file))
    .filter((file) => statSync(join(project, file), { throwIfNoEntry: false })?.isFile())
    .sort();
}
