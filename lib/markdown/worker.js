// A thread does not inherit the TypeScript loader, so its first file is JavaScript.
import { parentPort } from "node:worker_threads";

// Next.js's bundle needs no loader. Tests and scripts run the sources.
if (!process.env.TURBOPACK) (await import("tsx/esm/api")).register({ tsconfig: false });
const { toHtml } = await import("./to-html");
const { limits } = await import("../helpers/limits");

parentPort?.on("message", ({ post, options }) => {
  const html = toHtml(post, options);
  parentPort?.postMessage(html.length <= limits.renderedCharacters ? html : null);
});
parentPort?.postMessage("ready");
