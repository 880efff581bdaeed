import { sql } from "drizzle-orm";
import * as pg from "drizzle-orm/pg-core";
import { drizzle as overProxy } from "drizzle-orm/pg-proxy";
import { drizzle } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { afterAll, describe, expect, test } from "vitest";
import { db, Post, taggings } from "../../../test/press";
import { url } from "../../../test/shirts";
import { model, ScopeError, scopesFor } from "..";

test("packed rows are stored as Drizzle's own insert stores them", async () => {
  const mood = pg.pgEnum("Mood", ["ok", "not ok"]);
  const bytes = pg.customType({ dataType: () => "bytea" });
  // The table has the name of a built-in type, and its columns' names come from `casing`.
  const line = pg.pgTable("line", {
    id: pg.integer().primaryKey().generatedAlwaysAsIdentity(),
    shortText: pg.varchar({ length: 5 }),
    big: pg.bigint({ mode: "bigint" }),
    ratio: pg.doublePrecision(),
    cost: pg.numeric(),
    mood: mood(),
    words: pg.text().array(),
    data: pg.jsonb(),
    raw: bytes(),
    seenAt: pg.timestamp({ withTimezone: true }),
    day: pg.date(),
    spot: pg.point(),
  });
  await db.execute(sql`create type "Mood" as enum ('ok', 'not ok');
    create table public.line (id int generated always as identity, short_text varchar(5), big bigint, ratio float8,
      cost numeric, mood "Mood", words text[], data jsonb, raw bytea, seen_at timestamptz, day date, spot point)`);
  const cased = drizzle(db.$client, { casing: "snake_case" });
  const rows = [
    {
      shortText: "a\ud800",
      big: 2n ** 62n,
      ratio: 0.1,
      cost: "1.50",
      mood: "not ok",
      words: ['"', "a,b"],
      data: { a: [1] },
      raw: Buffer.from([0, 255]),
      seenAt: new Date(1),
      day: "2024-02-29",
      spot: [1, 2],
    },
    { ratio: Number.NaN, words: [], data: "text" },
  ];
  await cased.insert(line).values(rows);
  const Line = model(cased, line).define();
  expect(await Line.insertAll([...rows, ...Array(3000).fill({})])).toBe(3002);
  const stored = await db.execute(
    sql`select to_jsonb(line) - 'id' as row from public.line order by id limit 4`,
  );
  expect(stored.slice(2)).toEqual(stored.slice(0, 2));
  await expect(Line.insertAll(Array(3000).fill({ shortText: "too long" }))).rejects.toMatchObject({
    cause: { code: "22001" },
  });

  for (const key of ["big", "mood", "raw", "seenAt", "day", "cost"]) {
    expect(await Line.where({ [key]: Array(200).fill(rows[0][key]) }).count()).toBe(2);
  }
});

describe("on a driver with no transactions", () => {
  const client = postgres(url, { onnotice: () => {} });
  const proxy = overProxy(async (text, params) => ({
    rows: await client.unsafe(text, params).values(),
  }));
  afterAll(() => client.end());
  const many = (views) => Array.from({ length: 20_000 }, () => ({ views }));

  test("a row and its link are one statement, and so are many rows", async () => {
    const { tags } = await Post.using(proxy).find(3);
    expect(await tags().create({ name: "new" })).toEqual({ id: 4, name: "new" });
    expect(await tags().pluck("name")).toEqual(["new"]);
    expect(await Post.using(proxy).insertAll(many(1))).toBe(20_000);
  });

  test("a write that needs several is refused whole", async () => {
    await expect(Post.using(proxy).insertAll(many(sql`1`))).rejects.toThrow(ScopeError);
    await expect(
      (await Post.using(proxy).find(3)).tags().insertAll([{ name: "a" }, { name: "b" }]),
    ).rejects.toThrow("no transactions");
    expect([await Post.count(), await db.$count(taggings)]).toEqual([6, 4]);
  });
});

test("text that is no value of its column matches no row", async () => {
  const readings = pg.pgTable("readings", {
    small: pg.real(),
    large: pg.doublePrecision(),
    day: pg.date(),
    at: pg.timestamp({ mode: "string" }),
    time: pg.time(),
    isOn: pg.boolean("is_on"),
    host: pg.inet(),
  });
  await db.execute(sql`create table readings as select 1::real as small, 1::float8 as large, date '2024-01-05' as day,
    timestamp '2024-01-05' as at, time '10:00' as time, false as is_on, inet '::1' as host`);
  const Reading = model(db, readings).define();
  for (const key of Object.keys(await Reading.findBy({}))) {
    for (const text of ["nope", ""]) expect(await Reading.where({ [key]: text }), key).toEqual([]);
  }
  for (const day of ["2024-02-30", "2024-13-01", "2024-01-05 25:00", "0000-01-01"]) {
    expect(
      await Reading.where({ day })
        .or(Reading.where({ at: day }))
        .count(),
    ).toBe(0);
  }
  expect(
    await Reading.where({ day: ["Jan 5 2024", "today"], at: "20240105", large: "1e0" }).count(),
  ).toBe(1);
  await expect(Reading.where({ day: "1 nope 2" })).rejects.toThrow(ScopeError);
});

test("a custom number has a range, and rows with a generated column can be upserted", async () => {
  const money = pg.customType({
    dataType: () => "numeric(10, 2)",
    fromDriver: Number,
    toDriver: String,
  });
  const bills = pg.pgTable("bills", {
    id: pg.integer().primaryKey(),
    amount: money(),
    twice: pg.integer().generatedAlwaysAs(sql`id * 2`),
  });
  await db.execute(sql`create table bills (id int primary key, amount numeric(10, 2), twice int generated always as (id * 2) stored);
    insert into bills values (1, 1.25), (2, 9.5)`);
  const Bill = model(db, bills).rangeFilter("amount", bills.amount).define();
  expect(await scopesFor(Bill, [["amount_from", "1.3"]]).sum("amount")).toBe(9.5);
  expect(await Bill.upsertAll(await Bill)).toBe(2);
});
