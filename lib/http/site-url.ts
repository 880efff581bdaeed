import { oncePerProcess } from "../helpers/once-per-process";
import { settings } from "../helpers/settings";

const listening = oncePerProcess<{ address?: string }>("listening", () => ({}));

export function rememberListeningAddress(address: string): void {
  listening.address = address;
}

/** Whether the blog's own server is running Next.js, and not `next dev` or `next start`. */
export function hasOwnServer(): boolean {
  return listening.address !== undefined;
}

/** The full address of `path`. It never comes from a request's Host header, which anyone can set. */
export function siteUrl(path = ""): string {
  const { BLOG_URL, PORT } = settings();
  return (BLOG_URL ?? listening.address ?? `http://localhost:${PORT}`) + path;
}
