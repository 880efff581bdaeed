import { hash } from "node:crypto";
import { escapeText } from "entities";
import { LRUCache } from "lru-cache";
import { limits } from "../helpers/limits";
import { RenderThread } from "./thread";
import type { Render } from "./types";

/** Up to this size, a body that needs more than a moment is a pathological one. */
const ORDINARY_CHARACTERS = 200_000;
const ORDINARY_SECONDS = 1;
const IDLE_SECONDS = 30;
/** A failure may have been the machine's, so it is remembered only for a while. */
const RETRY_MS = 60_000;

/**
 * Renders each wording once, off the server's thread. Large and slow bodies get a thread of their
 * own, so that they keep no other post waiting. A body that fails there too is shown as plain text.
 */
export function threadedRenderer(seconds: number = limits.renderSeconds): Render {
  const quick = new RenderThread(Math.min(seconds, ORDINARY_SECONDS));
  const slow = new RenderThread(seconds, IDLE_SECONDS);
  const formatted = new LRUCache<string, string>({
    maxSize: limits.formattedBodiesBytes,
    sizeCalculation: (html, key) => 2 * (html.length + key.length),
  });
  const running = new Map<string, Promise<string>>();
  /** For each body's digest, the number of threads that have failed to render it. */
  const failures = new Map<string, number>();

  return (post, options = {}) => {
    const digest = hash("sha256", post.format + post.body);
    const key = `${digest} ${options.baseUrl}`;
    const known = formatted.get(key);
    if (known !== undefined) return Promise.resolve(known);

    async function render(): Promise<string> {
      const threads = post.body.length <= ORDINARY_CHARACTERS ? [quick, slow] : [slow];
      for (const thread of threads.slice(failures.get(digest))) {
        const html = await thread.render(post, options);
        if (html !== null) {
          formatted.set(key, html);
          return html;
        }
        setTimeout(() => failures.delete(digest), RETRY_MS).unref();
        failures.set(digest, threads.indexOf(thread) + 1);
      }
      return asPlainText(post.body);
    }

    // Concurrent requests for one post share a single render.
    const html = running.get(key) ?? render().finally(() => running.delete(key));
    running.set(key, html);
    return html;
  };
}

function asPlainText(body: string): string {
  const note =
    "<p><em>This text is too complex to format, so it is shown as it was written.</em></p>";
  return `${note}<pre tabindex="0">${escapeText(body)}</pre>`;
}
