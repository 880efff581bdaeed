// A route, and not Next.js's icon file, which would be linked from every page even when the blog
// has an icon of its own.

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><title>Three narrowing lines</title><rect width="32" height="32" rx="7" fill="#a3321d"/><path d="M8 10h16M11 16h10M14 22h4" stroke="#fbf9f4" stroke-width="3" stroke-linecap="round"/></svg>';

export function GET(): Response {
  const headers = { "content-type": "image/svg+xml", "cache-control": "public, max-age=86400" };
  return new Response(ICON, { headers });
}
