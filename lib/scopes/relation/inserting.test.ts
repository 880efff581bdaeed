import { isNull, sql } from "drizzle-orm";
import { beforeEach, describe, expect, test } from "vitest";
import {
  boolean,
  db,
  dialect,
  givenTable,
  integer,
  serial,
  statements,
  table,
  text,
  unique,
  uniqueIndex,
} from "../../../test/engine";
import { Post, Tag } from "../../../test/press";
import { model, ScopeError } from "..";

let stamps = 0;
const parts = table("parts", {
  id: serial("id").primaryKey(),
  code: text("code").notNull().unique(),
  shop: integer("shop").notNull().default(1),
  name: text("name"),
  isSold: boolean("is_sold").notNull().default(false),
  stamp: integer("stamp").$defaultFn(() => ++stamps),
  slug: text("slug"),
});
const Part = model(db, parts).define();
const Slugged = model(db, parts)
  .fill("slug", ({ code }) => `/${code}`)
  .define();
const numbered = (count, more = () => ({})) =>
  Array.from({ length: count }, (_, n) => ({ code: `n${n}`, ...more(n) }));

beforeEach(async () => {
  stamps = 0;
  await givenTable(parts, [
    { code: "a", name: "Axle", slug: "old" },
    { code: "b", name: "Bolt", shop: 2 },
  ]);
});

describe("insertAll", () => {
  test("gives each row the chain's equalities, its fills and its defaults", async () => {
    expect(
      await Slugged.where({ shop: 3 }).insertAll([
        { code: "c" },
        { code: "d", shop: 4, name: undefined },
      ]),
    ).toBe(2);
    expect(await Part.order("id").offset(2).pluck("shop", "slug", "isSold", "stamp")).toEqual([
      [3, "/c", false, 3],
      [4, "/d", false, 4],
    ]);
  });

  test("of nothing sends nothing", async () => {
    expect([await Part.insertAll([]), await Part.upsertAll([]), statements]).toEqual([0, 0, []]);
  });

  test.each([
    [
      "plain values",
      (n) => ({ name: n % 2 ? `"${n}\\'{é😀}` : null, ...(n % 3 === 0 && { isSold: true }) }),
    ],
    ["SQL", (n) => ({ name: n === 5 ? sql`'computed'` : `${n}` })],
  ])("takes more rows than a statement has parameters, with %s", async (_, more) => {
    const rows = numbered(17_000, more);
    expect(await Part.insertAll(rows)).toBe(17_000);
    const expected = rows.map(({ code, name, isSold = false }) => [
      code,
      name?.getSQL ? "computed" : name,
      isSold,
      1,
    ]);
    expect(await Part.order("id").offset(2).pluck("code", "name", "isSold", "shop")).toEqual(
      expected,
    );
    expect(await Part.distinct().select("stamp").count()).toBe(17_002);

    await Part.deleteAll();
    await expect(Part.insertAll([...rows, { code: "n0" }])).rejects.toThrow();
    expect(await Part.count()).toBe(0);
  });
});

