import { beforeEach, describe, expect, test } from "vitest";
import {
  alias,
  db,
  foreignKey,
  givenTable,
  integer,
  primaryKey,
  serial,
  table,
  text,
  unique,
  view,
} from "../../../test/engine";
import { facetsFor, model, ScopeError } from "..";

// In each schema, a key's values are another row's id. So a guess finds rows, but the wrong ones.

/** What each way of following the association says of each owner's targets, by their titles. */
async function readings(Owner, name, targets) {
  const Faceted = Owner.facet("title", { association: name, values: targets.title }).define();
  const owners = await Faceted.order("name");
  const titles = (found) =>
    [found ?? []]
      .flat()
      .map(({ title }) => title)
      .sort();
  const direct = await Promise.all(owners.map(async (owner) => titles(await owner[name]())));
  const sizes = direct.map(({ length }) => length);
  const named = (has) => owners.filter((_, index) => has(sizes[index])).map((each) => each.name);

  expect((await Faceted.order("name").includes(name)).map((each) => titles(each[name]))).toEqual(
    direct,
  );
  expect((await Faceted.order("name").withCount(name)).map((each) => each[`${name}Count`])).toEqual(
    sizes,
  );
  expect(await Faceted.whereHas(name).order("name").pluck("name")).toEqual(
    named((size) => size > 0),
  );
  expect(await Faceted.whereMissing(name).order("name").pluck("name")).toEqual(
    named((size) => size === 0),
  );
  const joined = await Faceted.leftJoins(name).select("name", { title: targets.title });
  expect(
    owners.map((owner) => titles(joined.filter((each) => each.name === owner.name && each.title))),
  ).toEqual(direct);
  const { title: offered } = await facetsFor(Faceted);
  expect(offered.flatMap(({ value, count }) => Array(count).fill(value)).sort()).toEqual(
    direct.flat().sort(),
  );
  return direct;
}

describe("a foreign key to a column that is not the primary key", () => {
  const writers = table("writers", {
    id: integer("id").primaryKey(),
    code: integer("code").unique(),
    name: text("name"),
    title: text("title"),
  });
  const books = table("books", {
    id: serial("id").primaryKey(),
    isbn: integer("isbn").unique(),
    writerCode: integer("writer_code").references(() => writers.code),
    name: text("name"),
    title: text("title"),
  });
  const reviews = table("reviews", {
    writerCode: integer("writer_code").references(() => writers.code),
    isbn: integer("isbn").references(() => books.isbn),
  });
  const reviewed = { from: reviews.writerCode, to: reviews.isbn };
  const Writer = model(db, writers)
    .hasMany("books", books, books.writerCode)
    .hasMany("reviewed", books, reviewed);

  beforeEach(async () => {
    await givenTable(writers, [
      { id: 1, code: 2, name: "Ann", title: "Dr" },
      { id: 2, code: 1, name: "Bob", title: "Mr" },
      { id: 3, code: null, name: "Cy", title: "Ms" },
    ]);
    await givenTable(books, [
      { isbn: 2, writerCode: 2, name: "a", title: "Ann's" },
      { isbn: 1, writerCode: 1, name: "b", title: "Bob's" },
      { isbn: 3, writerCode: null, name: "c", title: "Nobody's" },
    ]);
    await givenTable(reviews, [{ writerCode: 2, isbn: 1 }]);
  });

  test("is followed by every kind of association", async () => {
    expect(await readings(Writer, "books", books)).toEqual([["Ann's"], ["Bob's"], []]);
    expect(await readings(Writer, "reviewed", books)).toEqual([["Bob's"], [], []]);
    const One = model(db, writers).hasOne("book", () => books, books.writerCode);
    expect(await readings(One, "book", books)).toEqual([["Ann's"], ["Bob's"], []]);
    const Book = model(db, books).belongsTo("writer", writers, books.writerCode);
    expect(await readings(Book, "writer", writers)).toEqual([["Dr"], ["Mr"], []]);
  });

  test("and by writes", async () => {
    const [ann, , cy] = await Writer.define().order("id");
    expect(await ann.reviewed().create({ isbn: 9, title: "New" })).toMatchObject({ id: 4 });
    expect(await ann.reviewed().where({ isbn: 1 }).deleteAll()).toBe(1);
    expect(await db.select().from(reviews)).toEqual([{ writerCode: 2, isbn: 9 }]);
    expect(await ann.books().create({ title: "Second" })).toMatchObject({ writerCode: 2 });
    expect([await ann.books().deleteAll(), await cy.books().deleteAll()]).toEqual([2, 0]);
    expect(await model(db, books).define().order("id").pluck("title")).toEqual([
      "Bob's",
      "Nobody's",
      "New",
    ]);
    await expect(cy.books().create({ title: "Orphan" })).rejects.toThrow("owner has no value");
  });

  test("also leads to an alias of its table", async () => {
    const Book = model(db, books)
      .belongsTo("writer", alias(writers, "w"), books.writerCode)
      .define();
    expect((await Book.includes("writer").find(1)).writer.name).toBe("Ann");
  });

  test("and to a view of it, if that says where its columns are from", () => {
    const derived = view("derived").as((query) => query.select().from(writers));
    const { joins } = model(db, books)
      .belongsTo("writer", derived, books.writerCode)
      .define()
      .joins("writer").options;
    expect(joins[0].targetColumn.name).toBe("code");
    const opaque = view("opaque", { id: integer("id"), code: integer("code") }).existing();
    expect(() => model(db, books).belongsTo("writer", opaque, books.writerCode)).toThrow(
      "refers to writers.code",
    );
  });
});

