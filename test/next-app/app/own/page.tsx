import { listFor, model } from "@scoped-blog/scopes";
import { LiveList } from "@scoped-blog/scopes/next";
import { FilterForm } from "@scoped-blog/scopes/react";
import type { ReactNode } from "react";
import { db, tasks } from "../../db";
import { Toggles } from "./toggles";

const Task = model(db, tasks)
  .facet("status", { values: tasks.status, multiple: true })
  .filter("unassigned", {}, (tasks) => tasks.where({ ownerId: null }))
  .define();

export default async function Page({ searchParams }: PageProps<"/own">): Promise<ReactNode> {
  const list = await listFor(Task, await searchParams, { style: "named" });
  return (
    <LiveList>
      <FilterForm
        list={list}
        render={(control, usual) =>
          control.name === "status" && "options" in control ? <Toggles control={control} /> : usual
        }
      />
    </LiveList>
  );
}
