import type { TestProject } from "vitest/node";
import { createBlogTemplate } from "./blog-template";
import { openDatabaseServer } from "./database-server";

export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  const [server, close] = await openDatabaseServer();
  project.provide("databaseServer", server);
  project.provide("blogTemplate", await createBlogTemplate(server));
  return close;
}
