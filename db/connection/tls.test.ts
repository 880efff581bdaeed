import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { createDataFolder, removeDataFolder } from "../../test/data-folder";
import { withSql } from "../../test/database-server";
import { openEmbeddedDatabase } from "../embedded";
import { clusterPath } from "../embedded/cluster";
import { openClient } from "./client";

const folder = createDataFolder();
const server = await openEmbeddedDatabase(folder);
const inCluster = (name: string) => join(clusterPath(folder), name);
afterAll(async () => {
  await server.close();
  removeDataFolder(folder);
});

/** Signs itself, for the name localhost. */
function certificate(name: string): string {
  const [file, key] = [inCluster(`${name}.crt`), inCluster(`${name}.key`)];
  const request = "req -x509 -nodes -newkey rsa:2048 -subj /CN=localhost".split(" ");
  execFileSync("openssl", [...request, "-out", file, "-keyout", key], { stdio: "pipe" });
  const { uid, gid } = statSync(inCluster("."));
  chownSync(key, uid, gid);
  chmodSync(key, 0o600);
  return file;
}
const files = { OURS: certificate("server"), OTHER: certificate("other") };

async function isEncrypted(query: string, { host = "127.0.0.1", database = "either" } = {}) {
  const url = Object.assign(new URL(server.url), { hostname: host, pathname: database });
  const sql = openClient(`${url}?${query.replace(/OURS|OTHER/, (name) => files[name])}`);
  try {
    return (await sql`select ssl from pg_stat_ssl where pid = pg_backend_pid()`)[0].ssl;
  } finally {
    await sql.end();
  }
}

const rules = "hostnossl secure all all reject\nhostssl plain all all reject\n";
writeFileSync(inCluster("pg_hba.conf"), rules + readFileSync(inCluster("pg_hba.conf")));
await withSql(server.url, async (sql) => {
  for (const name of ["either", "secure", "plain"]) await sql`create database ${sql(name)}`;
});

const REQUIRING = ["sslmode=require", "sslmode=no-verify", "ssl=true", "requiressl=1"];
const withoutTls = await Promise.all(REQUIRING.map((query) => isEncrypted(query).catch(String)));

beforeAll(async () => {
  await withSql(server.url, async (sql) => {
    await sql`alter system set ssl = on`;
    await sql`select pg_reload_conf()`;
  });
  await vi.waitFor(() => isEncrypted("sslmode=require"), { timeout: 30_000 });
});

test("a server without TLS is refused wherever TLS is asked for", () => {
  expect(withoutTls).toEqual(REQUIRING.map(() => expect.stringContaining("does not support SSL")));
});

test.each([
  "",
  "sslmode=require&channel_binding=require",
  "sslmode=no-verify",
  "ssl=no-verify",
  "sslmode=no-verify&sslrootcert=OTHER",
  "sslmode=verify-ca&sslrootcert=OURS",
  "sslmode=require&sslaccept=accept_invalid_certs",
  "sslmode=require&ssl_min_protocol_version=TLSv1.3",
])("?%s is encrypted", async (query) => {
  expect(await isEncrypted(query)).toBe(true);
});

test.each([
  ["sslmode=verify-full", "self-signed"],
  ["sslmode=verify-ca", "self-signed"],
  ["ssl=true", "self-signed"],
  ["sslmode=verify_full", "self-signed"],
  ["sslrootcert=system", "self-signed"],
  ["sslmode=require&sslaccept=strict", "self-signed"],
  ["sslmode=require&sslrootcert=OTHER", "self-signed"],
  ["sslmode=verify-full&sslrootcert=OURS", "does not match"],
  ["sslmode=verify-full&sslrootcert=/no/such/file", "Cannot read the database's sslrootcert"],
  ["sslmode=verify-full&sslcrldir=/revoked", "cannot honour `sslcrldir`"],
  ["ssl-mode=REQUIRED", "cannot honour `ssl-mode`"],
  ["gssencmode=require", "cannot honour `gssencmode`"],
])("?%s is refused: %s", async (query, message) => {
  await expect(isEncrypted(query)).rejects.toThrow(message);
});

test.each(["sslmode=verify-full&sslrootcert=OURS", "sslaccept=strict&sslcert=OURS"])(
  "?%s accepts the certificate's own host",
  async (query) => {
    expect(await isEncrypted(query, { host: "localhost" })).toBe(true);
  },
);

test("without a mode, the server's rules decide, and a mode is never given up", async () => {
  expect(await isEncrypted("", { database: "secure" })).toBe(true);
  expect(await isEncrypted("", { database: "plain" })).toBe(false);
  expect(await isEncrypted("sslmode=disable")).toBe(false);
  await expect(isEncrypted("sslmode=require", { database: "plain" })).rejects.toThrow("rejects");
});
