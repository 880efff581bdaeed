import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgSchema, text, uuid } from "drizzle-orm/pg-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { dialect, driver } from "../../test/engine";
import { db, labels, Owner, owners, Shirt, shirts, url } from "../../test/shirts";
import { model, radioButtons, range } from ".";

describe("default scopes", () => {
  const Red = model(db, shirts)
    .defaultScope((shirts) => shirts.where({ color: "red" }).order("price"))
    .scope("cheap", (shirts) => shirts.where({ price: range({ lt: 20 }) }))
    .define();

  test("apply to reads, counts, writes and creation", async () => {
    expect(await Red.pluck("name")).toEqual(["Polo", "Oxford"]);
    expect(await Red.cheap().count()).toBe(1);
    expect(await Red.create({ name: "Rugby" })).toMatchObject({ color: "red" });
    expect(await Red.deleteAll()).toBe(3);
  });

  test("apply to both sides of an or, and through an association", async () => {
    expect(
      await Red.cheap()
        .or(Red.where({ name: "Denim" }))
        .count(),
    ).toBe(1);
    const club = await model(db, owners).hasMany("shirts", Red, shirts.ownerId).define().find(1);
    expect(await club.shirts().count()).toBe(1);
    expect(await club.shirts().unscoped().count()).toBe(2);
  });

  test("unscoped lifts them, and keeps the rest of the chain", async () => {
    expect(await Red.unscoped().count()).toBe(5);
    expect(await Red.cheap().unscoped().count()).toBe(2);
    expect(await Red.unscope({ where: "color" }).limit(1).pluck("name")).toEqual(["Tee"]);
  });
});

describe("methods and extensions", () => {
  const totals = { total: (shirts) => shirts.sum("price") };
  const Shop = model(db, shirts)
    .scope("red", (shirts) => shirts.where({ color: "red" }).extending(totals))
    .scope("blue", (shirts) => shirts.where({ color: "blue" }).extending(totals))
    .scope("cheap", (shirts) => shirts.where({ price: range({ lt: 20 }) }))
    .define();

  test("a model's method works on any chain", async () => {
    expect(await Shirt.blue().cheap().names()).toEqual(["Tee"]);
  });

  test("an extension exists only after its scope, and survives chaining", async () => {
    expect("total" in Shop.cheap()).toBe(false);
    expect(await Shop.red().total()).toBe(55);
    expect(await Shop.red().cheap().order("id").total()).toBe(15);
  });

  test("several scopes can share one extension", async () => {
    expect(await Shop.blue().total()).toBe(40);
    expect(await Shop.red().or(Shop.blue()).total()).toBe(95);
  });

  test("fill computes what nobody gave", async () => {
    const Named = model(db, shirts)
      .fill("name", async ({ color }, all) => `${color} ${await all.count()}`)
      .define();
    expect(await Named.create({ color: "red" })).toMatchObject({ name: "red 5" });
    expect(await Named.create({ color: "red", name: "Own" })).toMatchObject({ name: "Own" });
  });
});

test("a family of scopes comes from an enum, a list or a table", async () => {
  const Sized = model(db, shirts)
    .scopes(["Polo", "Tee"], (shirts, name) => shirts.where({ name }))
    .scopes({ bargain: 12, mid_range: 35 }, (shirts, lt) => shirts.where({ price: range({ lt }) }))
    .define();
  expect(await Shirt.offWhite().names()).toEqual(["Linen"]);
  expect(Sized.scopeNames).toEqual(["Polo", "Tee", "bargain", "midRange"]);
  expect([await Sized.bargain().count(), await Sized.midRange().Polo().count()]).toEqual([1, 1]);
});

describe("a bad declaration fails at once", () => {
  const start = model(db, shirts).scope("red", () => {});

  test.each(["where", "count", "then", "options", "constructor", "__proto__"])(
    "%s is a built-in",
    (name) => {
      expect(() => start.scope(name, () => {})).toThrow(`"${name}" is taken by a built-in`);
    },
  );

  test("a name is declared twice", () => {
    expect(() => start.scope("red", () => {})).toThrow('"red" is already declared on shirts');
    expect(() => start.method("red", () => {})).toThrow("already declared");
    expect(() => start.scopes(["red"], () => {})).toThrow("already declared");
    expect(() => Shirt.extending({ red: () => {} })).toThrow('"red" is taken');
  });

  test("a body is not a function", () => {
    expect(() => start.scope("blue", Shirt.blue())).toThrow('"blue" needs a function');
    expect(() => start.defaultScope({})).toThrow("needs a function");
    expect(() => start.filter("blue", { group: radioButtons("A") })).toThrow("needs a function");
  });

  test("an association has the wrong key, or a column's name", () => {
    expect(() => start.belongsTo("owner", owners, owners.id)).toThrow("a column of shirts");
    expect(() => start.belongsTo("name", owners, shirts.ownerId)).toThrow('the name "name"');
  });

  test("a body that returns something else fails when it is called", () => {
    const Wrong = start.scope("owners", () => Owner.all()).define();
    expect(() => Wrong.owners()).toThrow("must return a relation of shirts");
  });
});

describe("any connection and any table", () => {
  test.skipIf(driver === "better-sqlite3")(
    "a transaction holds the chain, and the associations of its rows",
    async () => {
      const attempt = db.transaction(async (tx) => {
        const club = await Owner.using(tx).find(1);
        await club.shirts().red().create({ name: "Rugby" });
        expect([await Shirt.using(tx).count(), await Shirt.count()]).toEqual([6, 5]);
        tx.rollback();
      });
      await expect(attempt).rejects.toThrow("Rollback");
      expect(await Shirt.count()).toBe(5);
    },
  );

  test.runIf(dialect === "postgres")("node-postgres gives the same results", async () => {
    const other = drizzle(url);
    onTestFinished(() => other.$client.end());
    const red = Shirt.using(other).red().order("washedAt").includes("owner", "instructions");
    const { next } = await red.page({ size: 1 });
    expect(await red).toEqual(await red.using(db));
    expect((await red.page({ size: 1, after: next })).rows).toMatchObject([{ name: "Polo" }]);
    expect([await red.sum("price"), await red.updateAll({ price: 1 })]).toEqual([55, 2]);
  });

  test("a composite primary key orders, pages and deletes", async () => {
    const Label = model(db, labels).define();
    expect(await Label.last()).toEqual({ shirtId: 5, instructionId: 1 });
    expect(await Label.order({ instructionId: "desc" }).limit(2).deleteAll()).toBe(2);
  });

  test.runIf(dialect === "postgres")(
    "a table may have its own schema, a uuid key and names by casing",
    async () => {
      const hats = pgSchema("shop").table("hats", {
        hatId: uuid().primaryKey().defaultRandom(),
        headSize: integer().notNull(),
        trims: text().array(),
      });
      const cased = drizzle(url, { casing: "snake_case" });
      onTestFinished(() => cased.$client.end());
      await cased.execute(`create schema shop; create table shop.hats
      (hat_id uuid primary key default gen_random_uuid(), head_size int not null, trims text[])`);
      const Hat = model(cased, hats).define();
      const hat = await Hat.where({ headSize: 58, trims: ["band"] }).create();
      expect(await Hat.where({ trims: ["band"] }).find(hat.hatId)).toEqual(hat);
      expect((await Hat.order("headSize").page({ size: 1 })).rows).toEqual([hat]);
      expect(await Hat.limit(1).deleteAll()).toBe(1);
    },
  );
});
