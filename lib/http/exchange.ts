import { AsyncLocalStorage } from "node:async_hooks";
import type { ServerResponse } from "node:http";
import { oncePerProcess } from "../helpers/once-per-process";
import { settings } from "../helpers/settings";

// What Next.js keeps from a page, the server lends it: its address, its client and its status.
const responses = oncePerProcess("responses", () => new AsyncLocalStorage<ServerResponse>());

export function answering<Result>(response: ServerResponse, answer: () => Result): Result {
  return responses.run(response, answer);
}

/** Next.js sets an error status only on a throw, with a page that is blank without JavaScript. */
export function setStatus(status: number): void {
  const response = responses.getStore();
  if (response && !response.headersSent) response.statusCode = status;
}

/** The path and query that were asked for. */
export function requestedAddress(): string {
  return responses.getStore()?.req.url ?? "/";
}

/** The blog itself speaks no HTTPS, so with such a BLOG_URL a proxy has named the client last. */
export function clientAddress(): string {
  const request = responses.getStore()?.req;
  const isProxied = settings().BLOG_URL?.startsWith("https:");
  const forwarded = String(request?.headers["x-forwarded-for"] ?? "").split(",");
  const named = isProxied && forwarded.at(-1)?.trim().slice(0, 64);
  return named || (request?.socket.remoteAddress ?? "unknown");
}