describe("a key of several columns", () => {
  const orders = table(
    "orders",
    {
      shop: integer("shop").notNull(),
      number: integer("number").notNull(),
      name: text("name"),
      title: text("title"),
    },
    (order) => [primaryKey({ columns: [order.shop, order.number] })],
  );
  const toOrder = (row) =>
    foreignKey({
      columns: [row.orderNumber, row.shop],
      foreignColumns: [orders.number, orders.shop],
    });
  const lines = table(
    "order_lines",
    {
      id: serial("id").primaryKey(),
      shop: integer("shop"),
      orderNumber: integer("order_number"),
      code: integer("code"),
      name: text("name"),
      title: text("title"),
    },
    (line) => [toOrder(line), unique().on(line.shop, line.code)],
  );
  const returns = table(
    "returns",
    { shop: integer("shop"), orderNumber: integer("order_number"), code: integer("code") },
    (row) => [
      toOrder(row),
      foreignKey({ columns: [row.shop, row.code], foreignColumns: [lines.shop, lines.code] }),
    ],
  );
  const Order = model(db, orders)
    .hasMany("lines", lines, lines.orderNumber)
    .hasMany("returned", lines, { from: returns.orderNumber, to: returns.code });

  beforeEach(async () => {
    await givenTable(
      orders,
      [
        [1, 1],
        [1, 2],
        [2, 1],
        [2, 2],
      ].map(([shop, number]) => ({
        shop,
        number,
        name: `${shop}/${number}`,
        title: `#${shop}${number}`,
      })),
    );
    await givenTable(
      lines,
      [
        [1, 1, 1],
        [1, 1, 2],
        [2, 1, 1],
        [1, 2, 3],
      ].map(([shop, orderNumber, code], index) => ({
        shop,
        orderNumber,
        code,
        name: "abcd"[index],
        title: "ABCD"[index],
      })),
    );
    await givenTable(returns, [
      { shop: 1, orderNumber: 2, code: 1 },
      { shop: 2, orderNumber: 2, code: 1 },
    ]);
  });

  test.each([
    ["one of its columns", lines.orderNumber],
    ["all of them", [lines.shop, lines.orderNumber]],
    [
      "both of its sides",
      { fields: [lines.shop, lines.orderNumber], references: [orders.shop, orders.number] },
    ],
  ])("can be named by %s", async (_, key) => {
    const Owner = model(db, orders).hasMany("lines", lines, key);
    expect(await readings(Owner, "lines", lines)).toEqual([["A", "B"], ["D"], ["C"], []]);
    const Line = model(db, lines).belongsTo("order", orders, key);
    expect(await readings(Line, "order", orders)).toEqual([["#11"], ["#11"], ["#21"], ["#12"]]);
  });

  test("works through a join table, and with a limit for each owner", async () => {
    expect(await readings(Order, "returned", lines)).toEqual([[], ["A"], [], ["C"]]);
    const newest = model(db, lines).define().order({ id: "desc" });
    const found = await Order.hasOne("last", newest, lines.orderNumber)
      .define()
      .includes("last")
      .order("name");
    expect(found.map(({ last }) => last?.title)).toEqual(["B", "D", "C", undefined]);
  });

  test("is written whole", async () => {
    const [first, , , last] = await Order.define().order("name");
    expect(await first.lines().create({ code: 7 })).toMatchObject({ shop: 1, orderNumber: 1 });
    expect(await last.returned().create({ code: 7 })).toMatchObject({ shop: 2 });
    expect(await last.returned().deleteAll()).toBe(2);
    expect(await db.select().from(returns)).toEqual([{ shop: 1, orderNumber: 2, code: 1 }]);
    expect(await first.lines().deleteAll()).toBe(3);
  });
});

