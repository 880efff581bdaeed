import {
  type IncomingHttpHeaders,
  IncomingMessage,
  type OutgoingHttpHeaders,
  type RequestListener,
  ServerResponse,
} from "node:http";
import { Socket } from "node:net";
import { answering } from "../exchange";

/** A whole answer, as the app gave it. */
export interface Captured {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: Buffer;
}

/**
 * Asks `app` for `url` without a connection. Many readers may wait for one answer, so it must not end
 * when the first of them leaves.
 */
export function capture(
  app: RequestListener,
  url: string,
  headers: IncomingHttpHeaders,
): Promise<Captured> {
  const request = new IncomingMessage(new Socket());
  Object.assign(request, { method: "GET", url, headers, complete: true }).push(null);
  const response = new ServerResponse(request);
  const chunks: Uint8Array[] = [];

  return new Promise((resolve, reject) => {
    function write(chunk?: unknown): boolean {
      if (!response.headersSent) response.writeHead(response.statusCode);
      if (typeof chunk === "string") chunks.push(Buffer.from(chunk));
      else if (chunk instanceof Uint8Array) chunks.push(chunk);
      return true;
    }
    function end(chunk?: unknown): ServerResponse {
      if (response.writableEnded) return response;
      write(chunk);
      Object.defineProperties(response, {
        finished: { value: true },
        writableFinished: { value: true },
      });
      resolve({
        status: response.statusCode,
        headers: response.getHeaders(),
        body: Buffer.concat(chunks),
      });
      setImmediate(() => ["finish", "close"].map((event) => response.emit(event)));
      return response;
    }
    Object.assign(response, { write, end, destroy: reject });
    Promise.resolve(answering(response, () => app(request, response))).catch(reject);
  });
}
