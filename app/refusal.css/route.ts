import { REFUSAL_STYLES } from "@/lib/http/refusal-page";

// The content security policy allows no styles inside a page.
export function GET(): Response {
  const headers = { "content-type": "text/css", "cache-control": "public, max-age=86400" };
  return new Response(REFUSAL_STYLES, { headers });
}
