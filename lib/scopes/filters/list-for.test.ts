import { sql } from "drizzle-orm";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { byDialect, dialect } from "../../../test/engine";
import { db, givenTasks, status, tasks } from "../../../test/tasks";
import {
  checkboxes,
  countsFor,
  listFor,
  model,
  radioButtons,
  ScopeError,
  scopesFor,
  scopesFromNamedParams,
} from "..";

const base = model(db, tasks);
const declared = base
  .textFilter("q", [tasks.title, tasks.notes], { label: "Search" })
  .facet("status", { values: tasks.status, multiple: true })
  .filter("unassigned", {}, (all) => all.where({ ownerId: null }))
  .rangeFilter("hours", tasks.hours);
const Task = declared.sortFilter({ title: tasks.title, createdAt: tasks.createdAt }).define();

const named = (rows, query: string, options = {}) =>
  listFor(rows, query, { style: "named", ...options });
const titles = async (...args: Parameters<typeof named>) =>
  (await named(...args)).rows.map(({ title }) => title);
const control = (list, name: string) => list.controls.find((each) => each.name === name);
const brief = ({ options }) =>
  options.map(({ label, count, isChosen }) =>
    [isChosen && "✓", label, count?.value].filter((part) => part || part === 0).join(" "),
  );

beforeEach(() =>
  givenTasks(
    { title: "Roof", status: "done", label: "bug", hours: 5, createdAt: new Date("2024-01-01") },
    { title: "Door", notes: "The ROOF leaks", label: "feature", hours: 1, ownerId: 1 },
    { title: "Wall", status: "done", label: "chore", createdAt: new Date("2024-06-01") },
  ),
);
afterEach(() => vi.unstubAllEnvs());

test("one call gives the rows, the controls, the chips and the links, as plain data", async () => {
  const list = await named(Task, "tab=2&q=roof&status=todo&status=done&sort=-title", { size: 1 });
  expect(list).toMatchObject({
    rows: [{ title: "Roof" }],
    total: { value: 2, isExact: true },
    scopes: [
      ["q", "roof"],
      ["status", "todo"],
      ["status", "done"],
      ["sort", "-title"],
    ],
    problems: [],
    ignored: [],
    hiddenFields: [["tab", "2"]],
    links: { previous: null, first: null, clear: "?tab=2" },
  });
  expect(list.controls.map(({ name, type }) => `${name} ${type}`)).toEqual([
    "q search",
    "status checkbox",
    "unassigned checkbox",
    "hours range",
    "sort select",
  ]);
  expect(brief(control(list, "status"))).toEqual([
    "✓ Todo 1",
    "In progress 0",
    "✓ Done 1",
    "None 0",
  ]);
  expect(control(list, "unassigned").options[0].link).toBe(
    "?q=roof&status=todo&status=done&sort=-title&unassigned=1&tab=2",
  );
  expect(list.chips.map(({ label }) => label)).toEqual([
    "Search: roof",
    "Status: Todo",
    "Status: Done",
    "Sort: Title, descending",
  ]);
  expect(list.chips[1].link).toBe("?q=roof&status=done&sort=-title&tab=2");
  expect(await titles(Task, list.links.next, { size: 1 })).toEqual(["Door"]);
  expect(JSON.parse(JSON.stringify(list.controls))).toStrictEqual(list.controls);
});

test("each filter is a chainable scope too", async () => {
  expect(await Task.q("roof").status(["todo", "done"]).sort("title").pluck("title")).toEqual([
    "Door",
    "Roof",
  ]);
  expect(await Task.status("done").hoursFrom(5).hoursTo(5).pluck("title")).toEqual(["Roof"]);
  expect([await Task.status([]).count(), await Task.q("").count()]).toEqual([0, 3]);
  expect(() => Task.sort("nope")).toThrow("must be one of title, -title");
});

