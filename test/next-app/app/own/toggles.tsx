"use client";

import type { ChoiceControl } from "@scoped-blog/scopes";
import { useChoose } from "@scoped-blog/scopes/next";
import type { ReactNode } from "react";

/** A control with no input, as a component library would draw it. */
export function Toggles({ control }: { control: ChoiceControl }): ReactNode {
  const choose = useChoose();
  return control.options.map(({ label, link, isChosen }) => (
    <button key={label} type="button" aria-pressed={isChosen} onClick={() => choose(link)}>
      {label}
    </button>
  ));
}
