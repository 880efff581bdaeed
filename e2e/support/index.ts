import { test as base, expect } from "@playwright/test";
import { createDataFolder, removeDataFolder } from "../../test/data-folder";
import { type Blog, startBlog } from "./blog";
import { launchOptionsFor } from "./browser";
import { shared } from "./shared";

export type { Blog };
export { expect };

/** Marks a test of restarts, settings, proxies, limits or failures, which runs with those in e2e/operations/. */
export const OPERATIONS = { tag: "@operations" };

interface WorkerFixtures {
  /** This worker's server, which `page.goto("/posts")` reaches. */
  blog: Blog;
}

interface TestFixtures {
  /** Starts a server with settings of its own, and stops it after the test. */
  startBlog: typeof startBlog;
  /** A throw-away BLOG_DATA_DIR. */
  dataFolder: string;
  /** Lets the browser report answers with these statuses, as in `allowHttpErrors(404)`. */
  allowHttpErrors: (...statuses: number[]) => void;
  /** Lets the browser report requests that got no answer. */
  allowLostRequests: () => void;
  /** The texts that the browser's errors may hold. Any other error fails the test. */
  allowedErrors: string[];
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  launchOptions: [
    ({ launchOptions }, use) => use({ ...launchOptions, ...launchOptionsFor(shared().browser) }),
    { scope: "worker" },
  ],

  blog: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
    async ({}, use) => {
      const blog = await startBlog();
      await use(blog);
      await blog.stop();
    },
    { scope: "worker", timeout: 60_000 },
  ],

  baseURL: ({ blog }, use) => use(blog.url),

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
  dataFolder: async ({}, use) => {
    const folder = createDataFolder();
    await use(folder);
    removeDataFolder(folder);
  },

  // Depending on the folder makes the servers stop before it is removed.
  startBlog: async ({ context, dataFolder: _ }, use) => {
    const started: Promise<Blog>[] = [];
    await use((...args) => {
      const blog = startBlog(...args);
      started.push(blog);
      return blog;
    });
    // A page left open could still ask a stopped server for its icon, and report the refusal.
    await Promise.all(context.pages().map((page) => page.close()));
    await Promise.allSettled(started.map(async (blog) => (await blog).stop()));
  },

  allowHttpErrors: ({ allowedErrors }, use) =>
    use((...statuses) =>
      allowedErrors.push(...statuses.map((each) => `responded with a status of ${each}`)),
    ),

  allowLostRequests: ({ allowedErrors }, use) =>
    use(() => allowedErrors.push("net::ERR_", "Failed to fetch RSC payload")),

  allowedErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      const allowed: string[] = [];
      context.on("weberror", (failure) => errors.push(String(failure.error())));
      context.on("console", (message) => {
        if (message.type() === "error") errors.push(`${message.text()} ${message.location().url}`);
      });
      await use(allowed);
      const unexpected = errors.filter((error) => !allowed.some((text) => error.includes(text)));
      expect(unexpected, "errors in the browser").toEqual([]);
    },
    { auto: true },
  ],
});
