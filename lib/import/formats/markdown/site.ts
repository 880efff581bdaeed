import { readdir, realpath } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { UserError } from "../../../helpers/errors";
import { limits } from "../../../helpers/limits";
import { fileFault, fileInside, readWhole } from "../../reading/files";
import type { Fields } from "../../reading/loose";
import { ImportReport } from "../../report";
import { SourceError, tooDeep } from "../../source";
import { type Document, parseFields, splitFrontMatter } from "./front-matter";

export const MARKDOWN_FILE = /\.(?:md|mdx|markdown|mdown|mkdn?)$/i;
const HTML_POST = /(?:^|\/)(?:_(?:posts|drafts)\/.*|\d{4}-\d\d-\d\d-[^/]*)\.html?$/i;
const CONFIG_FILE =
  /^(?:_config\.ya?ml|(?:hugo|zola|config)\.(?:toml|ya?ml|json)|(?:astro|eleventy)\.config\.\w+|\.eleventy\.js)$/;
const NEVER_CONTENT = /^(?:\..*|node_modules|_(?:site|includes|layouts|data|sass|plugins))$/;
/**
 * Folders to skip at the top of a whole site. Deeper down, they could be a blog's own categories.
 */
const SITE_MACHINERY =
  /^(?:public|dist|static|themes|archetypes|layouts|templates|resources|vendor)$/;

/** The Markdown files that an import was pointed at, and what lies around them. */
export interface Site {
  /** A real path. Nothing outside it is read. */
  readonly root: string;
  /** Paths from the root, with forward slashes, in order. */
  readonly files: readonly string[];
  /** Whether the root holds a generator's configuration, and so pages as well as posts. */
  readonly isWholeSite: boolean;
  /** Jekyll's `_config.yml`. */
  readonly config: Fields | undefined;
}

export async function siteAround(file: string): Promise<Site> {
  const path = await realpath(file);
  return { root: dirname(path), files: [basename(path)], isWholeSite: false, config: undefined };
}

export async function siteIn(folder: string, report: ImportReport): Promise<Site> {
  const root = await realpath(folder);
  const names = await readdir(root);
  const isWholeSite = names.some((name) => CONFIG_FILE.test(name));
  const files: string[] = [];

  async function walk(parts: string[]): Promise<void> {
    if (parts.length > limits.importNesting) throw tooDeep(parts.join("/"));
    const entries = await readdir(join(root, ...parts), { withFileTypes: true }).catch((error) => {
      throw new SourceError(parts.join("/"), fileFault(error));
    });
    for (const entry of entries) {
      const path = [...parts, entry.name].join("/");
      if (NEVER_CONTENT.test(entry.name) || (isWholeSite && SITE_MACHINERY.test(path))) continue;
      const isContent = MARKDOWN_FILE.test(path) || HTML_POST.test(path);
      if (entry.isDirectory()) await walk([...parts, entry.name]);
      else if (entry.isSymbolicLink() && !(await fileInside(root, join(root, path)))) {
        report.note("Did not follow a link to a folder, or to outside the imported one", path);
      } else if (isContent && (entry.isFile() || entry.isSymbolicLink())) files.push(path);
    }
  }

  await walk([]);
  if (files.length === 0) {
    throw new UserError("the folder holds no Markdown files. To import an export, name its file.");
  }
  return { root, files: files.sort(), isWholeSite, config: await readConfig(root, report) };
}

async function readConfig(root: string, report: ImportReport): Promise<Fields | undefined> {
  const place = "_config.yml";
  const path = await fileInside(root, join(root, place));
  if (!path) return undefined;
  return parseFields(
    await readWhole(path, { place, maxBytes: limits.markdownFileBytes, report }),
    "yaml",
    place,
  );
}

export async function readDocument(
  { root }: Site,
  file: string,
  report: ImportReport = new ImportReport(),
): Promise<Document> {
  const text = await readWhole(join(root, file), {
    place: file,
    maxBytes: limits.markdownFileBytes,
    report,
  });
  return splitFrontMatter(text, file, report);
}
