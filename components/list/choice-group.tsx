"use client";

// Like the list's rows, the choices cross to the browser as data, which is quicker to send.

import type { ReactNode } from "react";

/** A blank value stays out of the address. */
export type Option = readonly [value: string, label: string, count: string];

interface Props {
  legend: string;
  control: "checkbox" | "radio";
  name: string;
  options: Option[];
  checked: string[];
  /** A link to the options that are not shown. */
  more?: readonly [text: string, href: string] | undefined;
}

export function ChoiceGroup({ legend, control, name, options, checked, more }: Props): ReactNode {
  return (
    <fieldset>
      <legend className="eyebrow mb-1">{legend}</legend>
      {options.map(([value, label, count]) => (
        // Each control must stay the same element, to keep the focus while the list changes.
        <label key={control === "radio" ? label : value} className="choice">
          <input
            type={control}
            name={name}
            value={value}
            defaultChecked={checked.includes(value)}
          />
          {`${label} `}
          {count && <span>{count}</span>}
        </label>
      ))}
      {more && (
        <a href={more[1]} className="link mt-1 inline-block py-1 text-[0.8125rem]">
          {more[0]}
        </a>
      )}
    </fieldset>
  );
}
