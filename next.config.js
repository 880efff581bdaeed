import { realpathSync } from "node:fs";
import { dirname, join, sep } from "node:path";

/** The nearest folder above both the sources and Next.js: an installed blog only links to that. */
function sharedRoot() {
  const next = realpathSync(join(import.meta.dirname, "node_modules", "next"));
  const [installation = ""] = next.split(`${sep}node_modules${sep}`);
  let root = import.meta.dirname;
  while (!join(installation, sep).startsWith(join(root, sep)) && root !== dirname(root)) {
    root = dirname(root);
  }
  return root;
}

/** @type {import("next").NextConfig} */
export default {
  // `next dev` would otherwise write an AGENTS.md into the clone.
  agentRules: false,
  // `next dev` gives its scripts only to localhost, unless the other names for it are listed.
  allowedDevOrigins: ["127.0.0.1", "[::1]"],
  experimental: { agentUpgrade: false },
  // Its image route would keep a copy of a picture, and serve it after the post has gone.
  images: { unoptimized: true },
  poweredByHeader: false,
  // A page is sent whole, so a Link header announces nothing sooner. It would also repeat the nonce.
  reactMaxHeadersLength: 0,
  turbopack: { root: sharedRoot() },
  // The server has loaded Drizzle already. One copy is quicker than two that must know each other.
  serverExternalPackages: ["drizzle-orm"],
  // Metadata goes in <head> for every client, and is not streamed in by a script.
  htmlLimitedBots: /.*/,
  // `npm test` checks the types; a start should not wait for that again.
  typescript: { ignoreBuildErrors: true },
};
