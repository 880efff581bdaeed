import type { RequestListener } from "node:http";
import { ownPathFor } from "../urls/usual-addresses";
import { earlyAnswerTo } from "./methods";
import { securityHeaders } from "./security-headers";

/** Where the error overlay of `next dev` posts to. */
const DEVELOPMENT_TOOLS = "/__nextjs";

/** What the blog's own server does with a request before Next.js sees it. */
export function gateway(app: RequestListener, { dev }: { dev: boolean }): RequestListener {
  return (request, response) => {
    const { method = "GET", url = "/" } = request;
    if (dev && url.startsWith(DEVELOPMENT_TOOLS)) return app(request, response);

    const path = url.replace(/\?.*/s, "");
    // proxy.ts gives the same answers, but Next.js fails on a TRACE before it gets that far.
    const early = earlyAnswerTo(method, path);
    if (early) {
      response.writeHead(early.status, { ...securityHeaders(), ...early.headers }).end(early.text);
      return;
    }
    // Next.js would first redirect to the address without its last slash, which is one hop more.
    if (ownPathFor(path)) request.url = path.replace(/\/$/, "") + url.slice(path.length);
    app(request, response);
  };
}
