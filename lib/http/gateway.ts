import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { settings } from "../helpers/settings";
import { answering } from "./exchange";
import { securityHeaders } from "./security-headers";

const LOOPBACK = /^(?:::1|(?:::ffff:)?127\..*)$/;

/** What every request passes through before `app` sees it. */
export function gateway(app: RequestListener, mode: { dev: boolean }): RequestListener {
  return (request, response) => {
    const headers = securityHeaders(mode);
    response.setHeaders(headers);
    // Next.js takes the nonce for its scripts from the request.
    request.headers["content-security-policy"] = headers.get("content-security-policy");
    if (!isWorthCompressing(request)) delete request.headers["accept-encoding"];

    if (!isDecodable(request.url ?? "")) {
      return refuse(response, 400, "The address is not valid UTF-8.");
    }
    answering(response, () => app(request, response));
  };
}

/** Compressing a page takes milliseconds, which pays off only if the response crosses a network. */
function isWorthCompressing({ url, headers, socket }: IncomingMessage): boolean {
  const isProxied = settings().BLOG_URL !== undefined || "x-forwarded-for" in headers;
  return isProxied || !LOOPBACK.test(socket.remoteAddress ?? "") || !!url?.startsWith("/_next/");
}

function isDecodable(url: string): boolean {
  try {
    decodeURIComponent(url.replace(/\?.*/s, ""));
    return true;
  } catch {
    return false;
  }
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(`${reason}\n`);
}
