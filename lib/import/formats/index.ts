import { stat } from "node:fs/promises";
import { UserError } from "../../helpers/errors";
import { withoutUtf16 } from "../reading/encoding";
import { bytesAt, fileFault } from "../reading/files";
import type { Source } from "../source";
import { readGhost } from "./ghost";
import { readJsonLines } from "./json-lines";
import { readMarkdownFile, readMarkdownFolder } from "./markdown";
import { MARKDOWN_FILE } from "./markdown/site";
import { readWordPress } from "./wordpress";

const GHOST_START = /^\{\s*"(?:db|meta|data)"\s*:\s*[[{]/i;

/** Chooses the reader for `path`, by its file type, its name and its first bytes. */
export async function sourceAt(path: string, signal?: AbortSignal): Promise<Source> {
  const jsonLines: Source = (report) => readJsonLines(bytesAt(path, signal), report);
  if (path === "-") return jsonLines;
  const stats = await stat(path).catch((error: unknown) => {
    throw new UserError(`${fileFault(error)}.`);
  });
  if (stats.isDirectory()) return (report) => readMarkdownFolder(path, report);
  // A pipe can be read only once, so its format cannot be sniffed.
  if (!stats.isFile() || /\.(?:jsonl|ndjson)$/i.test(path)) return jsonLines;

  const start = await startOf(path);
  if (MARKDOWN_FILE.test(path) || /^(?:---|\+\+\+)/.test(start)) {
    return (report) => readMarkdownFile(path, report);
  }
  if (start.startsWith("<")) return (report) => readWordPress(path, start, report, signal);
  return GHOST_START.test(start) ? (report) => readGhost(path, report) : jsonLines;
}

async function startOf(path: string): Promise<string> {
  for await (const chunk of withoutUtf16(bytesAt(path))) return chunk.toString().trimStart();
  return "";
}
