import { hash } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { createGunzip, gunzipSync, gzip } from "node:zlib";
import { isKnown } from "../etags";
import { failureFor, retryHeaders } from "../failure";
import { securityHeaders } from "../security-headers";
import type { Captured } from "./capture";

const compress = promisify(gzip);

/** A browser or a CDN may keep the answer, but must ask whether it has changed each time. */
const ASK_EACH_TIME = "public, no-cache";
const ABOUT_THE_BODY = ["content-length", "content-type"];
const SHARED_STATUSES = [200, 307, 308];
/** For a client that takes no gzip, a larger answer is unpacked as it is sent. */
const UNPACKED_AT_ONCE = 256 * 1024;

/** A finished answer, ready to be sent. */
export interface Answer {
  readonly status: number;
  /** Whether every reader may have it. */
  readonly isShared: boolean;
  readonly etag: string | undefined;
  readonly headers: OutgoingHttpHeaders;
  readonly gzipHeaders: OutgoingHttpHeaders;
  readonly gzipped: Buffer;
  /** About how much memory it takes. */
  readonly bytes: number;
}

export function isForEveryone({ status, headers }: Captured): boolean {
  return SHARED_STATUSES.includes(status) && !headers["set-cookie"];
}

export async function finish(captured: Captured): Promise<Answer> {
  const { status, body } = captured;
  const { "transfer-encoding": _, ...given } = captured.headers;
  const vary = String(given.vary ?? "").match(/[\w-]+/g) ?? [];
  const isShared = isForEveryone(captured);
  // Weak, because it stands for the compressed and the plain form alike.
  const etag = isShared && status === 200 ? `W/"${hash("sha1", body, "base64url")}"` : undefined;
  const headers = {
    ...given,
    ...(etag && { etag, "cache-control": ASK_EACH_TIME }),
    vary: [...new Set([...vary, "Accept-Encoding", "Cookie"])].join(", "),
    "content-length": body.length,
  };
  // zlib's result may be a small part of a large block, all of which it would keep alive.
  const gzipped = Buffer.from(new Uint8Array(await compress(body, { level: 4 })).buffer);
  const gzipHeaders = { ...headers, "content-encoding": "gzip", "content-length": gzipped.length };
  const bytes = gzipped.length + 2 * JSON.stringify(headers).length;
  return { status, isShared, etag, headers, gzipHeaders, gzipped, bytes };
}

export function send(answer: Answer, request: IncomingMessage, response: ServerResponse): void {
  const { status, etag, headers, gzipHeaders, gzipped } = answer;
  if (etag && isKnown(etag, request.headers["if-none-match"])) {
    const kept = Object.entries(headers).filter(([name]) => !ABOUT_THE_BODY.includes(name));
    response.writeHead(304, Object.fromEntries(kept)).end();
  } else if (acceptsGzip(request.headers["accept-encoding"])) {
    response.writeHead(status, gzipHeaders).end(gzipped);
  } else if (Number(headers["content-length"]) <= UNPACKED_AT_ONCE) {
    response.writeHead(status, headers).end(gunzipSync(gzipped));
  } else {
    createGunzip().end(gzipped).pipe(response.writeHead(status, headers));
  }
}

/** For a request that never reached the app, which has its own pages for failures. */
export function sendFailure(
  error: unknown,
  { url }: IncomingMessage,
  response: ServerResponse,
): void {
  const failure = failureFor(error);
  const isForScript = url?.startsWith("/api/");
  response.writeHead(failure.status, {
    ...securityHeaders(),
    ...retryHeaders(failure),
    "content-type": isForScript ? "application/json" : "text/plain; charset=utf-8",
    "cache-control": "no-store",
  });
  response.end(isForScript ? JSON.stringify({ error: failure.detail }) : `${failure.detail}\n`);
}

function acceptsGzip(acceptEncoding = ""): boolean {
  return /(?:^|,)\s*gzip\s*(?:$|,|;(?!\s*q=0(?:\.0*)?\s*(?:$|,)))/i.test(acceptEncoding);
}
