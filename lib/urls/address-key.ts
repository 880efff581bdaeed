import { unescape as decodePercents } from "node:querystring";
import { limits } from "../helpers/limits";

/** WordPress's plain addresses, such as /?p=12, are the only ones whose query string matters. */
const POST_NUMBER = /^\d+$/;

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
  const number = url.searchParams.get("p") ?? "";
  const key = path || (POST_NUMBER.test(number) ? `/?p=${number}` : undefined);
  return key && key.length <= limits.addressCharacters ? key : undefined;
}
