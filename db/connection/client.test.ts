import { chmodSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { createEmptyDatabase } from "../../test/database";
import { folderOf } from "../../test/files";
import { behindPgBouncer, hasPgBouncer } from "../../test/pgbouncer";
import { openClient } from "./client";

const url = await createEmptyDatabase();
const errors = vi.spyOn(console, "error").mockImplementation(() => {});
const warnings = () => errors.mock.calls.map(([line]) => /`(.*)`/.exec(line)[1]).sort();
afterEach(() => void errors.mockClear());

async function setting(address: string, name: string): Promise<string> {
  const sql = openClient(address);
  try {
    return (await sql`select current_setting(${name}) as value`)[0].value;
  } finally {
    await sql.end();
  }
}

test.each([
  "pgbouncer=true&connection_limit=1&pool_timeout=20&schema=public&statement_cache_size=0",
  "supa=base-pooler.x&sslmode=prefer&channel_binding=prefer&uselibpqcompat=true",
  "keepalives=1&keepalives_idle=30&connect_timeout=10&target_session_attrs=any&gssencmode=disable",
  "client_encoding=utf8&sslmode=&sslcompression=0&fallback_application_name=blog",
  "ssl=false&max=3&idle_timeout=20&prepare=false",
])("?%s connects without a warning", async (query) => {
  expect(await setting(`${url}?${query}`, "TimeZone")).toBe("UTC");
  expect(warnings()).toEqual([]);
});

test.each([
  ["statement_timeout=1234", "statement_timeout", "1234ms"],
  ["options=-c%20work_mem%3D7MB", "work_mem", "7MB"],
  ["options=-c+TimeZone%3DAsia/Tokyo", "TimeZone", "UTC"],
  ["application_name=mine", "application_name", "mine"],
  ["search_path=public,extensions", "search_path", "public,extensions"],
])("?%s gives the server's %s as %s", async (query, name, value) => {
  expect(await setting(`${url}?${query}`, name)).toBe(value);
});

test.each([
  ["schema=app&keepalives_count=3&timezone=CET", ["keepalives_count", "schema", "timezone"]],
  ["made_up=secret&Made-Up=1&shared_buffers=1", ["Made-Up", "made_up", "shared_buffers"]],
  ["options=endpoint%3Dep-quiet-1", ["options"]],
  ["connection_limit=many", ["connection_limit"]],
])("?%s connects, and warns once of %s", async (query, names) => {
  for (const _ of [1, 2]) {
    expect(await setting(`${url}?${query}&work_mem=7MB`, "work_mem")).toBe("7MB");
  }
  expect(warnings()).toEqual(names);
  expect(String(errors.mock.calls)).not.toContain("secret");
});

test("a role that cannot be taken is an error, and not a warning", async () => {
  await expect(setting(`${url}?role=missing`, "role")).rejects.toThrow('"missing" does not exist');
});

test("the host's address, the password file and the limits are honoured", async () => {
  const { username, password, hostname, port, pathname } = new URL(url);
  const file = `${folderOf({ passwords: `*:*:*:*:${password}` })}/passwords`;
  chmodSync(file, 0o600);
  const query = `hostaddr=${hostname}&passfile=${file}&connection_limit=2&connect_timeout=30`;
  const sql = openClient(`postgres://${username}@db.invalid:${port}${pathname}?${query}`, {
    max: 9,
  });
  expect(await sql`select 1 as one`).toEqual([{ one: 1 }]);
  expect(sql.options).toMatchObject({ max: 2, connect_timeout: 30 });
  await sql.end();
});

test.runIf(hasPgBouncer)(
  "a setting that a pooler refuses is left out, with a warning",
  async () => {
    const pooled = await behindPgBouncer(url);
    expect(await setting(`${pooled}?lock_timeout=5&pgbouncer=true`, "lock_timeout")).toBe("0");
    expect(warnings()).toEqual(["lock_timeout"]);
  },
);
