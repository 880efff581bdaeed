import { type SQL, sql } from "drizzle-orm";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { z } from "zod";
import { byDialect, dialect, query as rowsOf } from "../../../test/engine";
import { db, givenTasks, status, tasks } from "../../../test/tasks";
import { checkboxes, listFor, model } from "..";

const ZONE = "America/Sao_Paulo";
const WORDS = ["Roof", "roofs", "50%", "a_b", "a\\b", "天気", "Éclair", "eclair"];
const LABELS = ["bug", "feature", "a&b=c", "[x]", "None"];
// On the first of these days, the clocks in that zone skipped midnight.
const DAYS = ["2018-11-04", "2018-11-05", "2019-02-16", "2019-02-17"];

const maybe = (...values) => fc.constantFrom(null, ...values);
const time = fc
  .tuple(fc.constantFrom(...DAYS), fc.integer({ min: 0, max: 5 }))
  .map(([day, hours]) => new Date(Date.parse(day) + hours * 3_600_000));
const row = fc.record({
  title: fc.constantFrom(...WORDS),
  notes: maybe(...WORDS),
  status: fc.constantFrom("todo", "in_progress", "done"),
  label: maybe(...LABELS),
  ownerId: maybe(1, 2),
  hours: maybe(0, 1, 2, 3),
  weight: maybe(0.1, 2.5, 1e38),
  cost: maybe("1.50", "20.00"),
  views: maybe(1n, 9007199254740993n),
  isUrgent: maybe(true, false),
  sizes: fc.option(fc.subarray(["S", "M", "L"])),
  topics: fc.option(fc.subarray(["x", "y"])),
  startsOn: maybe(...DAYS),
  dueAt: fc.option(time),
});

const Task = model(db, tasks)
  .defaultScope((all) => all.order({ hours: "desc" }))
  .textFilter("q", [tasks.title, tasks.notes])
  .facet("status", { values: tasks.status, multiple: true })
  .facet("label", { values: tasks.label, multiple: true, limit: 2 })
  .facet("urgent", { values: tasks.isUrgent, replaces: true })
  .facet("size", { values: tasks.sizes })
  .facet("topic", { values: tasks.topics, multiple: true })
  .facet("views", { values: tasks.views, multiple: true })
  .filter("unassigned", {}, (all) => all.where({ ownerId: null }))
  .filter("light", { group: checkboxes("Kind") }, (all) => all.where(sql`weight < 1`))
  .filter("cheap", { group: checkboxes("Kind") }, (all) => all.where({ cost: "1.50" }))
  .rangeFilter("hours", tasks.hours)
  .rangeFilter("weight", tasks.weight)
  .rangeFilter("starts", tasks.startsOn)
  .rangeFilter("due", tasks.dueAt, { timeZone: ZONE })
  .sortFilter({
    title: tasks.title,
    due: tasks.dueAt,
    urgent: tasks.isUrgent,
    cost: tasks.cost,
    status: tasks.status,
    weight: tasks.weight,
  })
  .define();

beforeAll(() => givenTasks(...fc.sample(row, { seed: 1, numRuns: 300, unbiased: true })));

/** For each key of the named style: values to try, and the plain SQL that one stands for. */
const textOf = (value: SQL) => byDialect(value, { mysql: sql`cast(${value} as binary)` });
const holds = (column: string, text: string) => {
  const lower = sql.raw(`replace(lower(${column}), 'É', 'é')`);
  const sought = text.toLowerCase();
  return byDialect(sql`instr(${textOf(lower)}, ${sought}) > 0`, {
    postgres: sql`strpos(${lower}, ${sought}) > 0`,
  });
};
const hasElement = (column: string, value: string) =>
  sql`${sql.raw(column)} like ${`%"${value}"%`}`;
const number = (value: string) => sql.raw(value);
/** When each of the days begins in that zone, and when the next does. */
const LOCAL_DAYS = {
  "2018-11-04": ["2018-11-04T03:00Z", "2018-11-05T02:00Z"],
  "2018-11-05": ["2018-11-05T02:00Z", "2018-11-06T02:00Z"],
  "2019-02-16": ["2019-02-16T02:00Z", "2019-02-17T03:00Z"],
  "2019-02-17": ["2019-02-17T03:00Z", "2019-02-18T03:00Z"],
};
const edgeOf = (day: string, side: number) =>
  sql.param(new Date(LOCAL_DAYS[day][side]), tasks.dueAt);

