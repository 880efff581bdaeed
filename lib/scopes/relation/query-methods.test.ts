import { desc, eq, gt, like, lt, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { byDialect } from "../../../test/engine";
import { db, labels, Owner, owners, Shirt, shirts, statements } from "../../../test/shirts";
import { model, range, ScopeError } from "..";

describe("where", () => {
  test("a value means =, a list IN, null IS NULL and a range its bounds", async () => {
    expect(await Shirt.where({ color: "red", price: 15 }).names()).toEqual(["Polo"]);
    expect(await Shirt.where({ price: [10, 15] }).names()).toEqual(["Polo", "Tee"]);
    expect(await Shirt.where({ ownerId: null }).names()).toEqual(["Tee"]);
    expect(await Shirt.where({ price: range({ gte: 30, lt: 40 }) }).names()).toEqual(["Denim"]);
  });

  test("a list may be empty, or hold null", async () => {
    expect(await Shirt.where({ price: [] }).names()).toEqual([]);
    expect(await Shirt.where({ ownerId: [1, null] }).names()).toEqual(["Oxford", "Denim", "Tee"]);
  });

  test("takes any Drizzle condition", async () => {
    expect(await Shirt.where(like(sql`upper(${shirts.name})`, "%O%")).names()).toEqual([
      "Oxford",
      "Polo",
    ]);
  });

  test("an OR in raw SQL stays inside its condition", async () => {
    const either = Shirt.where(sql`price = 10 or price = 15`);
    expect(either.red().toSQL().sql).toContain("(price = 10 or price = 15) and");
    expect(await either.red().names()).toEqual(["Polo"]);
  });

  test("an undefined value is an error, and not a condition left out", () => {
    expect(() => Shirt.where({ id: undefined })).toThrow('"id" is undefined');
  });

  test("a relation is a subquery", async () => {
    expect(await Shirt.where({ ownerId: Owner.active() }).names()).toEqual(["Oxford", "Denim"]);
    expect(statements).toHaveLength(1);
    expect(await Owner.where({ id: Shirt.cheap().select("ownerId") }).pluck("name")).toEqual([
      "Theatre",
    ]);
    const polo = Shirt.where({ name: "Polo" }).select("price");
    expect(await Shirt.where(lt(shirts.price, polo)).names()).toEqual(["Tee"]);
  });
});

describe("a chain keeps what came before", () => {
  test("conditions AND in any order, in one query", async () => {
    expect(await Shirt.red().cheap().names()).toEqual(["Polo"]);
    expect(await Shirt.cheap().red().names()).toEqual(["Polo"]);
    expect(await Shirt.red().blue().names()).toEqual([]);
    expect(statements).toHaveLength(3);
  });

  test("orders append, and reorder replaces", async () => {
    const sorted = Shirt.byColor().order(desc(shirts.name));
    expect(await sorted.pluck("name")).toEqual(
      byDialect(["Polo", "Oxford", "Tee", "Denim", "Linen"], {
        sqlite: ["Tee", "Denim", "Linen", "Polo", "Oxford"],
      }),
    );
    expect(await sorted.reorder("price").limit(2).offset(1).pluck("price")).toEqual([15, 30]);
  });

  test("a relation never changes", async () => {
    const red = Shirt.red();
    red.cheap().limit(0);
    expect(await red.count()).toBe(2);
    expect(Object.isFrozen(red)).toBe(true);
  });

  const Picky = model(db, shirts)
    .scope("red", (shirts) => shirts.where({ color: "red" }))
    .scope("named", (shirts, name?: string) => (name ? shirts.where({ name }) : undefined))
    .scope("suitableFor", (_, budget: "low" | "any") => (budget === "low" ? Shirt.cheap() : Shirt))
    .define();

  test("a body may return nothing", async () => {
    expect(await Picky.red().named().count()).toBe(2);
    expect(await Picky.red().named("Polo").count()).toBe(1);
  });

  test("a body may start again from a model", async () => {
    expect(await Picky.red().suitableFor("low").pluck("name")).toEqual(["Polo"]);
    expect(await Picky.red().suitableFor("any").count()).toBe(2);
  });

  test("a body runs on every call", async () => {
    let ceiling = 11;
    const Affordable = model(db, shirts)
      .scope("today", (shirts) => shirts.where({ price: range({ lt: ceiling }) }))
      .define();
    expect(await Affordable.today().count()).toBe(1);
    ceiling = 31;
    expect(await Affordable.today().count()).toBe(3);
  });

  test("a body can use every part of a query", async () => {
    const Shop = model(db, shirts)
      .belongsTo("owner", owners, shirts.ownerId)
      .scope("runnerUp", (shirts) =>
        shirts.joins("owner").reorder({ price: "desc" }).offset(1).limit(1),
      )
      .scope("tag", (shirts) => shirts.runnerUp().select("name").includes("owner"))
      .define();
    expect(await Shop.order("name").tag()).toEqual([
      { name: "Oxford", owner: { id: 1, name: "Club", active: true } },
    ]);
  });

  test.each([Number.NaN, -1, 1.5, 1e21])("a limit or offset of %d is an error", (count) => {
    expect(() => Shirt.limit(count)).toThrow(ScopeError);
    expect(() => Shirt.offset(count)).toThrow(ScopeError);
  });
});

describe("select and joins", () => {
  test("select narrows the row, and a second call adds to it", async () => {
    const loud = sql<string>`upper(${shirts.name})`;
    expect(await Shirt.select("price").select({ loud }).first()).toEqual({
      price: 40,
      loud: "OXFORD",
    });
  });

  test("a correlated subquery keeps its table's name", async () => {
    const worth = sql<number>`(select max(price) from ${shirts} where ${shirts.ownerId} = ${owners.id})`;
    expect(await Owner.select({ worth }).order("id")).toEqual([
      { worth: 40 },
      { worth: 55 },
      { worth: null },
    ]);
  });

  test("a repeated join is added once, and rows stay flat", async () => {
    const on = () => eq(labels.shirtId, shirts.id);
    const joined = Shirt.owned().owned().joins(labels, on()).joins(labels, on()).offWhite();
    expect(joined.toSQL().sql.match(/inner join/g)).toHaveLength(2);
    expect(await joined).toMatchObject([{ name: "Linen" }]);
  });
});

describe("anonymous scopes", () => {
  test("all gives a relation to build on", async () => {
    let found = Shirt.all();
    for (const floor of [10, 30]) found = found.where(gt(shirts.price, floor));
    expect(await found.names()).toEqual(["Oxford", "Linen"]);
  });

  test("or takes either side, and later conditions apply to both", async () => {
    expect(await Shirt.red().or(Shirt.cheap()).names()).toEqual(["Oxford", "Polo", "Tee"]);
    expect(await Shirt.red().or(Shirt.cheap()).blue().names()).toEqual(["Tee"]);
    expect(await Shirt.red().cheap().or(Shirt.offWhite()).names()).toEqual(["Polo", "Linen"]);
  });

  test("or with everything is everything, and with none is the other side", async () => {
    expect(await Shirt.red().or(Shirt.all()).count()).toBe(5);
    expect(await Shirt.all().or(Shirt.red()).count()).toBe(5);
    expect(await Shirt.none().or(Shirt.red()).count()).toBe(2);
  });

  test("or refuses sides that differ in more than conditions", () => {
    expect(() => Shirt.red().limit(1).or(Shirt.blue())).toThrow(/not in limit/);
  });

  test("merge replaces a condition on the same column, and adds the rest", async () => {
    const merged = Shirt.red().cheaperThan(35).merge(Shirt.blue().dearestFirst());
    expect(await merged.pluck("name")).toEqual(["Denim", "Tee"]);
  });

  test("merge brings a joined model's scope", async () => {
    expect(await Shirt.owned().merge(Owner.active()).names()).toEqual(["Oxford", "Denim"]);
  });

  test("none stays empty whatever follows", async () => {
    expect(await Shirt.none().red()).toEqual([]);
    expect(statements).toEqual([]);
    expect(await Shirt.none().count()).toBe(0);
    expect(await Shirt.none().deleteAll()).toBe(0);
  });

  test("unscope removes a part, or the conditions on a column", async () => {
    const narrow = Shirt.red().cheap().dearestFirst().limit(1);
    expect(await narrow.unscope("limit", "order", { where: "color" }).names()).toEqual([
      "Polo",
      "Tee",
    ]);
    expect(await narrow.unscope("where").pluck("name")).toEqual(["Linen"]);
  });

  test("Drizzle can take over for what the engine lacks", async () => {
    const colors = Shirt.cheaperThan(35)
      .select("color")
      .order(sql`length(${sql.raw(byDialect("color", { postgres: "color::text" }))})`);
    expect(await colors.toDrizzle().groupBy(shirts.color)).toEqual([
      { color: "red" },
      { color: "blue" },
    ]);
    expect(await db.$count(shirts, Shirt.red().toCondition())).toBe(2);
  });
});

describe("introspection", () => {
  test("a model lists its scopes", () => {
    expect(Owner.scopeNames).toEqual(["active"]);
  });

  test("a relation shows its scopes, options and SQL without running", () => {
    const relation = Shirt.cheaperThan(20).byName().select("name").limit(3);
    expect(relation.appliedScopes).toEqual([
      { name: "cheaperThan", args: [20] },
      { name: "byName", args: [] },
    ]);
    expect(relation.options).toMatchObject({ where: [{ kind: "lt", value: 20 }], limit: 3 });
    const text =
      'select "name" from "shirts" where ("shirts"."price" < $1) order by "shirts"."name" asc limit $2';
    const unnumbered = text.replace(/\$\d/g, "?");
    expect(relation.toSQL()).toMatchObject({
      sql: byDialect(text, { sqlite: unnumbered, mysql: unnumbered.replaceAll('"', "`") }),
      params: [20, 3],
    });
    expect(statements).toEqual([]);
  });
});
