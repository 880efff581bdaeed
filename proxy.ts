import { type NextRequest, NextResponse } from "next/server";
import { headersFor } from "./lib/http/gateway";
import { earlyAnswerTo } from "./lib/http/methods";

// Next.js holds a request's whole body in memory before it passes the proxy. Forms and uploads go
// round it, so that a request that is too large, or not signed in, is refused before it is read.
export const config = {
  matcher: [
    "/((?!api/).*)",
    {
      source: "/api/:path*",
      missing: [
        { type: "header", key: "content-length" },
        { type: "header", key: "transfer-encoding" },
      ],
    },
  ],
};

/** Does under `next dev` and `next start` what lib/http/gateway.ts does in the blog's own server. */
export function proxy({ method, headers, nextUrl }: NextRequest): Response {
  const added = headersFor(method, nextUrl);
  const early = earlyAnswerTo(method, nextUrl.pathname);
  if (early) {
    const { status, text } = early;
    return new Response(text, { status, headers: { ...added.response, ...early.headers } });
  }

  const passed = new Headers(headers);
  for (const [name, value] of Object.entries(added.request)) passed.set(name, value);
  return NextResponse.next({ request: { headers: passed }, headers: added.response });
}
