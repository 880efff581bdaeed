import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { ConcurrencyLimit } from "../helpers/concurrency-limit";
import { rootCause } from "../helpers/errors";
import { limits } from "../helpers/limits";
import type { Body, RenderOptions } from "./types";

const HEAP_MEGABYTES = 512;

/** A thread that renders one body at a time. It starts on demand, and again after a failure. */
export class RenderThread {
  private worker?: Worker;
  private readonly queue = new ConcurrencyLimit(1, limits.bodyWaitSeconds, limits.bodiesWaiting);
  private idle?: NodeJS.Timeout;

  /** With `idleSeconds`, the thread exits after that long without work, to free its memory. */
  constructor(
    private readonly seconds: number,
    private readonly idleSeconds?: number,
  ) {}

  /** Null if the body takes too long, or too much memory. */
  render(post: Body, options: RenderOptions): Promise<string | null> {
    return this.queue.run(() => this.renderNow(post, options));
  }

  private async renderNow({ body, format }: Body, options: RenderOptions): Promise<string | null> {
    clearTimeout(this.idle);
    this.worker ??= await startWorker();
    try {
      this.worker.postMessage({ post: { body, format }, options });
      const signal = AbortSignal.timeout(this.seconds * 1000);
      const [html] = await once(this.worker, "message", { signal });
      if (html === null) throw new Error(`it gives over ${limits.renderedCharacters} characters`);
      if (this.idleSeconds)
        this.idle = setTimeout(() => this.stop(), this.idleSeconds * 1000).unref();
      return html;
    } catch (error) {
      console.error(`A body of ${body.length} characters was not rendered: ${reasonOf(error)}.`);
      this.stop();
      return null;
    }
  }

  private stop(): void {
    void this.worker?.on("error", () => {}).terminate();
    this.worker = undefined;
  }
}

async function startWorker(): Promise<Worker> {
  const worker = new Worker(new URL("./worker.js", import.meta.url), {
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
  });
  await once(worker, "message");
  worker.unref();
  return worker;
}

function reasonOf(error: unknown): string {
  const isTimeout = error instanceof Error && error.name === "AbortError";
  return isTimeout ? "it took too long" : rootCause(error).message;
}