describe("the named style", () => {
  const Grouped = declared
    .filter("bugs", { group: checkboxes("Kind") }, (all) => all.where({ label: "bug" }))
    .filter("chores", { group: checkboxes("Kind") }, (all) => all.where({ label: "chore" }))
    .define();

  test("takes two groups with one label for one group", async () => {
    const list = await named(Grouped, "kind=bugs&kind=chores");
    expect(list.scopes).toEqual([["bugs"], ["chores"]]);
    expect(brief(control(list, "kind"))).toEqual(["✓ Bugs 1", "✓ Chores 1"]);
    expect(
      await scopesFor(Grouped, scopesFromNamedParams(Grouped, "kind=bugs&kind=chores")).count(),
    ).toBe(2);
  });

  test("reports a value that its key does not have, and leaves other keys alone", async () => {
    const query = "kind=unassigned&unassigned=0&bugs=1&status=lost&hours_to=x&q=";
    expect(await named(Grouped, query)).toMatchObject({
      scopes: [],
      ignored: ["kind=unassigned"],
      hiddenFields: [["bugs", "1"]],
      problems: [
        "Status (status): must be one of todo, in_progress, done, none.",
        "Hours to (hours_to): must be a number.",
      ],
    });
  });

  test("refuses a filter whose key is needed for paging, whatever the address", async () => {
    const Dated = base.filter("after", { argument: z.string() }, () => null).define();
    await expect(named(Dated, "")).rejects.toThrow('"after" is needed for paging');
    expect((await named(Dated, "after=x", { paging: "numbered" })).scopes).toEqual([
      ["after", "x"],
    ]);
  });
});

describe("sorting", () => {
  const Ordered = declared
    .defaultScope((all) => all.order({ id: "desc" }))
    .sortFilter({ title: tasks.title, status: tasks.status }, { default: "-title" })
    .define();

  test("beats the default scope's order and the chain's, and has a default", async () => {
    expect(await titles(Ordered.order("hours"), "sort=title")).toEqual(["Door", "Roof", "Wall"]);
    expect(await titles(Ordered, "")).toEqual(["Wall", "Roof", "Door"]);
    expect(await titles(Ordered, "sort=-status&sort=title")).toEqual(
      byDialect(["Roof", "Wall", "Door"], { sqlite: ["Door", "Roof", "Wall"] }),
    );
    const { options } = control(await named(Ordered, "sort=-title"), "sort");
    expect(options.filter(({ isChosen }) => isChosen)).toMatchObject([
      { value: "", label: "Title, descending" },
    ]);
  });

  test("takes a key in snake case too", async () => {
    const list = await named(Task, "status=done&sort=-created_at");
    expect(list.rows.map(({ title }) => title)).toEqual(["Wall", "Roof"]);
    expect(brief(control(list, "sort"))).toContain("✓ Created at, descending");
  });

  test("puts the best matches first, until a sort is chosen", async () => {
    const rank = ([text]) =>
      sql`${sql.raw(byDialect("instr", { postgres: "strpos" }))}(${tasks.title}, ${text})`;
    const Ranked = base
      .filter("near", { argument: z.string(), rank }, () => null)
      .sortFilter({ title: tasks.title }, { default: "title" })
      .define();
    expect(await titles(Ranked, "near=l")).toEqual(["Wall", "Door", "Roof"]);
    expect(brief(control(await named(Ranked, "near=l"), "sort"))[0]).toBe("✓ Best match");
    expect(await titles(Ranked, "near=l&sort=title")).toEqual(["Door", "Roof", "Wall"]);
  });

  test("two groups of radio buttons do not share one field as radio buttons", async () => {
    const Twice = base
      .filter("byId", { group: radioButtons("Order") }, (all) => all.order("id"))
      .filter("open", { group: radioButtons("Show") }, (all) => all.where({ status: "todo" }))
      .define();
    const types = (list) => list.controls.map(({ type }) => type);
    expect(types(await listFor(Twice))).toEqual(["radio", "select"]);
    expect(types(await named(Twice, ""))).toEqual(["radio", "radio"]);
  });
});

