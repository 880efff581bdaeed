import { expectTypeOf, test } from "vitest";
import { z } from "zod";
import { db, tasks } from "../../../test/tasks";
import { type Count, checkboxes, listFor, model, radioButtons } from "..";
import { FilterForm } from "../react";

const declared = model(db, tasks)
  .textFilter("q", [tasks.title, tasks.notes])
  .facet("status", { values: tasks.status, multiple: true })
  .facet("topic", { values: tasks.topics })
  .facet("owner", { values: tasks.ownerId, argument: z.coerce.number(), multiple: true })
  .filter("unassigned", {}, (all) => all.where({ ownerId: null }))
  .filter("linked", { control: "link" }, () => null)
  .rangeFilter("hours", tasks.hours)
  .rangeFilter("cost", tasks.cost)
  .rangeFilter("due", tasks.dueAt);
const Task = declared.sortFilter({ title: tasks.title }, { default: "-title" }).define();

test("each filter is a typed scope", () => {
  Task.q("a").status("done").status(["todo"]).topic("x").owner([1]).sort("-title");
  Task.hoursFrom(1).costTo(2).costFrom("1.5").dueTo("2024-01-01");
  // @ts-expect-error: no such status.
  Task.status("lost");
  // @ts-expect-error: only a facet with `multiple` takes a list.
  Task.topic(["x"]);
  // @ts-expect-error: hours are numbers.
  Task.hoursTo("1");
  // @ts-expect-error: no such key.
  Task.sort("due");
  // @ts-expect-error: the default is one of the keys.
  declared.sortFilter({ title: tasks.title }, { default: "due" });
});

test("a list has the chain's rows and the model's names", async () => {
  const list = await listFor(Task.select("id"), {});
  expectTypeOf(list.rows).toEqualTypeOf<{ id: number }[]>();
  expectTypeOf(list.counts).toEqualTypeOf<{ readonly unassigned: Count }>();
  expectTypeOf<keyof typeof list.facets>().toEqualTypeOf<"status" | "topic" | "owner">();
  expectTypeOf<(typeof list.controls)[number]["name"]>().toEqualTypeOf<
    "q" | "status" | "topic" | "owner" | "unassigned" | "hours" | "cost" | "due" | "sort"
  >();
  FilterForm({ list, only: ["status", "q"] });
  // @ts-expect-error: no such control.
  FilterForm({ list, only: ["typo"] });
});

test("a group's checkboxes have counts, and its radio buttons none", async () => {
  const Grouped = model(db, tasks)
    .filters(["low", "very_high"], { group: checkboxes("Level") }, () => null)
    .filter("byId", { group: radioButtons("Sort") }, (all) => all.order("id"))
    .define();
  const { counts } = await listFor(Grouped);
  expectTypeOf<keyof typeof counts>().toEqualTypeOf<"low" | "veryHigh">();
});
