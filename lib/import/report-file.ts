import {
  appendFileSync,
  closeSync,
  createReadStream,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rootCause, UserError } from "../helpers/errors";
import { withStagingFolder } from "../helpers/staging";
import { describeTotal, headingOf, type ImportReport, printable } from "./report";
import type { ImportOptions } from "./storing/writer";

/**
 * Runs an import, and writes its summary to `path` with every example. Those wait in one scratch
 * file for each note, so that memory does not grow with their number.
 */
export async function withReportFile(
  path: string,
  run: (options: Pick<ImportOptions, "onExample">) => Promise<ImportReport>,
  { dryRun = false } = {},
): Promise<void> {
  const file = openReport(path);
  try {
    await withStagingFolder(tmpdir(), async (folder) => {
      const parts = new Map<string, string>();
      const report = await run({
        onExample(message, example) {
          const part = parts.get(message) ?? join(folder, String(parts.size));
          parts.set(message, part);
          appendFileSync(part, `  ${printable(example)}\n`);
        },
      });
      if (fstatSync(file).isFile()) ftruncateSync(file);
      appendFileSync(file, `${describeTotal(report, { dryRun })}\n`);
      for (const note of report.notes) {
        appendFileSync(file, `${headingOf(note)}\n`);
        for await (const chunk of createReadStream(parts.get(note.message) ?? ""))
          appendFileSync(file, chunk);
      }
    });
  } finally {
    closeSync(file);
  }
}

/** Opens the file first, so that a bad path stops the import, and never overwrites the export itself. */
function openReport(path: string): number {
  let [file, start] = [0, ""];
  try {
    file = openSync(path, "a+");
    const bytes = Buffer.alloc(fstatSync(file).size > 0 ? 20 : 0);
    start = bytes.toString("utf8", 0, readSync(file, bytes, 0, bytes.length, 0));
  } catch (error) {
    throw new UserError(
      `Cannot write the report: ${rootCause(error).message}. Nothing was imported.`,
    );
  }
  if (/^(?:$|Imported |Would import )/.test(start)) return file;
  closeSync(file);
  throw new UserError(
    `${path} holds something other than a report. Name a new file. Nothing was imported.`,
  );
}