describe("numbered pages", () => {
  const page = (query: string) => named(Task, query, { paging: "numbered", size: 2 });

  test("link to the first, the last and the nearby pages", async () => {
    await givenTasks(...Array.from({ length: 21 }, () => ({})));
    const { links, rows } = await page("page=6");
    expect(rows.map(({ id }) => id)).toEqual([11, 12]);
    expect(links).toMatchObject({ previous: "?page=5", next: "?page=7", first: "?" });
    expect(links.pages.map(({ number }) => number)).toEqual([1, 4, 5, 6, 7, 8, 11]);
  });

  test("lead back from past the end, and fall back to the first for a bad number", async () => {
    expect(await page("page=9")).toMatchObject({
      rows: [],
      links: { previous: "?page=2", next: null },
    });
    const { rows, problems } = await page("page=-1");
    expect([rows.length, problems]).toEqual([2, [expect.stringContaining("whole number")]]);
  });
});

describe("facets", () => {
  test("keep a chosen value that is past the limit, or has no rows, with its own count", async () => {
    const Short = base.facet("label", { values: tasks.label, multiple: true, limit: 1 }).define();
    const list = await named(Short, "label=feature&label=chore&label=lost");
    expect(brief(list.controls[0])).toEqual(["✓ chore 1", "✓ feature 1", "bug 1", "✓ lost 0"]);
  });

  test("take labels from an object, and offer a boolean's two values", async () => {
    const Labelled = base
      .facet("label", { values: tasks.label, labels: { bug: "Defect" } })
      .facet("urgent", { values: tasks.isUrgent, replaces: true })
      .define();
    expect((await listFor(Labelled)).controls.map(brief)).toEqual([
      ["Defect 1", "chore 1", "feature 1"],
      ["✓ Any", "Yes 0", "No 0"],
    ]);
  });

  test("that narrow offer no value that would empty the list", async () => {
    const Narrowed = base.facet("status", { values: tasks.status }).define();
    expect(brief((await named(Narrowed, "status=done")).controls[0])).toEqual(["✓ Done 2"]);
  });

  test("on jsonb offer its elements", async () => {
    await givenTasks(
      { topics: ["a", "b", "a"] },
      { topics: ["a"] },
      { topics: "c" },
      { topics: [] },
    );
    const Tagged = base.facet("topic", { argument: z.string(), values: tasks.topics }).define();
    expect(brief((await listFor(Tagged)).controls[0])).toEqual(["a 2", "b 1", "c 1"]);
    expect([await Tagged.topic("a").count(), await Tagged.topic("c").count()]).toEqual([2, 1]);
  });

  test.skipIf(dialect === "sqlite").each(["dueAt", "createdAt"])(
    "on %s with microseconds count what choosing gives",
    async (key) => {
      vi.stubEnv("TZ", "Asia/Tokyo");
      const at = (digits: string) => ({
        [key]: sql.raw(`'2024-01-01 10:00:00.${digits}${byDialect("Z", { mysql: "" })}'`),
      });
      await givenTasks(at("123456"), at("123456"), at("123999"), at("124"));
      for (const argument of [undefined, z.coerce.date()]) {
        const Timed = base.facet("at", { values: tasks[key], argument }).define();
        const { options } = (await listFor(Timed)).controls[0];
        const totals = await Promise.all(options.map(({ link }) => listFor(Timed, link)));
        expect(options.map(({ count }) => count.value)).toEqual([3, 1]);
        expect(totals.map(({ total }) => total.value)).toEqual([3, 1]);
      }
    },
  );

  test("offer no value that their argument would refuse", async () => {
    const Strict = base
      .facet("label", { values: tasks.label, argument: z.string().min(4) })
      .define();
    expect(brief((await listFor(Strict)).controls[0])).toEqual(["chore 1", "feature 1"]);
  });

  test.runIf(dialect === "postgres")("past a cap have no numbers", async () => {
    const list = await named(declared.counting({ cap: 2 }).define(), "");
    expect(list.total).toEqual({ value: 2, isExact: false });
    expect(brief(control(list, "status"))).toEqual(["Todo", "In progress", "Done", "None"]);
  });
});

