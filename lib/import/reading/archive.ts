import { isUtf8 } from "node:buffer";
import { createWriteStream } from "node:fs";
import { mkdir, open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { rootCause, UserError } from "../../helpers/errors";
import { limits } from "../../helpers/limits";
import { countOf, sizeOf } from "../../helpers/text";
import { type ImportReport, quote } from "../report";

const SIGNATURES = ["PK\x03\x04", "PK\x05\x06"];
const UTF8_FLAG = 0x800;
const UNPACK_IT = "Unpack it yourself, and import the folder.";
/** Readers need only Substack's posts and Blogger's settings. Other tables may list people. */
const LIST_OF_PEOPLE = /(?<!(?:^|\/)(?:posts|settings(?:\(\d+\))?))\.csv$/i;
const ADDED_BY_MACOS = /(?:^|\/)(?:__MACOSX\/|\.DS_Store$)/;

export async function isZip(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  const start = await file?.read(Buffer.alloc(4), 0, 4, 0).finally(() => file.close());
  return SIGNATURES.includes(start?.buffer.toString("latin1") ?? "");
}

/** Unpacks a zip into an empty folder, one file at a time. Nothing is written if it must be refused. */
export async function unpack(
  path: string,
  folder: string,
  report: ImportReport,
  signal?: AbortSignal,
): Promise<void> {
  try {
    await checkDirectory(path);
    for await (const { zip, entry, name } of entriesOf(path)) {
      if (name.endsWith("/") || ADDED_BY_MACOS.test(name)) continue;
      if (LIST_OF_PEOPLE.test(name))
        report.note("Did not open a table, which may list people", name);
      else if (isSymbolicLink(entry)) report.note("Did not follow a link in the archive", name);
      else await extract(zip, entry, name, folder, signal);
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof UserError ? error : new UserError(describeFault(error, folder));
  }
}

/** The directory at a zip's end states every size, and yauzl fails if a file outgrows its own. */
async function checkDirectory(path: string): Promise<void> {
  let bytes = 0;
  for await (const { zip, entry, name } of entriesOf(path)) {
    if (zip.entryCount > limits.archiveFiles) {
      const most = countOf(limits.archiveFiles, "file");
      throw new UserError(`the archive holds more than ${most}. ${UNPACK_IT}`);
    }
    bytes += entry.uncompressedSize;
    if (bytes > limits.archiveBytes) {
      const most = sizeOf(limits.archiveBytes);
      throw new UserError(`the archive unpacks to more than ${most}. ${UNPACK_IT}`);
    }
    if (yauzl.validateFileName(name) !== null || name.includes("\0")) {
      throw new UserError(`the archive names a path outside itself: ${quote(name)}.`);
    }
    if (name.split("/").length > limits.importNesting) {
      throw new UserError(`the archive's folders are over ${limits.importNesting} levels deep.`);
    }
    if (!entry.canDecodeFileData()) {
      const why = entry.isEncrypted() ? "has a password" : "is compressed in an unusual way";
      throw new UserError(`the archive ${why}. ${UNPACK_IT}`);
    }
  }
}

async function* entriesOf(
  path: string,
): AsyncGenerator<{ zip: ZipFile; entry: Entry; name: string }> {
  const zip = await yauzl.openPromise(path, { decodeStrings: false });
  for await (const entry of zip.eachEntry()) {
    // Many programs write names in UTF-8 without setting the flag that says so.
    const flags = entry.generalPurposeBitFlag | (isUtf8(entry.fileNameRaw) ? UTF8_FLAG : 0);
    const name = yauzl.getFileNameLowLevel(flags, entry.fileNameRaw, entry.extraFields, false);
    yield { zip, entry, name };
  }
}

/** The upper half of these attributes is a Unix file mode. */
function isSymbolicLink({ externalFileAttributes }: Entry): boolean {
  return externalFileAttributes >>> 28 === 0xa;
}

async function extract(
  zip: ZipFile,
  entry: Entry,
  name: string,
  folder: string,
  signal?: AbortSignal,
): Promise<void> {
  async function* checked(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let checksum = 0;
    for await (const chunk of chunks) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error(`the checksum of ${quote(name)} is wrong`);
  }
  const path = join(folder, name);
  await mkdir(dirname(path), { recursive: true });
  const content = await zip.openReadStreamPromise(entry);
  await pipeline(content, checked, createWriteStream(path, { flags: "wx" }), { signal });
}

function describeFault(error: unknown, folder: string): string {
  const { code, message } = rootCause(error);
  const name = quote(String((error as NodeJS.ErrnoException).path).replace(join(folder, "/"), ""));
  if (code === "EEXIST" || code === "ENOTDIR") return `the archive holds ${name} twice.`;
  if (code === "ENAMETOOLONG") return `the archive holds a name that is too long: ${name}.`;
  if (code === "ENOSPC")
    return "the temporary folder is too full to unpack it. Set TMPDIR to another.";
  return `the archive is damaged or cut short (${message}).`;
}
