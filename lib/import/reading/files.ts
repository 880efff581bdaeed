import { createReadStream } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { isAbsolute, relative, sep } from "node:path";
import { addAbortSignal } from "node:stream";
import { rootCause, UserError } from "../../helpers/errors";
import { sizeOf } from "../../helpers/text";
import type { ImportReport } from "../report";
import { SourceError } from "../source";
import { readText } from "./encoding";

const FILE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission denied",
};

export function fileFault(error: unknown): string {
  const { code = "", message } = rootCause(error);
  return FILE_FAULTS[code] ?? message;
}

/** The bytes of a file, or of standard input if `path` is "-". */
export async function* bytesAt(path: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  const stream = path === "-" ? process.stdin : createReadStream(path);
  try {
    yield* signal ? addAbortSignal(signal, stream) : stream;
  } catch (error) {
    signal?.throwIfAborted();
    throw new UserError(`${fileFault(error)}.`);
  }
}

/** The text of a file that must be held whole, with LF for every line break. */
export async function readWhole(
  path: string,
  { place, maxBytes, report }: { place: string; maxBytes: number; report: ImportReport },
): Promise<string> {
  if ((await stat(path)).size > maxBytes) {
    throw new SourceError(place, `it is larger than ${sizeOf(maxBytes)}`);
  }
  let text = "";
  try {
    for await (const piece of readText(bytesAt(path), place, report)) text += piece;
  } catch (error) {
    const isUnplaced = error instanceof UserError && !(error instanceof SourceError);
    throw isUnplaced ? new SourceError(place, error.message.slice(0, -1)) : error;
  }
  return text.replace(/\r\n?/g, "\n");
}

/** The real path of `path`, if that is a file inside `root`, which must be a real path itself. */
export async function fileInside(root: string, path: string): Promise<string | undefined> {
  const real = await realpath(path).catch(() => undefined);
  if (!real) return undefined;
  const way = relative(root, real);
  const isInside = way.split(sep)[0] !== ".." && !isAbsolute(way);
  return isInside && (await stat(real)).isFile() ? real : undefined;
}
