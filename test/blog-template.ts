// Migrating takes far longer than copying, so a run migrates one database and tests get copies of it.
import { randomBytes } from "node:crypto";
import { migrate } from "../db/migrate";
import { createDatabase, type DatabaseServer, withSql } from "./database-server";

export interface BlogTemplate {
  server: DatabaseServer;
  url: string;
}

export async function createBlogTemplate(server: DatabaseServer): Promise<BlogTemplate> {
  const url = await createDatabase(server);
  await migrate(url);
  return { server, url };
}

/** The URL of a new database with the blog's tables. All copies have the template's role. */
export async function copyOf({ server, url }: BlogTemplate): Promise<string> {
  const name = server.prefix + randomBytes(4).toString("hex");
  const { username, pathname } = new URL(url);
  const [template, owner] = [pathname.slice(1), decodeURIComponent(username)];
  await withSql(
    server.url,
    (sql) =>
      sql`create database ${sql(name)} template ${sql(template)} owner ${sql(owner)} strategy file_copy`,
  );
  return Object.assign(new URL(url), { pathname: name }).href;
}
