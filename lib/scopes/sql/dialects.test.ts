import { sql } from "drizzle-orm";
import * as my from "drizzle-orm/mysql-core";
import * as pg from "drizzle-orm/pg-core";
import * as lite from "drizzle-orm/sqlite-core";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import {
  alias,
  bigint,
  byDialect,
  date,
  db,
  dialect,
  driver,
  givenTable,
  integer,
  real,
  serial,
  table,
  text,
} from "../../../test/engine";
import { listFor, model, range, ScopeError } from "..";

// What a database does in its own way, and the engine must not let show.

const named = (rows, query) => listFor(rows, new URLSearchParams(query), { style: "named" });

/** The ids in the chain's order, read one page at a time. */
async function walked(chain) {
  const ids = [];
  for await (const [row] of chain.inBatches(1)) ids.push(row.id);
  return ids;
}

/** Checks that choosing each of a facet's values gives its count, and returns the values. */
async function offeredBy(Model) {
  const { options } = (await named(Model, "")).controls[0];
  const totals = await Promise.all(options.map(({ link }) => named(Model, link)));
  expect(totals.map(({ total }) => total.value)).toEqual(options.map(({ count }) => count.value));
  return options.map(({ value, count }) => `${value} ${count.value}`);
}

describe("text", () => {
  const words = table("words", { id: serial("id").primaryKey(), word: text("word") });
  const Word = model(db, words).textFilter("q", words.word).define();
  const RUSSIAN = "съешь же ещё этих мягких французских булок, да выпей чаю";
  const WORDS = [
    "Éclair",
    "eclair",
    "ÉCLAIR",
    "50%",
    "a_b",
    "a!b",
    "a\\b",
    "[x*?]",
    "😀",
    RUSSIAN.toUpperCase(),
    `${RUSSIAN.slice(0, -1)}я`,
    `${"Long ".repeat(20)}END`,
  ];

  test.each([
    ["écl", [1, 3]],
    ["ECL", [2]],
    ["%", [4]],
    ["_", [5]],
    ["!", [6]],
    ["\\", [7]],
    ["*?]", [8]],
    ["é*", []],
    ["😀", [9]],
    ["😁", []],
    [RUSSIAN, [10]],
    [`${"long ".repeat(19)}end`, [12]],
  ])(
    "a text filter finds %s literally, whatever its case, and with its accents",
    async (sought, ids) => {
      await givenTable(
        words,
        WORDS.map((word) => ({ word })),
      );
      expect(await Word.q(sought).order("id").pluck("id")).toEqual(ids);
    },
  );

  test("a facet and a cursor follow the column's collation", async () => {
    await givenTable(
      words,
      ["bug", "Bug", "búg", "bug", null, "it's", "it's"].map((word) => ({ word })),
    );
    const offered = await offeredBy(
      model(db, words).facet("word", { values: words.word }).define(),
    );
    expect(offered).toHaveLength(byDialect(4, { mysql: 2 }));
    for (const word of ["asc", "desc"]) {
      expect(await walked(Word.order({ word }))).toEqual(
        await Word.order({ word, id: word }).pluck("id"),
      );
    }
  });

  test("a cursor passes texts that differ only far from their start", async () => {
    const notes = table("words", {
      id: serial("id").primaryKey(),
      word: text("word", { length: 600 }),
    });
    await givenTable(
      notes,
      [..."53412"].map((end) => ({ word: "a".repeat(300) + end })),
    );
    expect((await walked(model(db, notes).define().order("word"))).sort()).toEqual([1, 2, 3, 4, 5]);
  });

  test("a word does not choose a condition's false rows, and distinct columns may share a name", async () => {
    await givenTable(words, [{ word: "a" }, { word: "a" }]);
    const Late = model(db, words)
      .belongsTo("self", words, words.id)
      .facet("late", { argument: z.string(), values: sql`${words.id} > 1` })
      .define();
    expect((await named(Late, "late=nope")).total.value).toBe(dialect === "postgres" ? 2 : 0);
    expect(
      await Late.joins("self")
        .select("word", { same: alias(words, "self").word })
        .distinct()
        .count(),
    ).toBe(1);
  });

  test("a number is no word, and includes finds what the association does", async () => {
    await givenTable(
      words,
      ["abc", "ABC", "0"].map((word) => ({ word })),
    );
    expect(
      await Word.where({ word: 0 })
        .or(Word.where({ word: [1] }))
        .pluck("id"),
    ).toEqual([3]);
    const Twin = model(db, words)
      .hasMany("twins", Word.order("id"), { fields: [words.word], references: [words.word] })
      .define();
    const direct = await Promise.all((await Twin.order("id")).map((each) => each.twins()));
    expect((await Twin.order("id").includes("twins")).map(({ twins }) => twins)).toEqual(direct);
    expect((await Twin.includes("twins").find(2)).twins).toEqual(direct[1]);
  });
});