const KEYS: Record<string, [string[], (value: string) => SQL]> = {
  q: [
    ["ROOF", "%", "_", "\\", "天", "zz", "éCL"],
    (text) => sql`${holds("title", text)} or ${holds("notes", text)}`,
  ],
  status: [status.enumValues, (value) => sql`status = ${value}`],
  label: [[...LABELS, "absent"], (value) => sql`label = ${value}`],
  urgent: [["true", "false"], (value) => sql.raw(`is_urgent = ${value}`)],
  size: [
    ["S", "M", "XL"],
    (value) => byDialect(hasElement("sizes", value), { postgres: sql`${value} = any(sizes)` }),
  ],
  topic: [
    ["x", "y"],
    (value) => byDialect(hasElement("topics", value), { postgres: sql`topics ? ${value}` }),
  ],
  views: [
    ["01", "9007199254740993"],
    (value) =>
      sql`${sql.raw(byDialect("views", { sqlite: "cast(views as integer)" }))} = ${number(value)}`,
  ],
  unassigned: [["1"], () => sql`owner_id is null`],
  kind: [["light", "cheap"], (name) => (name === "light" ? sql`weight < 1` : sql`cost = 1.5`)],
  hours_from: [["1", "0.5", "-99999999999"], (value) => sql`hours >= ${number(value)}`],
  hours_to: [["2", "2.5", "1e30"], (value) => sql`hours <= ${number(value)}`],
  // A float's 0.1 is a little more than that.
  weight_to: [["0.1", "1e39"], (value) => sql`weight <= ${number(value)} * 1.000001`],
  starts_from: [DAYS, (day) => sql`starts_on >= ${day}`],
  starts_to: [DAYS, (day) => sql`starts_on <= ${day}`],
  due_from: [DAYS, (day) => sql`due_at >= ${edgeOf(day, 0)}`],
  due_to: [DAYS, (day) => sql`due_at < ${edgeOf(day, 1)}`],
};
const JOINED_BY_OR = ["status", "label", "topic", "views", "kind"];
const SORTS = {
  title: "title",
  due: "due_at",
  urgent: "is_urgent",
  cost: "cost",
  status: "status",
  weight: "weight",
};

async function idsInSql(query: URLSearchParams): Promise<number[]> {
  const conditions = Object.entries(KEYS).flatMap(([key, [, test]]) => {
    const tests = query.getAll(key).map((value) => sql`(${test(value)})`);
    const joiner = JOINED_BY_OR.includes(key) ? sql` or ` : sql` and `;
    return tests.length > 0 ? sql` and (${sql.join(tests, joiner)})` : [];
  });
  const order = query
    .getAll("sort")
    .map((key) => `${SORTS[key.replace("-", "")]} ${key.startsWith("-") ? "desc" : "asc"}, `);
  const rows = await rowsOf(sql`select id from tasks where true ${sql.join(conditions)}
    order by ${sql.raw(order.join(""))} hours desc, id desc`);
  return rows.map(({ id }) => id as number);
}

const field = fc.oneof(
  ...Object.entries(KEYS).map(([key, [values]]) =>
    fc.tuple(fc.constant(key), fc.constantFrom(...values)),
  ),
  { weight: 3, arbitrary: fc.tuple(fc.constant("label"), fc.constantFrom(...LABELS)) },
  {
    weight: 5,
    arbitrary: fc.tuple(
      fc.constant("sort"),
      fc.constantFrom(...Object.keys(SORTS).flatMap((key) => [key, `-${key}`])),
    ),
  },
);
const address = fc.array(field, { maxLength: 4 }).map((fields) => new URLSearchParams(fields));

