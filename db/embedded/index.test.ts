import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { createDataFolder, removeDataFolder } from "../../test/data-folder";
import { withSql } from "../../test/database-server";
import { embeddedUrlFile } from "../connection/url";
import { type EmbeddedDatabase, openEmbeddedDatabase } from ".";
import { clusterPath } from "./cluster";
import { findPostmaster } from "./postmaster";
import { servesByPs } from "./serves";

let dataFolder: string;
let opened: EmbeddedDatabase[];

async function open() {
  const database = await openEmbeddedDatabase(dataFolder);
  opened.push(database);
  return database;
}

beforeEach(() => {
  dataFolder = createDataFolder();
  opened = [];
});

afterEach(async () => {
  for (const database of opened) await database.close();
  removeDataFolder(dataFolder);
});

test("only the owner of the data folder can get in, and only over loopback", async () => {
  const { url } = await open();
  expect(statSync(embeddedUrlFile(dataFolder)).mode & 0o777).toBe(0o600);
  const [listening] = await withSql(
    url,
    (sql) => sql`select current_setting('listen_addresses') as hosts,
      current_setting('unix_socket_directories') as sockets`,
  );
  expect(listening).toEqual({ hosts: "127.0.0.1", sockets: "" });
  const guessed = Object.assign(new URL(url), { password: "password" }).href;
  await expect(withSql(guessed, (sql) => sql`select`)).rejects.toThrow("authentication failed");
});

test("two first starts share one database, and the last one out stops it", async () => {
  const [first, second] = await Promise.all([open(), open()]);
  expect(second.url).toBe(first.url);
  await first.close();
  expect(await withSql(second.url, (sql) => sql`select`)).toHaveLength(1);
  await second.close();
  expect(findPostmaster(second.folder)).toBeUndefined();
});

test("two that leave together stop it", async () => {
  const [first, second] = [await open(), await open()];
  await Promise.all([first.close(), second.close()]);
  expect(findPostmaster(first.folder)).toBeUndefined();
});

test("one that arrives as the last leaves gets a running database", async () => {
  const leaving = await open();
  const [, arrived] = await Promise.all([leaving.close(), open()]);
  expect(await withSql(arrived.url, (sql) => sql`select`)).toHaveLength(1);
});

test("the port stays the same while it is free", async () => {
  const first = await open();
  await first.close();
  const second = await open();
  await second.close();
  expect(second.url).toBe(first.url);

  const squatter = createServer().listen(Number(new URL(first.url).port), "127.0.0.1");
  await once(squatter, "listening");
  const third = await open().finally(() => squatter.close());
  expect(third.url).not.toBe(first.url);
  expect(readFileSync(embeddedUrlFile(dataFolder), "utf8").trim()).toBe(third.url);
});

test("a stale pid file and an interrupted creation are cleared", async () => {
  const deadPid = spawnSync(process.execPath, ["--version"]).pid;
  mkdirSync(join(dataFolder, `unfinished-${deadPid}-abcdef`, "postgres"), { recursive: true });
  const first = await open();
  await first.close();
  expect(readdirSync(dataFolder).sort()).toEqual(["database-url", "postgres"]);

  writeFileSync(join(first.folder, "postmaster.pid"), `${deadPid}\n${first.folder}\n`);
  expect(await withSql((await open()).url, (sql) => sql`select`)).toHaveLength(1);
});

test("another major version's folder is refused untouched", async () => {
  const folder = clusterPath(dataFolder);
  mkdirSync(folder);
  writeFileSync(join(folder, "PG_VERSION"), "12\n");
  await expect(open()).rejects.toThrow("written by PostgreSQL 12");
  expect(readdirSync(dataFolder, { recursive: true })).toHaveLength(2);
});

test("a pid that another program has reused is stale", async () => {
  const first = await open();
  await first.close();
  const stale = [process.pid, first.folder, 0, 5432, "", "", "", "ready"];
  writeFileSync(join(first.folder, "postmaster.pid"), stale.join("\n"));
  expect(await withSql((await open()).url, (sql) => sql`select`)).toHaveLength(1);
});

test("without /proc, ps tells the database from other processes", async () => {
  const { folder } = await open();
  const { pid } = findPostmaster(folder);
  expect(servesByPs(pid, folder)).toBe(true);
  expect(servesByPs(pid, folder.slice(0, -1))).toBe(false);
  expect(servesByPs(process.pid, folder)).toBe(false);
});
