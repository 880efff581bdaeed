import { mkdtemp, readdir, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { UserError } from "../../helpers/errors";
import { isZip, unpack } from "../reading/archive";
import { bytesAt, fileFault } from "../reading/files";
import type { Input, Source } from "../source";
import { blogger } from "./blogger";
import type { Format } from "./format";
import { ghost } from "./ghost";
import { fileInput, folderInput } from "./input";
import { readJsonLines } from "./json-lines";
import { readMarkdownFile, readMarkdownFolder } from "./markdown";
import { MARKDOWN_FILE } from "./markdown/naming";
import { medium } from "./medium";
import { substack } from "./substack";
import { wordPress } from "./wordpress";

/** The engines' exports. WordPress is last, because it takes any XML file that is named by itself. */
const EXPORTS: readonly Format[] = [ghost, substack, medium, blogger, wordPress];

/** Chooses the reader for `path`, by its file type, its name and its first bytes. */
export async function sourceAt(path: string, signal?: AbortSignal): Promise<Source> {
  const jsonLines: Source = (report) => readJsonLines(bytesAt(path, signal), report);
  if (path === "-") return jsonLines;
  const stats = await stat(path).catch((error: unknown) => {
    throw new UserError(`${fileFault(error)}.`);
  });
  if (stats.isDirectory()) return folderSource(path, signal);
  // A pipe can be read only once, so its format cannot be sniffed.
  if (!stats.isFile() || /\.(?:jsonl|ndjson)$/i.test(path)) return jsonLines;
  if (await isZip(path)) return archiveSource(path, signal);

  const input = await fileInput(path, signal);
  if (MARKDOWN_FILE.test(path) || /^(?:---|\+\+\+)/.test(await input.startOf(basename(path)))) {
    return (report) => readMarkdownFile(path, report);
  }
  return (await exportsIn(input))[0] ?? jsonLines;
}

async function folderSource(path: string, signal?: AbortSignal): Promise<Source> {
  const input = await folderInput(path, signal);
  // A site's repository often still holds the export that the site was once made from.
  const [source, another] = input.hasMarkdown ? [] : await exportsIn(input);
  if (another)
    throw new UserError("it holds the exports of several engines. Import one at a time.");
  return source ?? ((report) => readMarkdownFolder(path, report));
}

async function exportsIn(input: Input): Promise<Source[]> {
  const sources: (Source | undefined)[] = [];
  for (const format of EXPORTS) sources.push(await format(input));
  return sources.filter((source) => source !== undefined);
}

function archiveSource(path: string, signal?: AbortSignal): Source {
  return async function* (report) {
    const folder = await mkdtemp(join(tmpdir(), "scoped-blog-import-"));
    try {
      await unpack(path, folder, report, signal);
      yield* (await sourceAt(await contentOf(folder), signal))(report);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  };
}

/** An archive is often of one folder, or of one file. */
async function contentOf(folder: string): Promise<string> {
  const [name, another] = await readdir(folder);
  if (!name) throw new UserError("the archive holds nothing to import.");
  const path = another ? folder : join(folder, name);
  // Archives inside archives could multiply the limits.
  if ((await stat(path)).isFile() && (await isZip(path)))
    throw new UserError("the archive holds another. Unpack the outer one.");
  return path;
}
