// A thread does not inherit the TypeScript loader, so its first file is JavaScript.
import { parentPort } from "node:worker_threads";
import { register } from "tsx/esm/api";

register({ tsconfig: false });
const { toHtml } = await import("./to-html.js");
const { limits } = await import("../helpers/limits.js");

parentPort?.on("message", ({ post, options }) => {
  const html = toHtml(post, options);
  parentPort?.postMessage(html.length <= limits.renderedCharacters ? html : null);
});
parentPort?.postMessage("ready");
