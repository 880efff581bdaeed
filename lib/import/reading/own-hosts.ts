import { decodeHTMLAttribute } from "entities";
import { addressKey } from "../../urls/address-key";
import type { ImportReport } from "../report";

const LINK = /\shref="(https?:\/\/[^"]{1,2000})"/g;

/**
 * Finds a site's address where its export does not state it. That is a host at which most of the
 * linked paths are those of the site's own posts.
 */
export class OwnHosts {
  private readonly linked = new Map<string, Set<string>>();

  /** @param ownPath The post's own path proves nothing: it may be named after the page that it cites. */
  addLinksIn(html: string, ownPath: string): void {
    for (const [, link = ""] of html.matchAll(LINK)) {
      const url = URL.parse(decodeHTMLAttribute(link));
      const path = url && addressKey(url.href);
      if (!url || !path || path === addressKey(ownPath)) continue;
      const host = url.host.replace(/^www\./, "");
      this.linked.set(host, (this.linked.get(host) ?? new Set()).add(path));
    }
  }

  baseUrls(postPaths: readonly string[], report: ImportReport): string[] {
    const known = new Set(postPaths.map(addressKey));
    return [...this.linked].flatMap(([host, paths]) => {
      // Any site may have an /about, so a name of one word proves nothing either.
      const own = [...paths].filter((path) => known.has(path));
      if (own.length * 2 < paths.size || !own.some((path) => path.includes("-"))) return [];
      report.note("Took a host that the posts link to for the old site's own", host);
      return `https://${host}/`;
    });
  }
}
