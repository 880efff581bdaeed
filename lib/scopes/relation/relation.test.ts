import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { byDialect } from "../../../test/engine";
import { Owner, Shirt, shirts, statements } from "../../../test/shirts";
import { RecordNotFoundError } from "..";

describe("a relation acts as a collection", () => {
  test("nothing runs until it is awaited, and each await runs it anew", async () => {
    const red = Shirt.red().byName();
    expect(statements).toEqual([]);
    expect(await red).toHaveLength(2);
    await Shirt.red().create({ name: "Rugby" });
    expect(await red).toHaveLength(3);
  });

  test("first and last follow the order, or else the primary key", async () => {
    expect(await Shirt.blue().first()).toMatchObject({ name: "Denim" });
    expect(await Shirt.blue().last()).toMatchObject({ name: "Tee" });
    expect(await Shirt.dearestFirst().limit(2).last()).toMatchObject({ name: "Oxford" });
    expect(await Shirt.order("washedAt").last()).toMatchObject({
      name: byDialect("Oxford", { postgres: "Tee" }),
    });
    expect(await Shirt.red().blue().first()).toBeNull();
    expect(statements.every((statement) => /limit (?:\$\d+|\?)$/.test(statement))).toBe(true);
  });

  test("find, findBy and exists look only inside the scope", async () => {
    expect(await Shirt.red().find(2)).toMatchObject({ name: "Polo" });
    await expect(Shirt.blue().find(2)).rejects.toThrow(RecordNotFoundError);
    expect(await Shirt.blue().findBy({ name: "Polo" })).toBeNull();
    expect(await Shirt.blue().exists({ name: "Tee" })).toBe(true);
    expect(await Shirt.offWhite().cheap().exists()).toBe(false);
    expect(await Shirt.dearestFirst().limit(1).exists({ name: "Tee" })).toBe(false);
  });

  test("pluck gives values, or tuples", async () => {
    expect(await Shirt.red().byName().pluck("name", "price")).toEqual([
      ["Oxford", 40],
      ["Polo", 15],
    ]);
  });

  test("calculations run in SQL, and give the column's type", async () => {
    const red = Shirt.red().byName();
    expect(await red.count()).toBe(2);
    expect(await red.sum("price")).toBe(55);
    expect(await red.average("price")).toBe(27.5);
    expect(await red.minimum("name")).toBe("Oxford");
    expect(await red.maximum("washedAt")).toEqual(new Date("2024-03-01Z"));
    expect(statements.map((each) => /(count|sum|avg|min|max)\(/.exec(each)?.[1]).join()).toBe(
      "count,sum,avg,min,max",
    );
  });

  test("calculations honour a limit, and an empty scope", async () => {
    expect(await Shirt.dearestFirst().limit(2).sum("price")).toBe(95);
    expect(await Shirt.offset(4).count()).toBe(1);
    expect(await Shirt.none().sum("price")).toBe(0);
    expect(await Shirt.none().average("price")).toBeNull();
    expect(await Shirt.none().maximum("price")).toBeNull();
  });

  test("updateAll changes the scope's rows in one statement", async () => {
    expect(await Shirt.red().updateAll({ price: sql`${shirts.price} * 2` })).toBe(2);
    expect(statements).toHaveLength(1);
    expect(await Shirt.order("id").pluck("price")).toEqual([80, 30, 30, 10, 55]);
  });

  test("deleteAll honours joins, order and limit", async () => {
    expect(await Shirt.owned().merge(Owner.active()).order("price").limit(1).deleteAll()).toBe(1);
    expect(await Shirt.names()).toEqual(["Oxford", "Polo", "Tee", "Linen"]);
  });
});

describe("walking in batches", () => {
  test("for await loads a thousand rows at a time, in order", async () => {
    await Shirt.red().insertAll(
      Array.from({ length: 2300 }, (_, n) => ({ name: `No. ${n}`, price: n })),
    );
    statements.length = 0;
    const prices = [];
    for await (const shirt of Shirt.red().dearestFirst()) prices.push(shirt.price);
    expect(prices).toHaveLength(2302);
    expect(prices).toEqual(prices.toSorted((a, b) => b - a));
    expect(statements).toHaveLength(3);
  });

  test("the loop may delete what it is given", async () => {
    const seen = [];
    for await (const batch of Shirt.byName().offset(1).limit(3).inBatches(2)) {
      seen.push(batch.map(({ name }) => name));
      await Shirt.where({ id: batch.map(({ id }) => id) }).deleteAll();
    }
    expect(seen).toEqual([["Linen", "Oxford"], ["Polo"]]);
  });
});

describe("building and creating", () => {
  test("values come from the chain's equalities", async () => {
    expect(Shirt.red().build({ name: "Rugby" })).toEqual({ color: "red", name: "Rugby" });
    expect(statements).toEqual([]);
    const saved = await Shirt.red().where({ price: 9 }).create({ name: "Rugby" });
    expect(saved).toMatchObject({ id: 6, color: "red", price: 9 });
  });

  test("an explicit value beats the scope's", async () => {
    expect(await Shirt.red().create({ name: "Rugby", color: "blue" })).toMatchObject({
      color: "blue",
    });
  });

  test("lists, ranges, alternatives, raw SQL and joined tables set nothing", () => {
    const vague = Shirt.red()
      .or(Shirt.blue())
      .where({ ownerId: [1] })
      .cheap();
    const joined = vague
      .where(sql`price = 3`)
      .owned()
      .merge(Owner.where({ id: 1 }));
    expect(joined.build({ name: "A", color: "red" })).toEqual({ name: "A", color: "red" });
  });

  test("an unknown column is an error", async () => {
    await expect(Shirt.red().create({ name: "A", size: 1 })).rejects.toThrow('no column "size"');
  });
});
