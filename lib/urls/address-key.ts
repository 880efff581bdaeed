import { unescape as decodePercents } from "node:querystring";
import { limits } from "../helpers/limits";

/** WordPress's plain addresses, such as /?p=12, are the only ones whose query string matters. */
export const PLAIN_PARAMETERS: readonly string[] = ["p", "page_id", "feed", "cat", "tag", "author"];

/**
 * The canonical form in which an old address is stored and looked up: its decoded path, without a
 * closing slash or index.html. Undefined for the home page, and for text that is no address.
 */
export function addressKey(address: string): string | undefined {
  const url = URL.parse(address, "http://blog");
  if (!url?.protocol.startsWith("http")) return undefined;
  const path = decodePercents(url.pathname)
    .normalize("NFC")
    .replace(/\/+/g, "/")
    .replace(/\/(index\.html?)?$/, "")
    // These stay escaped, so that normalising a key again leaves it unchanged.
    .replace(/[%?#\\\s\p{Cc}]/gu, encodeURIComponent);
  const name = PLAIN_PARAMETERS.find((each) => /^[\w-]+$/.test(url.searchParams.get(each) ?? ""));
  const key = path || (name && `/?${name}=${url.searchParams.get(name)}`);
  return key && key.length <= limits.addressCharacters ? key : undefined;
}