describe("a join table's own model", () => {
  const clubs = table("clubs", { id: serial("id").primaryKey(), name: text("name") });
  const people = table("people", { id: serial("id").primaryKey(), title: text("title") });
  const seats = table("seats", {
    id: serial("id").primaryKey(),
    clubId: integer("club_id"),
    personId: integer("person_id"),
    role: text("role"),
    leftIn: integer("left_in"),
  });
  const Seat = model(db, seats)
    .defaultScope("kept", (all) => all.where({ leftIn: null }))
    .fill("role", () => "member")
    .define();
  const keys = { from: seats.clubId, to: seats.personId };
  const Club = model(db, clubs)
    .hasMany("members", people, { ...keys, through: Seat })
    .hasMany("chairs", people, { ...keys, through: () => Seat.where({ role: "chair" }) });

  beforeEach(async () => {
    await givenTable(clubs, [{ name: "Chess" }, { name: "Darts" }]);
    await givenTable(people, [{ title: "Ann" }, { title: "Bob" }, { title: "Cy" }]);
    await givenTable(seats, [
      { clubId: 1, personId: 1, role: "chair", leftIn: 2020 },
      { clubId: 1, personId: 1, role: "member" },
      { clubId: 1, personId: 2, role: "chair" },
      { clubId: 2, personId: 3, role: "member", leftIn: 2021 },
    ]);
  });

  test("says which links count", async () => {
    expect(await readings(Club, "members", people)).toEqual([["Ann", "Bob"], []]);
    expect(await readings(Club, "chairs", people)).toEqual([["Bob"], []]);
    expect(await Club.define().joins("members").joins("chairs").count()).toBe(2);
  });

  test("gives new links their values, and keeps the other links from deleteAll", async () => {
    const chess = await Club.define().find(1);
    await chess.chairs().create({ title: "Di" });
    expect(await chess.members().insertAll([{ title: "Ed" }, { title: "Flo" }])).toBe(2);
    expect(await Seat.order("id").offset(2).pluck("personId", "role")).toEqual([
      [4, "chair"],
      [5, "member"],
      [6, "member"],
    ]);
    expect(await chess.members().unscope("where").where({ title: "Cy" }).count()).toBe(0);
    expect(await chess.members().deleteAll()).toBe(5);
    expect(await Seat.unscoped().order("id").pluck("leftIn")).toEqual([2020, 2021]);
  });
});

describe("where the schema leaves a doubt", () => {
  const users = table("users", { id: integer("id").primaryKey(), code: integer("code") });
  const profiles = table("profiles", {
    id: integer("id").primaryKey(),
    userId: integer("user_id").references(() => users.id),
  });
  const settings = table("settings", {
    id: integer("id")
      .primaryKey()
      .references(() => users.id),
  });
  const pairs = table("pairs", { a: integer("a"), b: integer("b") }, (pair) => [
    primaryKey({ columns: [pair.a, pair.b] }),
  ]);
  const notes = table(
    "notes",
    {
      userId: integer("user_id").references(() => users.id),
      a: integer("a"),
      b: integer("b"),
      c: integer("c"),
    },
    (note) =>
      [note.b, note.c].map((other) =>
        foreignKey({ columns: [note.a, other], foreignColumns: [pairs.a, pairs.b] }),
      ),
  );

  test.each([
    [
      "refers to users.id, not to profiles",
      () => model(db, profiles).hasMany("notes", () => notes, notes.userId),
    ],
    [
      "refers to users.id, not to profiles",
      () => model(db, notes).belongsTo("profile", profiles, notes.userId),
    ],
    ["several foreign keys to pairs", () => model(db, notes).belongsTo("pair", pairs, notes.a)],
    ["no foreign key to pairs", () => model(db, users).belongsTo("pair", pairs, users.code)],
    [
      "no foreign key to users",
      () => model(db, notes).belongsTo("user", users, [notes.b, notes.c]),
    ],
    [
      "as many references",
      () =>
        model(db, notes).belongsTo("pair", pairs, {
          fields: [notes.a],
          references: [pairs.a, pairs.b],
        }),
    ],
    [
      "must be a column of profiles",
      () =>
        model(db, users).hasMany("x", pairs, {
          from: notes.userId,
          to: notes.b,
          through: model(db, profiles).define(),
        }),
    ],
  ])("the declaration throws: %s", (message, declare) => {
    expect(declare).toThrow(ScopeError);
    expect(declare).toThrow(message);
  });

  test("but two keys that refer to one column can be compared", () => {
    const Note = model(db, notes).belongsTo("settings", settings, notes.userId).define();
    expect(Note.joins("settings").options.joins[0].targetColumn).toBe(settings.id);
  });
});
