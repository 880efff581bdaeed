// Connects with the driver that the command line names, and gives each test the same rows.
import { readFileSync } from "node:fs";
import { after, beforeEach } from "node:test";
import type { Database } from "@scoped-blog/scopes";

interface Connection {
  db: Database;
  transaction<Result>(work: (tx: Database) => Promise<Result>): Promise<Result>;
  runScript(script: string): Promise<unknown>;
  close(): Promise<void>;
}

const drivers: Record<string, (url?: string) => Promise<Connection>> = {
  async "postgres.js"(url = "") {
    const { default: postgres } = await import("postgres");
    const { drizzle } = await import("drizzle-orm/postgres-js");
    const client = postgres(url);
    const db = drizzle({ client });
    return {
      db,
      transaction: (work) => db.transaction(work),
      runScript: (script) => client.unsafe(script),
      close: () => client.end(),
    };
  },

  async "node-postgres"(url) {
    const { Pool } = await import("pg");
    const { drizzle } = await import("drizzle-orm/node-postgres");
    const client = new Pool({ connectionString: url });
    const db = drizzle({ client });
    return {
      db,
      transaction: (work) => db.transaction(work),
      runScript: (script) => client.query(script),
      close: () => client.end(),
    };
  },

  async pglite() {
    const { PGlite } = await import("@electric-sql/pglite");
    const { drizzle } = await import("drizzle-orm/pglite");
    const client = new PGlite();
    const db = drizzle({ client });
    return {
      db,
      transaction: (work) => db.transaction(work),
      runScript: (script) => client.exec(script),
      close: () => client.close(),
    };
  },
};

const [driver = "", url] = process.argv.slice(2);
const connect = drivers[driver];
if (!connect) throw new Error(`Name a driver: ${Object.keys(drivers).join(", ")}.`);

export const connection: Connection = await connect(url);
export const db: Database = connection.db;

await connection.runScript(readFileSync("schema.sql", "utf8"));
beforeEach(() => connection.runScript(readFileSync("rows.sql", "utf8")));
after(() => connection.close());