describe("times", () => {
  const asDate = (time) => new Date(time);
  const MODES = {
    postgres: [
      [() => pg.timestamp("at", { withTimezone: true }), asDate],
      [() => pg.timestamp("at", { mode: "string" }), String],
      [() => pg.date("at", { mode: "date" }), asDate],
    ],
    sqlite: [
      [() => lite.integer("at", { mode: "timestamp" }), asDate],
      [() => lite.integer("at", { mode: "timestamp_ms" }), asDate],
      [() => lite.text("at"), String],
      [() => lite.text("at"), (time) => time.slice(0, 19).replace("T", " ")],
    ],
    mysql: [
      [() => my.timestamp("at"), asDate],
      [() => my.datetime("at", { fsp: 3 }), asDate],
      [() => my.datetime("at", { mode: "string" }), (time) => time.slice(0, 19)],
      [() => my.date("at"), (time) => time.slice(0, 10)],
      [() => my.date("at", { mode: "string" }), (time) => time.slice(0, 10)],
    ],
  };

  test.each(MODES[dialect])(
    "can be ranged, offered and paged in each way of storing them: %#",
    async (column, stored) => {
      vi.stubEnv("TZ", "America/Denver");
      const events = table("events", { id: serial("id").primaryKey(), at: column() });
      const times = [
        "2024-05-02T00:00:00Z",
        "2024-05-01T23:59:59Z",
        "2024-04-30T00:00:00Z",
        "2024-05-02T00:00:00Z",
      ];
      await givenTable(
        events,
        times.map((time) => ({ at: stored(time) })),
      );
      const Event = model(db, events)
        .facet("time", { values: events.at })
        .rangeFilter("day", events.at)
        .define();
      expect(await Event.dayFrom("2024-05-01").dayTo("2024-05-01").pluck("id")).toEqual([2]);
      expect(await Event.dayFrom("2024-05-02").count()).toBe(2);
      const justAfter = stored("2024-05-02T00:00:00.500Z");
      if (justAfter instanceof Date && events.at.getSQLType() !== "date")
        expect(await Event.where({ at: range({ gte: justAfter }) }).count()).toBe(0);
      else if (events.at.dataType.startsWith("string"))
        expect(await Event.where({ at: "nope" }).count()).toBe(0);
      expect(await offeredBy(Event)).toHaveLength(3);
      expect(await walked(Event.order({ at: "desc" }))).toEqual([4, 1, 2, 3]);
      expect(await Event.where({ at: await Event.maximum("at") }).count()).toBe(2);
      vi.unstubAllEnvs();
    },
  );
});

test("a day that is stored as such is in no time zone, and matches no longer text", async () => {
  const days = table("events", { id: serial("id").primaryKey(), on: date("day") });
  await givenTable(days, [{ on: "2024-05-01" }, { on: "2024-05-02" }]);
  const Day = model(db, days)
    .rangeFilter("day", days.on, { timeZone: "America/New_York" })
    .define();
  expect(await Day.dayFrom("2024-05-01").dayTo("2024-05-01").pluck("id")).toEqual([1]);
  expect(
    await Day.where({ on: "2024-05-01x" })
      .deleteAll()
      .catch((error) => error.name),
  ).toBe(byDialect(0, { postgres: "ScopeError" }));
});

