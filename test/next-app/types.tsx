// Never drawn. `next build` checks that the components' own copy of the types fits the engine's.
import { type ListOf, model } from "@scoped-blog/scopes";
import { FilterControl, FilterForm } from "@scoped-blog/scopes/react";
import type { ReactNode } from "react";
import { db, tasks } from "./db";

const Task = model(db, tasks).rangeFilter("hours", tasks.hours).define();

export function Forms({ list }: { list: ListOf<typeof Task> }): ReactNode {
  return (
    <>
      <FilterForm list={list} only={["hours"]} />
      {/* @ts-expect-error: there is no such control. */}
      <FilterForm list={list} only={["typo"]} />
      {list.controls.map((control) => (
        <FilterControl key={control.name} control={control} />
      ))}
    </>
  );
}
