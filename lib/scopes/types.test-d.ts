import { count, eq, type SQL, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/node-postgres";
import { type PgTable, pgView } from "drizzle-orm/pg-core";
import * as v from "valibot";
import { expectTypeOf, test } from "vitest";
import { z as z3 } from "zod/v3";
import { db, Owner, owners, Shirt, shirts } from "../../test/shirts";
import {
  type Chainable,
  type ModelBuilder,
  model,
  type Relation,
  type RowOf,
  type Scope,
  scopesFor,
  type ToOne,
} from ".";

test("an unknown scope, column or association is an error", () => {
  // @ts-expect-error
  Shirt.red().green();
  // @ts-expect-error
  Shirt.where({ color: "red", size: 1 });
  // @ts-expect-error
  Shirt.order("size");
  // @ts-expect-error
  Shirt.includes("maker");
  // @ts-expect-error
  Shirt.red().or(Owner.active());
});

test("a wrong argument is an error", () => {
  // @ts-expect-error
  Shirt.cheaperThan("20");
  // @ts-expect-error
  Shirt.cheaperThan();
  // @ts-expect-error
  Shirt.red(1);
  // @ts-expect-error
  Shirt.where({ color: "green" });
  // @ts-expect-error
  Shirt.sum("name");
});

test("select narrows the row, through later scopes", async () => {
  const chain = Shirt.select("name", { size: sql<number>`1` }).red().select("price");
  expectTypeOf<RowOf<typeof chain>>().toEqualTypeOf<{
    name: string;
    size: number;
    price: number;
  }>();
  // @ts-expect-error
  (await chain.find(1)).color;
  expectTypeOf((await chain.unscope("select").find(1)).color).toBeString();
});

test("results have their columns' types", async () => {
  expectTypeOf(await Shirt.red().pluck("name")).toEqualTypeOf<string[]>();
  expectTypeOf(await Shirt.pluck("id", "washedAt")).toEqualTypeOf<[number, Date | null][]>();
  expectTypeOf(await Shirt.maximum("washedAt")).toEqualTypeOf<Date | null>();
  expectTypeOf(await Shirt.red().names()).toEqualTypeOf<string[]>();
  for await (const shirt of Shirt.red()) expectTypeOf(shirt.price).toBeNumber();
});

test("an association has its target's scopes, and includes turns it into data", async () => {
  expectTypeOf(await (await Owner.find(1)).shirts().red().count()).toBeNumber();
  const shirt = await Shirt.includes("owner", "instructions").red().find(1);
  expectTypeOf(shirt.owner?.name).toEqualTypeOf<string | undefined>();
  expectTypeOf(shirt.instructions[0]?.isWarning).toEqualTypeOf<boolean | undefined>();
});

test("create asks only for the required columns that remain", () => {
  expectTypeOf(Shirt.red().create({ name: "A" })).resolves.toHaveProperty("id");
  Shirt.red().where({ name: "A" }).create();
  // @ts-expect-error: no color
  Shirt.cheap().create({ name: "A" });
  // @ts-expect-error: no name
  Shirt.red().create({});
  // @ts-expect-error: a list sets nothing
  Shirt.where({ color: ["red"] }).create({ name: "A" });
  const either = Shirt.red().or(Shirt.blue());
  // @ts-expect-error: nor do alternatives
  either.create({ name: "A" });
  // @ts-expect-error: the color was removed
  Shirt.red().unscope({ where: "color" }).create({ name: "A" });
});

test("a default scope gives its columns until it is lifted", () => {
  const Red = model(db, shirts)
    .defaultScope((shirts) => shirts.where({ color: "red" }))
    .define();
  expectTypeOf(Red.build({ name: "A" }).color).toBeString();
  // @ts-expect-error
  Red.unscoped().build({ name: "A" });
});

test("a scope with branches gives only what every branch sets", () => {
  const Maybe = model(db, shirts)
    .scope("redIf", (shirts, wanted: boolean) => (wanted ? shirts.where({ color: "red" }) : null))
    .define();
  // @ts-expect-error
  Maybe.redIf(false).build({ name: "A" });
});

test("an extension exists only after its scope", async () => {
  const Shop = model(db, shirts)
    .scope("priced", (shirts) => shirts.extending({ total: (shirts) => shirts.sum("price") }))
    .scope("few", (shirts) => shirts.limit(3))
    .define();
  expectTypeOf(await Shop.priced().few().order("id").total()).toBeNumber();
  expectTypeOf(Shop.few()).not.toHaveProperty("total");
});

test("a family's names and values are typed", () => {
  expectTypeOf(Shirt).toHaveProperty("offWhite");
  model(db, shirts).scopes({ low: 10, high: 50 }, (_, price) => {
    expectTypeOf(price).toEqualTypeOf<10 | 50>();
  });
});

test("a chain fits the variable that it began in, and scopesFor keeps the type", () => {
  let found = Shirt.all();
  found = found.red().cheap().owned();
  expectTypeOf(scopesFor(found, "")).toEqualTypeOf<typeof found>();
});

test("any driver, schema or transaction is a database", () => {
  const other = drizzle("", { schema: { shirts } });
  expectTypeOf(other.transaction((tx) => Shirt.using(tx).count())).resolves.toBeNumber();
  expectTypeOf(model(other, shirts).define().count()).resolves.toBeNumber();
});

test("group turns calculations into Maps, with keys of the columns' types", async () => {
  type Color = "red" | "blue" | "off_white";
  expectTypeOf(await Shirt.group("color").cheap().count()).toEqualTypeOf<Map<Color, number>>();
  expectTypeOf(await Shirt.group("ownerId", owners.name).sum("price")).toEqualTypeOf<
    Map<[number | null, string], number>
  >();
  expectTypeOf(await Shirt.group(sql<boolean>`price > 9`).maximum("washedAt")).toEqualTypeOf<
    Map<boolean, Date | null>
  >();
  const twice = Shirt.group("name").group("color");
  expectTypeOf(await twice.count()).toEqualTypeOf<Map<unknown[], number>>();
  expectTypeOf(await twice.unscope("group").count()).toBeNumber();
  const Counted = model(db, shirts)
    .scope("byColor", (shirts) => shirts.group("color"))
    .define();
  expectTypeOf(await Counted.byColor().count()).toEqualTypeOf<Map<Color, number>>();
});

test("a function of any relation can count it, and filter it", () => {
  const total = <Shirts extends typeof Shirt>(all: Shirts): Promise<number> => all.red().count();
  const first = (all: Relation<typeof shirts>) => scopesFor(all, "").page({ size: 1, isFew: true });
  expectTypeOf(total(Shirt.cheap())).resolves.toBeNumber();
  expectTypeOf(first(Shirt)).resolves.toHaveProperty("rows").items.toHaveProperty("price");
});

test("a default scope's select, includes and extensions are typed until it is lifted", async () => {
  const Tagged = model(db, shirts)
    .belongsTo("owner", owners, shirts.ownerId)
    .defaultScope("brief", (all) => all.select("name").extending({ total: (all) => all.count() }))
    .defaultScope("owned", (all) => all.includes("owner").where({ color: "red" }))
    .scope("whole", (all) => all.unscoped("brief"))
    .define();
  expectTypeOf(await Tagged.limit(1).find(1)).toEqualTypeOf<{
    name: string;
    owner: typeof owners.$inferSelect | null;
  }>();
  expectTypeOf(await Tagged.unscoped("owned").find(1)).toEqualTypeOf<{ name: string }>();
  expectTypeOf(await Tagged.unscope("includes").find(1)).toEqualTypeOf<{ name: string }>();
  expectTypeOf((await Tagged.whole().find(1)).price).toBeNumber();
  expectTypeOf((await Tagged.unscoped().find(1)).owner).toBeFunction();
  expectTypeOf(await Tagged.merge(Tagged.unscoped()).unscoped("owned").total()).toBeNumber();
  Tagged.whole().build({ name: "A" });
  // @ts-expect-error: the extension went with its default scope.
  Tagged.whole().total();
  // @ts-expect-error: there is no such default scope.
  Tagged.unscoped("deleted");
});

test("a model's own name wins over a built-in's", async () => {
  const Own = model(db, shirts)
    .method("lock", (all) => all.updateAll({ price: 0 }))
    .scope("group", (all, name: string) => all.where({ name }))
    .define()
    .extending({ distinct: (all) => all.pluck("name") });
  expectTypeOf(Own.limit(1).lock()).toEqualTypeOf<Promise<number>>();
  expectTypeOf(await Own.group("name").count()).toBeNumber();
  expectTypeOf(await Own.group("Polo").distinct()).toEqualTypeOf<string[]>();
});

test("two models can name each other, if one function says what it returns", async () => {
  type Shirts = Relation<
    typeof shirts,
    { red: Scope<[]> },
    { owner: ToOne<Relation<typeof owners>> }
  >;
  const Wearer = model(db, owners)
    .hasMany("shirts", (): Shirts => Worn, shirts.ownerId)
    .hasOne("dearest", (): Relation<typeof shirts> => Worn.order("price"), shirts.ownerId)
    .define();
  const Worn = model(db, shirts)
    .belongsTo("owner", () => Wearer, shirts.ownerId)
    .scope("red", (all) => all.where({ color: "red" }))
    .define();
  const owner = await (await Worn.find(1)).owner();
  expectTypeOf(await owner?.shirts().red().pluck("price")).toEqualTypeOf<number[] | undefined>();
  expectTypeOf((await owner?.shirts().includes("owner").find(1))?.owner?.active).toEqualTypeOf<
    boolean | undefined
  >();
  expectTypeOf((await Wearer.includes("dearest").find(1)).dearest?.name).toEqualTypeOf<
    string | undefined
  >();
});

test("a view's rows have its columns, computed ones too", async () => {
  const totals = pgView("totals").as((query) =>
    query.select({ ownerId: shirts.ownerId, shirts: count().as("shirts") }).from(shirts),
  );
  const Total = model(db, totals).define();
  expectTypeOf(await Total.where({ shirts: 2 })).toEqualTypeOf<
    { ownerId: number | null; shirts: number }[]
  >();
  expectTypeOf(await Total.sum("shirts")).toBeNumber();
});

test("toDrizzle gives a query that can be built on", async () => {
  const query = Shirt.select("name").toDrizzle();
  expectTypeOf(await query.groupBy(shirts.name).limit(1)).toEqualTypeOf<{ name: string }[]>();
  const joined = await query.leftJoin(owners, eq(owners.id, shirts.ownerId));
  expectTypeOf(joined).toEqualTypeOf<{ name: string }[]>();
  const subquery = Shirt.toDrizzle().as("found");
  expectTypeOf(await db.select({ price: subquery.price }).from(subquery)).toEqualTypeOf<
    { price: number }[]
  >();
});

test("a function can add declarations to any builder of its table", async () => {
  const withColors = <Members, Associations>(
    builder: ModelBuilder<typeof shirts, Members, Associations>,
  ) =>
    builder
      .scope("red", (all) => all.where({ color: "red" }))
      .scope("blue", (all) => all.where({ color: "blue" }))
      .scope("plain", (all) => all.limit(9))
      .scope("bright", (all) => all.red().or(all.blue()));
  const Bright = withColors(model(db, shirts).scope("few", (all) => all.limit(3))).define();
  expectTypeOf(await Bright.few().bright().pluck("name")).toEqualTypeOf<string[]>();
});

test("relations fit the variables, helpers and utility types that programs have for them", () => {
  let [all, lifted, unsorted] = [Shirt.all(), Shirt.unscoped(), Shirt.unscope("order")];
  [all, lifted, unsorted] = [all.unscoped(), lifted.unscope("order"), unsorted.unscope("limit")];
  const whole = (some: Relation<typeof shirts>): Relation<typeof shirts> => some.unscoped();
  const bare = (some: Chainable<typeof shirts, unknown, unknown>) => scopesFor(some, "");
  expectTypeOf(bare(whole(all)).count()).resolves.toBeNumber();
  expectTypeOf<Parameters<typeof Shirt.page>[0]>().toHaveProperty("hint");
  expectTypeOf<ReturnType<typeof model<typeof shirts>>>().toHaveProperty("define");
});

test("a generic relation is a Chainable, and its joins have `on` and `key`", () => {
  function narrowed<Table extends PgTable, Members, Associations>(
    relation: Relation<Table, Members, Associations>,
  ): Chainable<Table, Members, Associations> {
    return relation;
  }
  expectTypeOf(narrowed(Shirt).options.joins[0]).toExtend<{ on: SQL; key: string } | undefined>();
});

test("nested includes and counts are on the row", async () => {
  const owner = await Owner.includes({ shirts: ["owner", "instructions"] })
    .withCount("shirts")
    .order({ shirtsCount: "desc", name: "asc" })
    .find(1);
  expectTypeOf(owner.shirtsCount).toBeNumber();
  expectTypeOf(owner.shirts[0]?.instructions[0]?.text).toEqualTypeOf<string | undefined>();
  expectTypeOf(owner.shirts[0]?.owner).toEqualTypeOf<
    typeof owners.$inferSelect | null | undefined
  >();
  // @ts-expect-error
  Owner.includes({ shirts: "maker" });
  // @ts-expect-error
  Owner.order("hatsCount");
});

test("a write gives a number, or with returning, its rows", async () => {
  const returning = { returning: true } as const;
  expectTypeOf(await Shirt.red().insertAll([{ name: "Rugby" }])).toBeNumber();
  expectTypeOf(await Shirt.upsertAll([], { uniqueBy: ["id"] })).toBeNumber();
  expectTypeOf(await Shirt.upsertAll([], { uniqueBy: "id", returning: true })).toEqualTypeOf<
    RowOf<typeof Shirt>[]
  >();
  expectTypeOf(await Shirt.updateAll({ price: 1 }, returning)).toEqualTypeOf<
    RowOf<typeof Shirt>[]
  >();
  expectTypeOf(await Shirt.deleteAll(returning)).toEqualTypeOf<RowOf<typeof Shirt>[]>();
  // @ts-expect-error: no color is given.
  Shirt.insertAll([{ name: "Rugby" }]);
});

test("an enforced scope gives its values until it is named", () => {
  const Red = model(db, shirts, { strict: true })
    .defaultScope("red", (shirts) => shirts.where({ color: "red" }), { enforced: true })
    .define();
  Red.unscoped().build({ name: "Rugby" });
  // @ts-expect-error
  Red.unscoped("red").build({ name: "Rugby" });
});

test("any Standard Schema types a filter's argument", () => {
  const Priced = model(db, shirts)
    .filter(
      "a",
      { argument: z3.coerce.number() },
      (_, price) => void expectTypeOf(price).toBeNumber(),
    )
    .filter(
      "b",
      { argument: v.pipe(v.string(), v.transform(Number)) },
      (_, price) => void expectTypeOf(price).toBeNumber(),
    )
    .define();
  // @ts-expect-error
  Priced.b("1");
});
