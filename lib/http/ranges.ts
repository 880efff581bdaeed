/** Bytes that can be read a part at a time. `end` is past the last byte. */
export interface Content {
  readonly size: number;
  read(start: number, end: number): Promise<Uint8Array>;
}

const CHUNK_BYTES = 256 * 1024;

/** All of `content`, or the one range that `request` asks for, read only as fast as it is taken. */
export function streamedResponse(request: Request, content: Content, given: HeadersInit): Response {
  const { size } = content;
  const headers = new Headers(given);
  headers.set("accept-ranges", "bytes");
  const range = rangeIn(request.headers.get("range") ?? "", size);
  if (range && range.start >= size) {
    return new Response(null, { status: 416, headers: { "content-range": `bytes */${size}` } });
  }
  const { start, end } = range ?? { start: 0, end: size };
  headers.set("content-length", String(end - start));
  if (range) headers.set("content-range", `bytes ${start}-${end - 1}/${size}`);
  const body = request.method === "HEAD" ? null : streamOf(content, start, end);
  return new Response(body, { status: range ? 206 : 200, headers });
}

/** A server may ignore a range, and this does so for several at once or a malformed one. */
function rangeIn(header: string, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header) ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: last ? Math.min(size, Number(last) + 1) : size };
}

function streamOf(content: Content, start: number, end: number): ReadableStream<Uint8Array> {
  let position = start;
  return new ReadableStream({
    async pull(controller) {
      const next = Math.min(end, position + CHUNK_BYTES);
      controller.enqueue(await content.read(position, next));
      position = next;
      if (position >= end) controller.close();
    },
  });
}
