import { basename } from "node:path";
import { UserError } from "../helpers/errors";
import type { PostRecord } from "../models/post-record";
import { sourceAt } from "./formats";
import { readRecord } from "./reading/read-record";
import { type ImportReport, printable } from "./report";
import { SourceError } from "./source";
import { type ImportOptions, writePosts } from "./storing/writer";

export { describeReport, type ImportReport } from "./report";
export type { ImportOptions };

/** Imports plain record objects: all of them, or none. */
export function importRecords(
  records: Iterable<PostRecord> | AsyncIterable<PostRecord>,
  options: ImportOptions = {},
): Promise<ImportReport> {
  return writePosts(async function* (report) {
    let number = 0;
    for await (const record of records) yield readRecord(record, `record ${++number}`, report);
  }, options);
}

/** Imports a file or folder of any known format: all of it, or nothing. "-" is standard input. */
export async function importPath(path: string, options: ImportOptions = {}): Promise<ImportReport> {
  try {
    return await writePosts(await sourceAt(path, options.signal), options);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${describeFault(path, error)} Nothing was imported.`);
  }
}

function describeFault(path: string, error: UserError): string {
  const name = path === "-" ? "Standard input" : path;
  if (!(error instanceof SourceError)) return `${name}: ${error.message}`;
  const isWholeFile = error.place === basename(path);
  return isWholeFile ? printable(`${name}: ${error.fault}.`) : `${name}, ${error.message}`;
}
