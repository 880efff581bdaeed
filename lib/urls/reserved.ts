/** The first parts of the blog's own addresses, and the names that Next.js keeps for itself. */
const ROUTES = new Set(
  `api archive atom.xml author authors category feed feed.xml icon.svg images index.xml posts
  preview robots.txt rss rss.xml settings setup sign-in sitemap.xml tag tags write
  404 500 index _error _global-error _next _not-found`.split(/\s+/),
);

/** Whether a page at this slug would be hidden by a route. */
export function isReserved({ slug, kind }: { slug: string; kind: "post" | "page" }): boolean {
  return kind === "page" && ROUTES.has(slug.toLowerCase());
}