describe("upsertAll", () => {
  const byCode = { uniqueBy: "code" };

  test("updates only the columns that each row has, and neither its id nor its fills", async () => {
    const rows = [
      { code: "a", isSold: true, ...(dialect !== "mysql" && { id: 50 }) },
      { code: "b", name: "Big bolt" },
      { code: "c" },
    ];
    expect(await Slugged.upsertAll(rows, byCode)).toBe(3);
    expect(await Part.order("code").pluck("name", "isSold", "shop", "slug")).toEqual([
      ["Axle", true, 1, "old"],
      ["Big bolt", false, 2, null],
      [null, false, 1, "/c"],
    ]);
    expect(await Part.exists({ id: 1, code: "a", stamp: 1 })).toBe(true);
  });

  test.skipIf(dialect === "mysql")(
    "goes by the primary key unless told, and can update chosen columns or none",
    async () => {
      expect(await Part.upsertAll([{ id: 1, code: "z", name: "Arm" }], { update: ["name"] })).toBe(
        1,
      );
      expect(
        await Part.upsertAll([{ code: "a", name: "No" }, { code: "c" }, { code: "c" }], {
          ...byCode,
          update: [],
        }),
      ).toBe(1);
      expect(await Part.order("code").pluck("code", "name")).toEqual([
        ["a", "Arm"],
        ["b", "Bolt"],
        ["c", null],
      ]);
    },
  );

  test.skipIf(dialect === "mysql")("leaves a row outside the chain alone", async () => {
    expect(
      await Part.where({ shop: 1 }).upsertAll(
        [
          { code: "a", name: "Ours" },
          { code: "b", name: "Ours" },
        ],
        byCode,
      ),
    ).toBe(1);
    expect(await Part.order("code").pluck("name", "shop")).toEqual([
      ["Ours", 1],
      ["Bolt", 2],
    ]);
  });

  test("can set values in only the rows that exist", async () => {
    const set = { shop: sql`${parts.shop} + 10` };
    expect(await Part.upsertAll([{ code: "b" }, { code: "c" }], { ...byCode, set })).toBe(2);
    expect(await Part.order("code").pluck("shop")).toEqual([1, 12, 1]);
  });

  test("can go by a key that has the chain's own column", async () => {
    const stock = table(
      "stock",
      {
        id: serial("id").primaryKey(),
        shop: integer("shop"),
        code: text("code"),
        left: integer("remaining"),
      },
      (each) => [unique().on(each.shop, each.code)],
    );
    await givenTable(
      stock,
      [1, 2].map((shop) => ({ shop, code: "a", left: 5 })),
    );
    const Stock = model(db, stock).define();
    const rows = [
      { code: "a", left: 4 },
      { code: "b", left: 9 },
    ];
    expect(await Stock.where({ shop: 1 }).upsertAll(rows, { uniqueBy: ["code", "shop"] })).toBe(2);
    expect(await Stock.order("shop", "code").pluck("left")).toEqual([4, 9, 5]);
  });

  test.runIf(dialect === "mysql").each([
    ["conditions on the update", () => Part.where({ shop: 1 }).upsertAll([{ code: "b" }], byCode)],
    ["has the same code", () => Part.upsertAll([{ id: 9, code: "b" }])],
    ["rows that it skips", () => Part.upsertAll([{ code: "b" }], { ...byCode, update: [] })],
  ])("refuses what MySQL would get wrong: %s", async (message, write) => {
    await expect(write()).rejects.toThrow(message);
  });

  test("takes any number of rows", async () => {
    await Part.insertAll(numbered(5000));
    expect(
      await Part.upsertAll(
        numbered(10_000, (n) => ({ shop: n })),
        byCode,
      ),
    ).toBe(10_000);
    expect([await Part.count(), await Part.sum("shop")]).toEqual([10_002, 49_995_003]);
  });

  test.skipIf(dialect === "mysql")("finds a partial unique index", async () => {
    const users = table(
      "members",
      { email: text("email"), leftIn: integer("left_in"), name: text("name") },
      (user) => [uniqueIndex("present").on(user.email).where(isNull(user.leftIn))],
    );
    await givenTable(users, [
      { email: "a", leftIn: 2020, name: "Old" },
      { email: "a", name: "New" },
    ]);
    const User = model(db, users).define();
    expect(await User.upsertAll([{ email: "a", name: "Newer" }], { uniqueBy: users.email })).toBe(
      1,
    );
    expect(await User.order("name").pluck("name")).toEqual(["Newer", "Old"]);
  });

  test.each([
    ['have the code "x"', () => Part.upsertAll([{ code: "x" }, { code: "x", name: "X" }], byCode)],
    ["needs a unique index", () => Part.upsertAll([{ code: "x" }], { uniqueBy: "name" })],
    ['no option "unique"', () => Part.upsertAll([], { unique: "code" })],
    ['no column "cost"', () => Part.upsertAll([{ code: "x", cost: 1 }])],
    ["a list of rows", () => Part.upsertAll({ code: "x" })],
    ["need a link", async () => (await Post.find(1)).tags().upsertAll([{ name: "x" }])],
  ])("refuses, and says why: %s", async (message, write) => {
    await expect(write()).rejects.toSatisfy(
      (error) => error instanceof ScopeError && error.message.includes(message),
    );
  });
});

test.skipIf(dialect === "mysql")("with returning, a write gives its rows", async () => {
  const returning = { returning: true };
  const codes = async (write) => (await write).map(({ code, isSold }) => [code, isSold]);
  expect(await codes(Part.insertAll([{ code: "d" }, { code: "c" }], returning))).toEqual([
    ["d", false],
    ["c", false],
  ]);
  expect(await codes(Part.upsertAll([{ id: 1, code: "a", isSold: true }], returning))).toEqual([
    ["a", true],
  ]);
  expect(await codes(Part.where({ shop: 2 }).updateAll({ isSold: true }, returning))).toEqual([
    ["b", true],
  ]);
  expect(await codes(Part.order("code").limit(1).deleteAll(returning))).toEqual([["a", true]]);
  expect(await Part.none().deleteAll(returning)).toEqual([]);
  expect(await Part.insertAll(numbered(5000), returning)).toMatchObject(numbered(5000));

  const [post] = await Post.where({ id: 1 }).updateAll({ views: 0 }, returning);
  expect(await post.tags().where({ name: "news" }).deleteAll(returning)).toEqual([
    await Tag.find(1),
  ]);
});