test("every count is what choosing it gives in plain SQL", async () => {
  let withRows = 0;
  const property = fc.asyncProperty(address, async (query) => {
    const list = await listFor(Task, query, { style: "named" });
    expect([list.problems, list.ignored]).toEqual([[], []]);
    expect(list.total).toEqual({ value: (await idsInSql(query)).length, isExact: true });
    if (list.total.value > 0) withRows++;

    for (const { name, field, options = [], clear } of list.controls) {
      for (const { value, count, isChosen, link } of options) {
        if (name === "sort" || value === "") continue;
        // A value that would widen the list is counted as its control's only choice.
        const widens = JOINED_BY_OR.includes(field);
        const chosen = new URLSearchParams(
          widens ? clear : isChosen && name !== "urgent" ? query : link,
        );
        if (widens) chosen.append(field, value);
        expect(count?.value, `${name}=${value}`).toBe((await idsInSql(chosen)).length);
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
  expect(withRows).toBeGreaterThan(50);
});

test("the pages hold the rows of plain SQL in its order, by cursor and by number, and back", async () => {
  const paging = fc.constantFrom("cursor", "numbered");
  const property = fc.asyncProperty(address, paging, async (query, paging) => {
    const load = (link) => listFor(Task.select("id"), link, { style: "named", paging, size: 70 });
    const pages = [await load(query)];
    while (pages.at(-1).links.next) pages.push(await load(pages.at(-1).links.next));
    expect(pages.flatMap(({ rows }) => rows.map(({ id }) => id))).toEqual(await idsInSql(query));
    if (pages.length > 1) expect(await load(pages.at(-1).links.previous)).toEqual(pages.at(-2));

    // The other style gives the same list from the same scope arrays.
    const { controls, links, ...same } = await listFor(
      Task.select("id"),
      pages[0].scopes
        .map(([name, text]) =>
          text ? `scopes[][${name}]=${encodeURIComponent(text)}` : `scopes[]=${name}`,
        )
        .join("&"),
      { paging, size: 70 },
    );
    expect(same).toMatchObject({
      rows: pages[0].rows,
      scopes: pages[0].scopes,
      facets: pages[0].facets,
    });
  });
  await fc.assert(property, { seed: 2, numRuns: 60 });
});

test("nothing in an address throws, whatever the filters do with their values", async () => {
  const Risky = model(db, tasks)
    .textFilter("q", [tasks.title, tasks.hours, tasks.token])
    .facet("token", { values: tasks.token, multiple: true })
    .facet("cost", { values: tasks.cost })
    .facet("weight", { values: tasks.weight })
    .facet("at", { values: tasks.dueAt })
    .facet("on", { values: tasks.startsOn })
    .facet("topic", { values: tasks.topics })
    .rangeFilter("views", tasks.views)
    .rangeFilter("price", tasks.cost)
    .rangeFilter("due", tasks.dueAt, { timeZone: "Pacific/Kiritimati" })
    .filter("since", { argument: z.coerce.date() }, (all, time) =>
      all.where(sql`due_at > ${time.toISOString()}`),
    )
    .filter("over", { argument: z.coerce.number() }, (all, least) =>
      all.where(sql`weight > ${least}`),
    )
    .filter("seen", { argument: z.string().transform(BigInt) }, (all, views) =>
      all.where({ views }),
    )
    .filter("like", { argument: z.string() }, (all, pattern) =>
      all.where(
        byDialect(sql`title ~ ${pattern}`, {
          sqlite: sql`json_extract(topics, ${pattern})`,
          mysql: sql`title regexp ${pattern}`,
        }),
      ),
    )
    .filter(
      "words",
      { argument: z.string() },
      (all, words) =>
        dialect === "postgres" && all.where(sql`to_tsvector(title) @@ to_tsquery(${words})`),
    )
    .sortFilter({ due: tasks.dueAt })
    .define();
  const key = fc.constantFrom(...Risky.filters.map(({ name }) => name), "after", "before", "page");
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string(),
    fc.constantFrom(
      "1e39",
      "1e-50",
      "1e9999",
      "NaN",
      "Infinity",
      "0x10",
      "1.5",
      "-0",
      "9".repeat(40),
    ),
    fc.constantFrom(
      "20260-01-01",
      "0000-01-01",
      "9999-12-31",
      "2024-02-30",
      "2024-01-01T25:00",
      "2024-01-01 x",
    ),
    fc.constantFrom("(", "a b", "\0", "__proto__", "-due"),
  );
  const fields = fc.array(fc.tuple(key, text), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(
    fields,
    fc.constantFrom("cursor", "numbered"),
    async (given, paging) => {
      const list = await listFor(Risky, new URLSearchParams(given), { style: "named", paging });
      expect(structuredClone(list)).toEqual(list);
      if (!list.links.first) expect(list.rows.length).toBe(Math.min(20, list.total.value));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 400 });
});
