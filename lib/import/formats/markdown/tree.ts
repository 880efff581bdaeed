import { readdir, realpath } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { limits } from "../../../helpers/limits";
import { fileFault, fileInside, readWhole } from "../../reading/files";
import type { Fields } from "../../reading/loose";
import { ImportReport } from "../../report";
import { SourceError, tooDeep } from "../../source";
import { type Document, parseFields, splitFrontMatter } from "./front-matter";

const NEVER_READ = /^(?:\..*|__MACOSX|node_modules|_(?:site|includes|layouts|sass|plugins))$/;
const HIDDEN_SETTINGS = /^\.(?:eleventy\.c?js|eleventyignore|gitignore)$/;

/** The files of an imported folder. Nothing outside it is read. */
export class Tree {
  private readonly known: ReadonlySet<string>;

  constructor(
    /** A real path. */
    readonly root: string,
    /** Paths from the root, with forward slashes, in order. */
    readonly files: readonly string[],
  ) {
    this.known = new Set(files);
  }

  /** The first of `files` that is there. */
  find(...files: string[]): string | undefined {
    return files.find((file) => this.known.has(file));
  }

  filesLike(pattern: RegExp): string[] {
    return this.files.filter((file) => pattern.test(file));
  }

  hasFolder(folder: string): boolean {
    return this.files.some((file) => within(folder, file) !== undefined);
  }

  async text(file: string | undefined, report = new ImportReport()): Promise<string> {
    if (!file) return "";
    const maxBytes = limits.markdownFileBytes;
    return readWhole(join(this.root, file), { place: file, maxBytes, report });
  }

  /** The settings in a YAML, TOML or JSON file. */
  async data(file: string | undefined): Promise<Fields> {
    if (!file) return {};
    try {
      return parseFields(
        await this.text(file),
        extname(file).slice(1).replace("yml", "yaml"),
        file,
      );
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      throw new SourceError(file, error.fault.replace("its front matter", "the configuration"));
    }
  }

  async document(file: string, report?: ImportReport): Promise<Document> {
    return splitFrontMatter(await this.text(file, report), file, report);
  }
}

export async function treeAround(file: string): Promise<Tree> {
  const path = await realpath(file);
  return new Tree(dirname(path), [basename(path)]);
}

export async function treeIn(folder: string, report: ImportReport): Promise<Tree> {
  const root = await realpath(folder);
  const files: string[] = [];

  async function walk(parts: string[]): Promise<void> {
    if (parts.length > limits.importNesting) throw tooDeep(parts.join("/"));
    const entries = await readdir(join(root, ...parts), { withFileTypes: true }).catch((error) => {
      throw new SourceError(parts.join("/"), fileFault(error));
    });
    for (const entry of entries) {
      const path = [...parts, entry.name].join("/");
      if (NEVER_READ.test(entry.name) && !HIDDEN_SETTINGS.test(entry.name)) continue;
      if (entry.isDirectory()) await walk([...parts, entry.name]);
      else if (entry.isSymbolicLink() && !(await fileInside(root, join(root, path)))) {
        report.note("Did not follow a link to a folder, or to outside the imported one", path);
      } else if (entry.isFile() || entry.isSymbolicLink()) files.push(path);
    }
  }

  await walk([]);
  return new Tree(root, files.sort());
}

/** The path of `file` from `folder`, if it is in there. The root is "". */
export function within(folder: string, file: string): string | undefined {
  if (folder === "") return file;
  return file.startsWith(`${folder}/`) ? file.slice(folder.length + 1) : undefined;
}

/** The folders that hold `file`, from the root inwards. */
export function foldersAbove(file: string): string[] {
  const parts = file.split("/");
  return parts.map((_, count) => parts.slice(0, count).join("/"));
}
