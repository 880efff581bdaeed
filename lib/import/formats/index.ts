import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { UserError } from "../../helpers/errors";
import { bytesAt, fileFault } from "../reading/files";
import type { Source } from "../source";
import { EXPORTS } from "./exports";
import type { Input } from "./format";
import { fileInput, folderInput } from "./input";
import { readJsonLines } from "./json-lines";
import { readMarkdownFile, readMarkdownFolder } from "./markdown";
import { MARKDOWN_FILE } from "./markdown/site";

/** Chooses the reader for `path`, by its file type, its name and its first bytes. */
export async function sourceAt(path: string, signal?: AbortSignal): Promise<Source> {
  const jsonLines: Source = (report) => readJsonLines(bytesAt(path, signal), report);
  if (path === "-") return jsonLines;
  const stats = await stat(path).catch((error: unknown) => {
    throw new UserError(`${fileFault(error)}.`);
  });
  if (stats.isDirectory()) {
    const markdown: Source = (report) => readMarkdownFolder(path, report);
    return (await exportIn(await folderInput(path, signal))) ?? markdown;
  }
  // A pipe can be read only once, so its format cannot be sniffed.
  if (!stats.isFile() || /\.(?:jsonl|ndjson)$/i.test(path)) return jsonLines;

  const input = await fileInput(path, signal);
  if (MARKDOWN_FILE.test(path) || /^(?:---|\+\+\+)/.test(await input.startOf(basename(path)))) {
    return (report) => readMarkdownFile(path, report);
  }
  return (await exportIn(input)) ?? jsonLines;
}

async function exportIn(input: Input): Promise<Source | undefined> {
  for (const format of EXPORTS) {
    const source = await format(input);
    if (source) return source;
  }
  return undefined;
}