describe("numbers", () => {
  const amounts = table("amounts", {
    id: serial("id").primaryKey(),
    big: bigint("big", { mode: "bigint" }),
    ratio: real("ratio"),
    whole: integer("whole"),
  });
  const declared = model(db, amounts).rangeFilter("size", amounts.big);
  const Amount = declared.define();
  const [LOW, HIGH] = [9007199254740992n, 9007199254740993n];

  test("big integers stay exact, and in order", async () => {
    await givenTable(
      amounts,
      [HIGH, 10n, LOW, 9n, -5n, HIGH].map((big) => ({ big })),
    );
    expect(await walked(Amount.order("big"))).toEqual([5, 4, 2, 3, 1, 6]);
    expect((await named(Amount, { size_from: `${HIGH}` })).rows.map(({ big }) => big)).toEqual([
      HIGH,
      HIGH,
    ]);
    expect(await Amount.where({ big: range({ gt: 9n, lt: 10n ** 30n }) }).count()).toBe(4);
    expect(await Amount.where({ big: Array(200).fill(LOW) }).pluck("id")).toEqual([3]);
    expect(
      await offeredBy(model(db, amounts).facet("big", { values: amounts.big }).define()),
    ).toContain(`${HIGH} 2`);
  });

  test("fractions stay exact in a facet, a cursor, a long list and many rows", async () => {
    const ratios = Array.from({ length: 3000 }, (_, n) =>
      byDialect(Math.fround, { sqlite: Number })(Math.sin(n + 1) * 10 ** ((n % 21) - 10)),
    );
    await givenTable(amounts);
    await Amount.insertAll([0.1, 0.1, ...ratios].map((ratio) => ({ ratio })));
    if (dialect === "sqlite")
      expect(await Amount.order("id").offset(2).pluck("ratio")).toEqual(ratios);
    expect(await Amount.where({ ratio: ratios }).count()).toBe(3000);
    expect(
      (await offeredBy(model(db, amounts).facet("ratio", { values: amounts.ratio }).define()))[0],
    ).toBe("0.1 2");
    const some = Amount.where({ id: range({ lt: 200 }) });
    expect(await walked(some.order("ratio"))).toEqual(await some.order("ratio", "id").pluck("id"));
  });

  test("the mean of integers is not rounded", async () => {
    await givenTable(
      amounts,
      [1, 1, 2].map((whole) => ({ whole })),
    );
    expect(await Amount.average("whole")).toBeCloseTo(4 / 3, 12);
  });
});

describe("what cannot be done is refused", () => {
  const notes = table("notes", { id: serial("id").primaryKey(), shop: integer("shop") });
  const Note = model(db, notes).define();

  test("a table of another database", async () => {
    const other =
      dialect === "sqlite"
        ? pg.pgTable("notes", { id: pg.integer() })
        : lite.sqliteTable("notes", { id: lite.integer() });
    await expect(model(db, other).define().count()).rejects.toThrow(
      /notes is a table of \w+, but the database is/,
    );
  });

  test.skipIf(dialect === "postgres")("PostgreSQL's own parts", () => {
    expect(() => model(db, notes).counting({ cap: 10 })).toThrow("counting is only for PostgreSQL");
    expect(() => Note.lock(dialect === "sqlite" ? "update" : "key share")).toThrow(ScopeError);
  });

  test.skipIf(dialect === "postgres")("a facet on bytes", () => {
    const files = table("files", {
      bytes: byDialect(lite.blob("bytes", { mode: "buffer" }), { mysql: my.binary("bytes") }),
    });
    expect(() => model(db, files).facet("bytes", { values: files.bytes })).toThrow("are bytes");
  });

  test.runIf(driver === "better-sqlite3")("a relation in a synchronous transaction", async () => {
    await givenTable(notes, [{}]);
    const [deleting] = db.transaction((tx) => [Note.using(tx).deleteAll()]);
    await expect(deleting).rejects.toThrow("synchronous");
    expect(await Note.count()).toBe(1);
  });

  test.runIf(dialect === "mysql")("on MySQL, before anything is written", async () => {
    await givenTable(notes, [{}]);
    await expect(Note.deleteAll({ returning: true })).rejects.toThrow("cannot return the rows");
    await expect(Note.insertAll([{}], { returning: true })).rejects.toThrow(
      "cannot return the rows",
    );
    await expect(Note.updateAll({ id: notes.shop, shop: notes.id })).rejects.toThrow(
      "new value of id",
    );
    const random = table("notes", { id: text("id").primaryKey().default(sql`(uuid())`) });
    await expect(model(db, random).define().create()).rejects.toThrow("Give its primary key");
    expect(await Note.count()).toBe(1);
  });
});

test("create gives the row whose key the program made up, and a link gets that key", async () => {
  let made = 0;
  const hats = table("hats", {
    id: text("id")
      .primaryKey()
      .$defaultFn(() => `hat ${++made}`),
    size: integer("size").default(7),
  });
  const pairs = table("pairs", {
    id: serial("id").primaryKey(),
    from: text("one"),
    to: text("other"),
  });
  await givenTable(hats);
  await givenTable(pairs);
  const hat = await model(db, hats)
    .hasMany("matching", hats, { from: pairs.from, to: pairs.to })
    .define()
    .create();
  expect([hat, await hat.matching().create({ size: 8 })]).toEqual([
    { id: "hat 1", size: 7 },
    { id: "hat 2", size: 8 },
  ]);
  expect(await db.select().from(pairs)).toEqual([{ id: 1, from: "hat 1", to: "hat 2" }]);
});
