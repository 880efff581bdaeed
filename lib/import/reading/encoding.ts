import { isAscii, isUtf8 } from "node:buffer";
import { rootCause, UserError } from "../../helpers/errors";
import { type ImportReport, quote } from "../report";
import { SourceError } from "../source";

const SNIFFED_BYTES = 4;
const LONGEST_CHARACTER = 4;
const QUOTED_AROUND = 30;

export const BAD_BYTES = "Replaced bytes that are not UTF-8 with \uFFFD";

interface TextOptions {
  /** The encoding that the file names. */
  readonly declared?: string | undefined;
  /** Gets the text around a stray bad byte, in place of the note that names the file. */
  readonly onBadBytes?: (around: string) => void;
}

/**
 * Converts UTF-16 to UTF-8 and leaves other bytes unchanged, so that a line break is one known
 * byte.
 */
export async function* withoutUtf16(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head = Buffer.alloc(0);
  let convert: Converter | undefined;
  for await (const chunk of chunks) {
    if (convert) {
      yield convert(chunk);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length < SNIFFED_BYTES) continue;
    convert = converterFor(head);
    yield convert(head);
  }
  yield convert ? convert() : converterFor(head)(head);
}

/** Called with each chunk, and at the end without an argument, to flush. */
type Converter = (chunk?: Buffer) => Buffer;

function converterFor(head: Buffer): Converter {
  const start = head.toString("hex", 0, SNIFFED_BYTES);
  if (/^(fffe0000|0000feff)/.test(start)) {
    throw new UserError("the text is in UTF-32. Save it as UTF-8.");
  }
  if (/^(1f8b|504b0304)/.test(start)) throw new UserError("the file is compressed. Unpack it.");
  // Without a byte-order mark, UTF-16 is recognised by the zero byte in its first ASCII character.
  if (/^(fffe|(?!00)..00)/.test(start)) return utf16Converter("utf-16le");
  if (/^(feff|00(?!00))/.test(start)) return utf16Converter("utf-16be");
  return (chunk) => chunk ?? Buffer.alloc(0);
}

function utf16Converter(encoding: string): Converter {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new UserError("the text starts as UTF-16, but is damaged or cut short.");
    }
  };
}

/** The text of a file in any common encoding, in pieces. A stray bad byte becomes U+FFFD. */
export async function* readText(
  chunks: AsyncIterable<Buffer>,
  place: string,
  report: ImportReport,
  {
    declared = "utf-8",
    onBadBytes = (around) => report.note(BAD_BYTES, `${place}: ${quote(around)}`),
  }: TextOptions = {},
): AsyncGenerator<string> {
  // The common encodings are detected from the bytes, since re-saving a file keeps its old
  // declaration.
  if (!/^(?:utf|(?:us-)?ascii$|(?:iso-8859-|latin-?)1$|(?:windows-|cp)1252$)/i.test(declared)) {
    return yield* readAs(declared, chunks, place);
  }
  const decoder = new FileDecoder(report, onBadBytes);
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of withoutUtf16(chunks)) {
    const bytes = Buffer.concat([rest, chunk]);
    // The last character may be cut, so it waits for the next chunk.
    const lastStart = bytes.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
    const end = Math.max(0, lastStart, bytes.length - LONGEST_CHARACTER);
    rest = bytes.subarray(end);
    yield decoder.decode(bytes.subarray(0, end), place);
  }
  yield decoder.decode(rest, place);
}

async function* readAs(
  encoding: string,
  chunks: AsyncIterable<Buffer>,
  place: string,
): AsyncGenerator<string> {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  } catch (error) {
    if (!rootCause(error).code?.startsWith("ERR_ENCODING")) throw error;
    throw new SourceError(place, `it cannot be read as ${encoding}. Save it as UTF-8`);
  }
}

/** Bytes, read as Latin-1, that only damaged UTF-8 or another script's code page would hold. */
const NOT_WESTERN =
  /[\xc2\xc3][\x80-\xbf]|\xe2\x80|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]{5}|[\x81\x8d\x8f\x90\x9d]/;

/** Decodes the pieces of one file: as UTF-8, or as Windows-1252 when it can be nothing else. */
export class FileDecoder {
  private readonly windows1252 = new TextDecoder("windows-1252");
  private hasShownUtf8 = false;

  /** @param onBadBytes Without it, UTF-8 with a stray bad byte is refused. */
  constructor(
    private readonly report: ImportReport,
    private readonly onBadBytes?: (around: string) => void,
  ) {}

  decode(bytes: Buffer, place: string): string {
    const text = bytes.toString().replace(/^\uFEFF/, "");
    if (isUtf8(bytes)) {
      this.hasShownUtf8 ||= !isAscii(bytes);
      return text;
    }
    const isMostlyUtf8 = countIn(text, /[^\p{ASCII}\uFFFD]/gu) >= countIn(text, /\uFFFD/g);
    const mayBeWestern = !this.hasShownUtf8 && !NOT_WESTERN.test(bytes.toString("latin1"));
    if (mayBeWestern && !(isMostlyUtf8 && this.onBadBytes)) {
      this.report.note("Not UTF-8, so read as Windows-1252", place);
      // Without `stream`, some Node releases decode Latin-1 instead, and lose € and curly quotes.
      return this.windows1252.decode(bytes, { stream: true });
    }
    // Another script's code page gives whole words of bad bytes, which must not be replaced.
    const areStray = isMostlyUtf8 || !text.includes("\uFFFD\uFFFD");
    if (!areStray || !this.onBadBytes) {
      throw new SourceError(place, "the text is not valid UTF-8. Save the file as UTF-8");
    }
    this.hasShownUtf8 ||= isMostlyUtf8;
    const first = text.indexOf("\uFFFD");
    this.onBadBytes(text.slice(Math.max(0, first - QUOTED_AROUND), first + QUOTED_AROUND));
    return text;
  }
}

function countIn(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
