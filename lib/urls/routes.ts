import {
  ARCHIVE_PATH,
  AUTHORS_PATH,
  FEED_PATH,
  POSTS_PATH,
  SETTINGS_PATH,
  SIGN_IN_PATH,
  SITEMAP_PATH,
  TAGS_PATH,
  WRITE_PATH,
} from "./paths";

// The one list of the blog's routes, for the code that has to know them without asking Next.js. Tests
// compare it with the files in app/.

interface Route {
  /** Every blog has a public page at exactly this path, so a link to it is never broken. */
  readonly isLinkTarget?: true;
  /** The page cache leaves this path, and those under it, alone. */
  readonly isUncached?: true;
  /** The methods of a path under /api that does not take only POST. */
  readonly methods?: readonly ("GET" | "POST")[];
}

const ROUTES = new Map<string, Route>([
  ["/", { isLinkTarget: true }],
  [POSTS_PATH, { isLinkTarget: true }],
  [TAGS_PATH, { isLinkTarget: true }],
  [AUTHORS_PATH, { isLinkTarget: true }],
  [ARCHIVE_PATH, { isLinkTarget: true }],
  [FEED_PATH, { isLinkTarget: true }],
  [SITEMAP_PATH, { isLinkTarget: true }],
  ["/favicon.ico", {}],
  ["/icon.svg", {}],
  ["/refusal.css", {}],
  ["/robots.txt", {}],
  [SIGN_IN_PATH, {}],
  ["/api/posts", { methods: ["GET", "POST"] }],
  // Files have caching of their own, and the rest are private or must be checked each time.
  ["/_next", { isUncached: true }],
  ["/images", { isUncached: true }],
  ["/preview", { isUncached: true }],
  ["/setup", { isUncached: true }],
  [WRITE_PATH, { isUncached: true }],
  [SETTINGS_PATH, { isUncached: true }],
  ["/api/health", { isUncached: true, methods: ["GET"] }],
]);

/** Other blogs have feeds and lists here, and usual-addresses.ts redirects them. */
const REDIRECTED = "atom.xml author category feed index.xml rss rss.xml tag".split(" ");
const KEPT_BY_NEXT = "404 500 index _error _global-error _not-found".split(" ");

const FIRST_SEGMENTS = [...ROUTES.keys()].flatMap((path) => path.split("/")[1] || []);
const RESERVED = new Set([...FIRST_SEGMENTS, ...REDIRECTED, ...KEPT_BY_NEXT]);
const UNCACHED = [...ROUTES].flatMap(([path, { isUncached }]) => (isUncached ? path : []));

/** Whether a page at this slug would be hidden by a route. */
export function isReserved({ slug, kind }: { slug: string; kind: "post" | "page" }): boolean {
  return kind === "page" && RESERVED.has(slug.toLowerCase());
}

export function isLinkTarget(path: string): boolean {
  return ROUTES.get(path)?.isLinkTarget ?? false;
}

/** `address` is a path, with or without a query. */
export function isUncached(address: string): boolean {
  return UNCACHED.some(
    (path) => address.startsWith(path) && /^[/?]?$/.test(address.charAt(path.length)),
  );
}

/** Pages are only read, and forms are posted to /api. */
export function methodsAt(path: string): readonly string[] {
  return ROUTES.get(path)?.methods ?? [path.startsWith("/api/") ? "POST" : "GET"];
}
