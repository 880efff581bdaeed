import { setImmediate as nextTurn } from "node:timers/promises";
import { ConcurrencyLimit } from "../helpers/concurrency-limit";
import { limits } from "../helpers/limits";
import { isKnown } from "./etags";
import { setHeaders } from "./exchange";

export const PART_BYTES = 256 * 1024;

/** Only a few parts are sent in each turn of the event loop, so that other requests get theirs soon. */
const turns = new ConcurrencyLimit(
  limits.filePartsAtOnce,
  limits.querySeconds,
  limits.filePartsWaiting,
);

/** Bytes that can be read a part at a time. */
export interface Content {
  /** It names these bytes and no others, and is fit for an ETag. */
  readonly id: string;
  readonly size: number;
  /** Every part but the last has `PART_BYTES`. */
  readPart(index: number): Promise<Uint8Array>;
}

/** `end` is past the last byte. */
interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** All of `content`, or the one range that `request` asks for, read only as fast as it is taken. */
export async function streamedResponse(
  request: Request,
  content: Content,
  given: HeadersInit,
): Promise<Response> {
  const { size } = content;
  const [headers, etag] = [new Headers(given), `"${content.id}"`];
  headers.set("accept-ranges", "bytes");
  headers.set("etag", etag);
  if (isKnown(etag, request.headers.get("if-none-match"))) {
    return new Response(null, { status: 304, headers });
  }
  const isSameFile = (request.headers.get("if-range") ?? etag) === etag;
  const range = isSameFile ? rangeIn(request.headers.get("range") ?? "", size) : undefined;
  if (range && range.start >= size) {
    return new Response(null, { status: 416, headers: { "content-range": `bytes */${size}` } });
  }
  const { start, end } = range ?? { start: 0, end: size };
  if (range) headers.set("content-range", `bytes ${start}-${end - 1}/${size}`);
  const body = request.method === "HEAD" ? null : await streamOf(content, { start, end });
  // Next.js drops a route's own length, without which a proxy serves no range of its copy.
  setHeaders({ "content-length": String(end - start) });
  return new Response(body, { status: range ? 206 : 200, headers });
}

/** A server may ignore a range, and this does so for several at once or a malformed one. */
function rangeIn(header: string, size: number): ByteRange | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header) ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: last ? Math.min(size, Number(last) + 1) : size };
}

/** The first part is read before the answer begins, while a failure can still have its own status. */
async function streamOf(content: Content, { start, end }: ByteRange): Promise<ReadableStream> {
  let position = start;
  async function read(): Promise<Uint8Array> {
    const index = Math.floor(position / PART_BYTES);
    const [part, offset] = [await content.readPart(index), index * PART_BYTES];
    const bytes = part.subarray(position - offset, end - offset);
    position = offset + PART_BYTES;
    return bytes;
  }
  const first = await read();
  return new ReadableStream({
    start: (controller) => controller.enqueue(first),
    async pull(controller) {
      if (position >= end) return controller.close();
      await turns.run(nextTurn);
      controller.enqueue(await read());
    },
  });
}
