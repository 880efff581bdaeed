import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildFolder } from "../cli/build-folder";
import { printTable } from "./report";
import { download, medians, type Target } from "./timing";
import { HARD_FILTERS, SEARCHES, type Workload, withMeans } from "./workload";

/** The addresses of the servers that are measured. */
export interface Servers {
  readonly large: string;
  readonly small: string;
  readonly comparisons: readonly string[];
  /** Signs a request in to the large blog. */
  readonly cookie: string;
}

const OTHER_PATHS = [
  "/posts/post-1",
  "/tags/topic-1",
  "/authors/author-1",
  "/tags",
  "/authors",
  "/archive",
  "/feed.xml",
  "/sitemap.xml",
];

export async function timeFilters(servers: Servers, workload: Workload): Promise<void> {
  const { large, small, comparisons, cookie } = servers;
  const rows: number[][] = [];
  for (const [, query] of workload) {
    const list = (server: string, headers = {}): Target => ({
      url: `${server}/posts?${query}`,
      headers,
    });
    const [ours = 0, few = 0] = await medians([list(large), list(small)]);
    const row = [few, ours, ours / few, ...(await medians([list(large, { cookie })]))];
    for (const other of comparisons) {
      const [beside = 0, theirs = 0] = await medians([list(large), list(other)]);
      row.push(theirs, theirs / beside);
    }
    rows.push(row);
  }
  const heads = ["Small", "Large", "Large ÷ small", "Signed in"];
  heads.push(...comparisons.flatMap((other) => [other, "That ÷ large"]));
  printTable("The list, in milliseconds", ["Filter", ...heads], withMeans(workload, rows));
}

export async function timeEarlierRelease(
  now: string,
  earlier: string,
  workload: Workload,
): Promise<void> {
  const rows: number[][] = [];
  for (const [, query] of workload) {
    const [ours = 0, theirs = 0] = await medians(
      [now, earlier].map((server) => ({ url: `${server}/posts?${query}` })),
    );
    rows.push([ours, theirs, ours / theirs]);
  }
  const heads = ["Filter", "Now", "Earlier", "Now ÷ earlier"];
  printTable("The small list, in milliseconds", heads, withMeans(workload, rows));
}

export async function timeSearches({ large, small }: Servers): Promise<void> {
  const rows: number[][] = [];
  for (const [, search] of SEARCHES) {
    const path = `/posts?scopes[][search]=${encodeURIComponent(search)}`;
    const [few = 0, many = 0] = await medians([{ url: small + path }, { url: large + path }]);
    rows.push([few, many, many / few]);
  }
  const heads = ["Small", "Large", "Large ÷ small"];
  printTable("Search, in milliseconds", ["Search", ...heads], withMeans(SEARCHES, rows));
}

export async function timeOtherPages({ large, small }: Servers): Promise<void> {
  const pages = [
    ...HARD_FILTERS.map(([name, query]) => [name, `/posts?${query}`]),
    ...OTHER_PATHS.map((path) => [path, path]),
  ];
  const rows: (string | number)[][] = [];
  for (const [name = "", path] of pages) {
    rows.push([name, ...(await medians([{ url: small + path }, { url: large + path }]))]);
  }
  printTable("Other pages, in milliseconds", ["Page", "Small", "Large"], rows);
}

/** A cursor holds a place in an order, so one from a list of old posts leads deep into the whole. */
export async function timeDeepPage({ large }: Servers): Promise<void> {
  const until = `${new Date().getFullYear() - 8}-01-01`;
  const old = await fetch(`${large}/api/posts?scopes[][updated_until]=${until}`);
  const { next } = await old.json();
  const [first = 0, deep = 0] = await medians([
    { url: `${large}/posts` },
    { url: `${large}/posts?after=${next}` },
  ]);
  const heads = ["First page", "Eight years back", "Deep ÷ first"];
  printTable("Paging, in milliseconds", heads, [[first, deep, deep / first]]);
}

/** Next.js lists the scripts that even an empty page loads. */
export async function weighScripts({ large }: Servers): Promise<void> {
  const manifest = readFileSync(join(await buildFolder(), ".next", "build-manifest.json"), "utf8");
  const { rootMainFiles, polyfillFiles } = JSON.parse(manifest);
  const html = await (await fetch(`${large}/posts`)).text();
  const sizes = { framework: 0, own: 0 };
  for (const file of new Set(html.match(/static\/chunks\/[\w.-]+\.js/g))) {
    if (polyfillFiles.includes(file)) continue;
    const bytes = gzipSync(await download({ url: `${large}/_next/${file}` })).length;
    sizes[rootMainFiles.includes(file) ? "framework" : "own"] += bytes / 1000;
  }
  const heads = ["Any Next.js page", "The list, above that"];
  printTable("JavaScript, in gzipped kB", heads, [[sizes.framework, sizes.own]]);
}
