import { AsyncLocalStorage } from "node:async_hooks";
import { subscribe } from "node:diagnostics_channel";
import type { ServerResponse } from "node:http";
import { oncePerProcess } from "../helpers/once-per-process";

// Next.js does not let a page set its status, or a route see who is connected. Node announces each
// request on a diagnostics channel, whichever server takes it, so the response is taken from there.
const responses = oncePerProcess("responses", () => new AsyncLocalStorage<ServerResponse>());

/** The request header in which the proxy tells a page the path and query that were asked for. */
export const ADDRESS_HEADER = "x-blog-address";

/** Makes the functions below work for every request that arrives from now on. */
export function trackRequests(): void {
  subscribe("http.server.request.start", (message) => {
    responses.enterWith((message as { response: ServerResponse }).response);
  });
}

/** Makes them work for a response that the blog has made itself, while `work` answers it. */
export function answering<Result>(response: ServerResponse, work: () => Result): Result {
  return responses.run(response, work);
}

/**
 * Sets a page's status, and says whether it could. Next.js sets an error status only on a throw,
 * with a page that is blank without JavaScript.
 */
export function setStatus(status: number): boolean {
  const response = responses.getStore();
  if (response && !response.headersSent) response.statusCode = status;
  return response !== undefined;
}

/** Sets headers that Next.js would not: any of a page's, or a route's Content-Length. */
export function setHeaders(headers: Record<string, string>): void {
  const response = responses.getStore();
  if (response && !response.headersSent) response.setHeaders(new Headers(headers));
}

/** Adds a Set-Cookie header to a page's response, which Next.js allows only to a route. */
export function setCookie(cookie: string): void {
  const response = responses.getStore();
  if (response && !response.headersSent) response.appendHeader("set-cookie", cookie);
}

/** The IP address at the other end of this request's connection. */
export function peerAddress(): string | undefined {
  return responses.getStore()?.req.socket.remoteAddress;
}
