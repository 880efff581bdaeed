import { AsyncLocalStorage } from "node:async_hooks";
import type { ServerResponse } from "node:http";
import { oncePerProcess } from "../helpers/once-per-process";
import { settings } from "../helpers/settings";

// Next.js does not let a page read its URL or client address, or set its status. The server
// therefore shares the raw response through AsyncLocalStorage.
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

/**
 * The client's IP address. The blog does not serve HTTPS itself, so an https BLOG_URL implies a
 * proxy, which appends the client to X-Forwarded-For.
 */
export function clientAddress(): string {
  const request = responses.getStore()?.req;
  const isProxied = settings().BLOG_URL?.startsWith("https:");
  const forwarded = String(request?.headers["x-forwarded-for"] ?? "").split(",");
  const named = isProxied && forwarded.at(-1)?.trim().slice(0, 64);
  return named || (request?.socket.remoteAddress ?? "unknown");
}
