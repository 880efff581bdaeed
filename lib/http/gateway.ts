import type { IncomingMessage, RequestListener } from "node:http";
import { settings } from "../helpers/settings";
import { earlyAnswerTo } from "./methods";
import { securityHeaders } from "./security-headers";

const LOOPBACK = /^(?:::1|(?:::ffff:)?127\..*)$/;
/** Where the error overlay of `next dev` posts to. */
const DEVELOPMENT_TOOLS = "/__nextjs";

/** What the blog's own server does with a request before Next.js sees it. */
export function gateway(app: RequestListener, { dev }: { dev: boolean }): RequestListener {
  return (request, response) => {
    const { method = "GET", url = "/" } = request;
    if (dev && url.startsWith(DEVELOPMENT_TOOLS)) return app(request, response);

    // proxy.ts gives the same answers, but Next.js fails on a TRACE before it gets that far.
    const early = earlyAnswerTo(method, url.replace(/\?.*/s, ""));
    if (early) {
      response.writeHead(early.status, { ...securityHeaders(), ...early.headers }).end(early.text);
      return;
    }
    if (!isWorthCompressing(request)) delete request.headers["accept-encoding"];
    app(request, response);
  };
}

/** Compressing a page takes milliseconds, which pays off only if the response crosses a network. */
function isWorthCompressing({ url, headers, socket }: IncomingMessage): boolean {
  const isProxied = settings().BLOG_URL !== undefined || "x-forwarded-for" in headers;
  return isProxied || !LOOPBACK.test(socket.remoteAddress ?? "") || !!url?.startsWith("/_next/");
}