// The others compare a number of any size, and divide by zero.
describe.runIf(dialect === "postgres")("a value that the database refuses", () => {
  const Raw = base
    .filter("since", { argument: z.coerce.date(), control: "date" }, (all, time) =>
      all.where(sql`created_at > ${time.toISOString()}`),
    )
    .filter("over", { argument: z.coerce.number(), control: "number" }, (all, least) =>
      all.where(sql`weight > ${least}`),
    )
    .textFilter("q", tasks.title);

  test("is a problem that names its field, and the other filters still apply", async () => {
    const list = await named(Raw.define(), "since=20260-01-01&over=1e39&q=roof");
    expect(list.problems).toEqual([
      "Since (since): must be a date in the years 1 to 9999.",
      "Over (over): is not valid.",
    ]);
    expect(list.rows).toMatchObject([{ title: "Roof" }]);
    expect(control(list, "over")).toMatchObject({ value: "1e39", isInvalid: true });
  });

  test("is not blamed for a fault of the chain itself", async () => {
    await expect(named(Raw.define().where(sql`1 / (id - id) = 1`), "q=roof")).rejects.toThrow();
  });
});

describe("the names of a family", () => {
  const Logged = base
    .filters(["SIGN_UP", "TODO", "eu-west-1"], {}, (all, label) => all.where({ label }))
    .define();

  test("are made from its values' words", () => {
    expect(Logged.filters.map(({ name, label }) => `${name} ${label}`)).toEqual([
      "sign_up Sign up",
      "todo Todo",
      "eu_west_1 Eu west 1",
    ]);
  });

  test("also work split at every capital", async () => {
    await givenTasks({ label: "SIGN_UP" }, { label: "eu-west-1" });
    expect(await scopesFor(Logged, "scopes[]=s_i_g_n_u_p").pluck("id")).toEqual([1]);
    expect((await named(Logged, "eu_west1=1")).scopes).toEqual([["eu_west_1"]]);
    expect((await countsFor(Logged)).boxes.s_i_g_n_u_p.value).toBe(1);
    expect(await Logged.SIGNUP().count()).toBe(1);
  });

  test("stay apart where only their case differs", () => {
    const Both = base.filters(["TODO", "todo"], {}, () => null).define();
    expect(Both.filters.map(({ name }) => name)).toEqual(["t_o_d_o", "todo"]);
  });

  test("that cannot be scopes lead to a facet", () => {
    expect(() => base.filters(status, {}, () => null)).toThrow(/"none" is taken.*facet\(/);
    const once = base.filters(["active"], {}, () => null);
    expect(() => once.filters(["active"], {}, () => null)).toThrow(/already declared.*facet\(/);
  });
});

test("translate is given the declared labels and the messages, and no data", async () => {
  const Labelled = declared.facet("label", { values: tasks.label }).define();
  const translate = (text: string) => `«${text}»`;
  const list = await named(Labelled, "status=done&label=bug&hours_to=x", { translate });
  expect(list.chips.map(({ label }) => label)).toEqual(["«Status»: «Done»", "«Label»: bug"]);
  expect(list.problems).toEqual(["«Hours to» (hours_to): «must be a number»."]);
});

test.each([
  [() => base.textFilter("q", []), "needs a list of columns"],
  [() => base.rangeFilter("urgent", tasks.isUrgent), "numbers, dates or timestamps"],
  [() => base.rangeFilter("due", tasks.dueAt, { timeZone: "Mars" }), 'no time zone "Mars"'],
  [() => base.sortFilter({ title: tasks.title }, { default: "due" }), "must be one of title"],
  [() => base.facet("x", { values: tasks.label, multiple: true, replaces: true }), "both"],
  [() => listFor(Task, "", { style: "plain" }), '"scopes" or "named"'],
  [() => listFor(Task, "", { size: 0 }), "page size"],
  [() => listFor(Task, Promise.resolve({})), "await searchParams"],
])("a mistake in the program is a ScopeError that says why: %#", async (mistake, message) => {
  const attempt = Promise.resolve().then(mistake);
  await expect(attempt).rejects.toThrow(ScopeError);
  await expect(attempt).rejects.toThrow(message);
});
