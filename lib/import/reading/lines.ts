import { limits } from "../../helpers/limits";
import { sizeOf } from "../../helpers/text";
import type { ImportReport } from "../report";
import { SourceError } from "../source";
import { FileDecoder, withoutUtf16 } from "./encoding";

export interface Line {
  readonly text: string;
  readonly place: string;
}

/** The lines of a text file in any common encoding, ended by LF, CRLF or CR. */
export async function* readLines(
  chunks: AsyncIterable<Buffer>,
  report: ImportReport,
): AsyncGenerator<Line> {
  const decoder = new FileDecoder(report);
  let pieces: Buffer[] = [];
  let size = 0;
  let number = 1;
  let endedInCr = false;

  function extendLine(piece: Buffer): void {
    pieces.push(piece);
    size += piece.length;
    if (size > limits.importLineBytes) {
      throw new SourceError(
        `line ${number}`,
        `the line is longer than ${sizeOf(limits.importLineBytes)}`,
      );
    }
  }

  function finishLine(): Line {
    const place = `line ${number++}`;
    const text = decoder.decode(Buffer.concat(pieces), place);
    pieces = [];
    size = 0;
    return { text, place };
  }

  for await (const chunk of withoutUtf16(chunks)) {
    if (chunk.length === 0) continue;
    // In Latin-1 a character is a byte, so a match's index is an offset into the chunk.
    const bytes = chunk.toString("latin1");
    let start = 0;
    for (const { 0: lineBreak, index } of bytes.matchAll(/\r\n?|\n/g)) {
      const completesCrlf = endedInCr && index === 0 && lineBreak === "\n";
      extendLine(chunk.subarray(start, index));
      start = index + lineBreak.length;
      if (!completesCrlf) yield finishLine();
    }
    extendLine(chunk.subarray(start));
    endedInCr = bytes.endsWith("\r");
  }
  if (size > 0) yield finishLine();
}
