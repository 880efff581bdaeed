import { isIPv6 } from "node:net";
import { settings } from "../helpers/settings";
import { peerAddress } from "./exchange";

/**
 * The client's IP address. The blog does not serve HTTPS itself, so an https BLOG_URL implies a
 * proxy, which appends the client to X-Forwarded-For.
 */
export function clientAddress(headers: Headers): string {
  const isProxied = settings().BLOG_URL?.startsWith("https:");
  const forwarded = isProxied && headers.get("x-forwarded-for")?.split(",").at(-1)?.trim();
  return bareAddress(forwarded || (peerAddress() ?? "unknown"));
}

/** One spelling for each address. Some proxies add the port, which is new for each connection. */
export function bareAddress(written: string): string {
  const address = written.replace(/^"|"$/g, "").replace(/^::ffff:(?=\d+\.)/i, "");
  const host = URL.parse(`http://${isIPv6(address) ? `[${address}]` : address}`)?.hostname;
  return (host ?? address.replace(/:\d+$/, "")).slice(0, 64);
}
