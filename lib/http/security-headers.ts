import { randomUUID } from "node:crypto";
import { settings } from "../helpers/settings";
import { PLAYER_ORIGINS } from "../markdown/video-address";

type SecurityHeaders = Record<string, string> & { "content-security-policy": string };

/** An imported SVG or PDF can hold a script. Under this policy it runs none, and has no origin. */
const SANDBOX =
  "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'";
const SANDBOXED_PATH = /\/images\/\w+\.(?:svg|pdf)$/;

/** The headers of one response, for `path`. Only a script that carries its nonce may run. */
export function securityHeaders(path = ""): SecurityHeaders {
  const isHttps = settings().BLOG_URL?.startsWith("https:");
  return {
    "content-security-policy": SANDBOXED_PATH.test(path) ? SANDBOX : contentSecurityPolicy(),
    "cross-origin-opener-policy": "same-origin",
    "permissions-policy": "camera=(), geolocation=(), microphone=()",
    // Other sites see neither a search, nor the token in the link that makes the first account.
    "referrer-policy": "strict-origin-when-cross-origin",
    "x-content-type-options": "nosniff",
    // Otherwise a browser may look up a video's site, from its link, before any click.
    "x-dns-prefetch-control": "off",
    "x-frame-options": "DENY",
    ...(isHttps && { "strict-transport-security": "max-age=31536000" }),
  };
}

function contentSecurityPolicy(): string {
  const dev = process.env.NODE_ENV === "development";
  const nonce = randomUUID();
  return [
    "default-src 'none'",
    // React's debugging aids and Next.js's error overlay need the unsafe sources.
    `script-src 'nonce-${nonce}' 'strict-dynamic'${dev ? " 'unsafe-eval'" : ""}`,
    `style-src 'self'${dev ? " 'unsafe-inline'" : ""}`,
    // A post may show pictures and play media from anywhere.
    "img-src http: https:",
    "media-src http: https:",
    `frame-src ${Object.values(PLAYER_ORIGINS).join(" ")}`,
    "font-src 'self'",
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}
