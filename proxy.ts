import { type NextRequest, NextResponse } from "next/server";
import { ADDRESS_HEADER } from "./lib/http/exchange";
import { allowedMethods, earlyAnswerTo } from "./lib/http/methods";
import { securityHeaders } from "./lib/http/security-headers";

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

/** Gives every answer its security headers, and refuses what no page or route should see. */
export function proxy({ method, headers, nextUrl }: NextRequest): Response {
  const security = securityHeaders(nextUrl.pathname);
  const early = earlyAnswerTo(method, nextUrl.pathname);
  if (early) {
    const { status, text } = early;
    return new Response(text, { status, headers: { ...security, ...early.headers } });
  }

  const passed = new Headers(headers);
  // Next.js takes the nonce for its scripts from the request.
  passed.set("content-security-policy", security["content-security-policy"]);
  passed.set(ADDRESS_HEADER, nextUrl.pathname + nextUrl.search);
  const response = NextResponse.next({ request: { headers: passed }, headers: security });
  // Next.js itself refuses a GET of a form's address, but does not say what is allowed there.
  const allowed = allowedMethods(nextUrl.pathname);
  if (!allowed.includes(method)) response.headers.set("allow", allowed.join(", "));
  return response;
}
