import { createBlogTemplate } from "../../test/blog-template";
import { openDatabaseServer } from "../../test/database-server";
import { findBrowser } from "./browser";
import { runBlog } from "./processes";
import { shareWithWorkers } from "./shared";

export default async function setUp(): Promise<() => Promise<void>> {
  // Built here, or each worker's server would start a build of its own.
  const build = await runBlog(["build"]);
  if (build.status !== 0) throw new Error(build.stderr);
  const browser = await findBrowser();
  const [databaseServer, close] = await openDatabaseServer();
  shareWithWorkers({
    browser,
    databaseServer,
    blogTemplate: await createBlogTemplate(databaseServer),
  });
  return close;
}
