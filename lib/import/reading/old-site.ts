/** The site that a post comes from. */
export interface OldSite {
  /**
   * Where it stood, such as `https://example.com/blog/`, the main address first. One that is only a
   * path, such as `/blog/`, says that the host is not known.
   */
  readonly baseUrls: readonly string[];
  /** The real path of the folder that holds its files. Nothing outside it is read. */
  readonly root?: string;
  /** The files, from `root`, that it may have served at this decoded path, the likeliest first. */
  filesAt?(path: string): string[];
  /** The same for an address on another host, such as its image server. */
  filesElsewhere?(url: URL): string[];
}

/** A link's path, query and anchor, and the same without the site's base path. */
export interface LocalLink {
  readonly url: URL;
  readonly withinBase: string;
}

const UNKNOWN_HOST = "http://old-site.invalid";

export function isAbsolute(link: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(link);
}

/** What `link`, on the page at `address`, means on the site. Undefined if it leads elsewhere. */
export function localLink(
  link: string,
  { baseUrls }: OldSite,
  address = "",
): LocalLink | undefined {
  const bases = baseUrls.flatMap(
    (base) => URL.parse(base.replace(/\/*$/, "/"), UNKNOWN_HOST) ?? [],
  );
  const page = URL.parse(address, bases[0]?.href ?? UNKNOWN_HOST);
  const url = page && URL.parse(link, page.href);
  if (!url?.protocol.startsWith("http")) return undefined;
  const path = url.pathname.replace(/\/{2,}/g, "/");
  const base = bases.find(
    (each) => hostOf(each) === hostOf(url) && `${path}/`.startsWith(each.pathname),
  );
  // Another site may stand beside this one, on the same host.
  if (!base && isAbsolute(link)) return undefined;
  url.pathname = path;
  return { url, withinBase: `/${path.slice(base?.pathname.length ?? 1)}` };
}

function hostOf({ host }: URL): string {
  return host.replace(/^www\./, "");
}
