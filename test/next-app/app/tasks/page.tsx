// biome-ignore-all format: this is the page as an adopter is told to write it.
import { listFor, model } from "@scoped-blog/scopes";
import { LiveList } from "@scoped-blog/scopes/next";
import { ActiveFilters, FilterForm, Pager } from "@scoped-blog/scopes/react";
import { db, tasks } from "../../db";

const Task = model(db, tasks)
  .textFilter("q", [tasks.title, tasks.notes], { label: "Search" })
  .facet("status", { values: tasks.status, multiple: true })
  .filter("unassigned", {}, (tasks) => tasks.where({ ownerId: null }))
  .rangeFilter("hours", tasks.hours)
  .sortFilter({ title: tasks.title, due: tasks.dueAt })
  .define();

export default async function Page({ searchParams }: PageProps<"/tasks">) {
  const list = await listFor(Task, await searchParams, { size: 20, style: "named" });
  return (
    <LiveList>
      <FilterForm list={list} />
      <ActiveFilters list={list} />
      {list.rows.map((task) => <article key={task.id}>{task.title}</article>)}
      <Pager list={list} />
    </LiveList>
  );
}
