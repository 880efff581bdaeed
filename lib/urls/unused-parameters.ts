import { PLAIN_PARAMETERS } from "./address-key";
import { isReserved } from "./routes";

/** What sites and newsletters add to a shared link, often with a new value for each click. */
const TRACKING = /^(?:utm_\w+|mc_[ce]id|\w{1,6}clid|igshid|ref|ref_src)$/;
/** Next.js's own parameter, and those of an old address. */
const READ_BY_ARTICLES = new Set(["_rsc", ...PLAIN_PARAMETERS]);

/** `address` without the parameters that cannot change its answer. The rest stay as they were written. */
export function withoutUnusedParameters(address: string): string {
  const start = address.indexOf("?");
  if (start === -1) return address;
  const path = address.slice(0, start);
  const isRead = isArticle(path)
    ? (name: string): boolean => READ_BY_ARTICLES.has(name)
    : (name: string): boolean => !TRACKING.test(name);
  const kept = address
    .slice(start + 1)
    .split("&")
    .filter((field) => isRead(field.replace(/=.*/s, "")));
  return kept.length > 0 ? `${path}?${kept.join("&")}` : path;
}

function isArticle(path: string): boolean {
  const [, folder, slug] = /^(\/posts)?\/([^/]+)$/.exec(path) ?? [];
  return slug !== undefined && (folder !== undefined || !isReserved({ slug, kind: "page" }));
}
