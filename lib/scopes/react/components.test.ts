import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { beforeEach, expect, test } from "vitest";
import { db, givenTasks, tasks } from "../../../test/tasks";
import { listFor, model } from "..";
import { ActiveFilters, FilterForm, Pager } from ".";

const Task = model(db, tasks)
  .defaultScope("owned", (all) => all.whereNot({ ownerId: null }))
  .textFilter("q", tasks.title)
  .facet("status", { values: tasks.status, multiple: true })
  .filter("everyones", {}, (all) => all.unscoped("owned"))
  .rangeFilter("hours", tasks.hours)
  .define();

async function draw(component, query: string, props = {}) {
  const list = await listFor(Task, query, { style: "named", paging: "numbered", size: 1 });
  return renderToStaticMarkup(createElement(component, { list, ...props }));
}
const namesIn = (html: string) => [...new Set(html.match(/(?<=name=")\w+/g))];

beforeEach(() => givenTasks(...Array.from({ length: 9 }, () => ({ ownerId: 1, hours: 2 }))));

test("`only` orders the controls, and the form still sends what the others chose", async () => {
  const html = await draw(FilterForm, "status=todo&hours_from=1&tab=2", {
    only: ["everyones", "q"],
  });
  expect(namesIn(html)).toEqual(["everyones", "q", "status", "hours_from", "tab"]);
  expect(html).toContain('<input type="hidden" name="status" value="todo"/>');
});

test("`render` replaces a control", async () => {
  const render = (control, usual) => (control.name === "status" ? control.options.length : usual);
  expect(namesIn(await draw(FilterForm, "", { render }))).not.toContain("status");
});

test("with no rows there are no controls, unless a checkbox would bring some in", async () => {
  await givenTasks();
  expect(namesIn(await draw(FilterForm, ""))).toEqual([]);
  await givenTasks({ ownerId: null });
  expect(namesIn(await draw(FilterForm, ""))).toContain("everyones");
});

test("the words can be replaced, and the address's text stays text", async () => {
  const texts = { total: ({ value }) => `${value} Aufgaben`, clear: "Leeren" };
  const html = await draw(ActiveFilters, "q=<b>", { texts });
  expect(html).toMatch(/0 Aufgaben.*Q: &lt;b&gt;.*Leeren/);
});

test("the pager marks its page, and the gaps between pages", async () => {
  const html = await draw(Pager, "page=2");
  expect(html.replace(/<[^>]+>/g, "")).toBe("Previous 1 2 3 4 … 9 Next");
  expect(html).toMatch(/aria-current="page">2</);
  expect(await draw(Pager, "page=99")).toContain("past the end");
  expect(await draw(Pager, "q=none")).toBe("");
});
