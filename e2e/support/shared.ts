import type { BlogTemplate } from "../../test/blog-template";
import type { DatabaseServer } from "../../test/database-server";
import type { BrowserChoice } from "./browser";

/** What the global setup has prepared. It reaches the workers through the environment. */
interface Shared {
  browser: BrowserChoice;
  databaseServer: DatabaseServer;
  blogTemplate: BlogTemplate;
}

export function shareWithWorkers(prepared: Shared): void {
  process.env.BLOG_TEST_RUN = JSON.stringify(prepared);
}

export function shared(): Shared {
  if (!process.env.BLOG_TEST_RUN) throw new Error("Playwright's global setup has not run.");
  return JSON.parse(process.env.BLOG_TEST_RUN);
}
