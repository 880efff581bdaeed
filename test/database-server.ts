import { randomBytes } from "node:crypto";
import postgres, { type Sql } from "postgres";
import { openEmbeddedDatabase } from "../db/embedded";
import { createDataFolder, removeDataFolder } from "./data-folder";

/** A PostgreSQL server for one test run. The run's databases share a prefix. */
export interface DatabaseServer {
  url: string;
  prefix: string;
}

/** Uses the server at `url`, or else starts a throw-away one, by default without waits for the disk. */
export async function openDatabaseServer({
  url = process.env.TEST_DATABASE_URL,
  isDurable = false,
} = {}): Promise<[DatabaseServer, () => Promise<void>]> {
  const prefix = `blog_test_${randomBytes(4).toString("hex")}_`;
  if (url) return [{ url, prefix }, () => dropDatabases({ url, prefix })];

  const folder = createDataFolder();
  const embedded = await openEmbeddedDatabase(folder);
  await withSql(embedded.url, async (sql) => {
    await sql.unsafe(`alter system set fsync = ${isDurable}`);
    await sql`select pg_reload_conf()`;
  });
  async function close(): Promise<void> {
    await embedded.close();
    removeDataFolder(folder);
  }
  return [{ url: embedded.url, prefix }, close];
}

/**
 * Creates an empty database and returns its URL. As on a managed host, the URL's role owns the
 * database and has no other right. The two share their name. If the server's role may not create
 * roles, it owns the database itself.
 */
export async function createDatabase(server: DatabaseServer, options = ""): Promise<string> {
  const name = server.prefix + randomBytes(4).toString("hex");
  const password = randomBytes(16).toString("hex");
  const owner = await withSql(server.url, async (sql) => {
    const [role] = await sql`
      select rolsuper or rolcreaterole as creates_roles from pg_roles where rolname = current_user`;
    if (!role?.creates_roles) {
      await sql.unsafe(`create database ${name} ${options}`);
      return {};
    }
    // Unless it is a superuser, only a member of a role can give that role a database.
    await sql.unsafe(`create role ${name} login password '${password}' role current_user`);
    await sql.unsafe(`create database ${name} owner ${name} ${options}`);
    return { username: name, password };
  });
  return Object.assign(new URL(server.url), { ...owner, pathname: name }).href;
}

/** Runs `work` on a connection of its own. */
export async function withSql<Result>(
  url: string,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result> {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return await work(sql);
  } finally {
    await sql.end();
  }
}

function dropDatabases({ url, prefix }: DatabaseServer): Promise<void> {
  return withSql(url, async (sql) => {
    const ours = await sql`select datname from pg_database where starts_with(datname, ${prefix})`;
    for (const { datname } of ours) await sql`drop database ${sql(datname)} with (force)`;
    const owners = await sql`select rolname from pg_roles where starts_with(rolname, ${prefix})`;
    for (const { rolname } of owners) await sql`drop role ${sql(rolname)}`;
  });
}
