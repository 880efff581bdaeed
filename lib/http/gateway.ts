import type { RequestListener } from "node:http";
import { ownPathFor } from "../urls/usual-addresses";
import { ADDRESS_HEADER } from "./exchange";
import { allowedMethods, earlyAnswerTo } from "./methods";
import { securityHeaders } from "./security-headers";

/** Where the error overlay of `next dev` posts to. */
const DEVELOPMENT_TOOLS = "/__nextjs";

/** What the blog's own server does with a request before Next.js sees it. */
export function gateway(app: RequestListener, { dev }: { dev: boolean }): RequestListener {
  return (request, response) => {
    const { method = "GET", url = "/" } = request;
    if (dev && url.startsWith(DEVELOPMENT_TOOLS)) return app(request, response);

    const path = url.replace(/\?.*/s, "");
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

type HeaderValues = Record<string, string>;

/** The headers to add to a request that Next.js is about to see, and to its answer. */
export function headersFor(
  method: string,
  { pathname, search }: Pick<URL, "pathname" | "search">,
): { request: HeaderValues; response: HeaderValues } {
  const security = securityHeaders(pathname);
  const allowed = allowedMethods(pathname);
  return {
    request: {
      // Next.js takes the nonce for its scripts from the request.
      "content-security-policy": security["content-security-policy"],
      [ADDRESS_HEADER]: pathname + search,
    },
    // Next.js itself refuses a GET of a form's address, but does not say what is allowed there.
    response: allowed.includes(method) ? security : { ...security, allow: allowed.join(", ") },
  };
}

/** Does the work of proxy.ts, which the blog's own build leaves out because it slows every page. */
export function withHeadersAdded(app: RequestListener): RequestListener {
  return (request, response) => {
    const { method = "GET", url = "/" } = request;
    const address =
      URL.parse(url.startsWith("/") ? `http://blog${url}` : url) ?? new URL("http://blog");
    // Next.js adds this parameter to its own requests for a page.
    if (address.searchParams.has("_rsc")) address.searchParams.delete("_rsc");
    const added = headersFor(method, address);
    Object.assign(request.headers, added.request);
    response.setHeaders(new Map(Object.entries(added.response)));
    return app(request, response);
  };
}
