import type { ReactNode } from "react";
import type { ChoiceControl, Control, InputControl } from "../filters/list-types";
import { type CommonProps, classes, type Texts, withDefaults } from "./props";

export interface FilterControlProps extends CommonProps {
  readonly control: Control;
}

/** Browsers report a date as soon as its year has one digit. These bounds say when it is whole. */
const LIMITS = {
  date: { min: "1000-01-01", max: "9999-12-31" },
  number: { step: "any" },
};

/**
 * One of `list.controls`, as `FilterForm` draws it.
 * @example <FilterControl control={control} />
 */
export function FilterControl({ control, className, texts }: FilterControlProps): ReactNode {
  if ("options" in control) {
    if (control.options.every(({ value }) => value === "")) return null;
    if (control.type === "select") return select(control, className);
    return choices(control, withDefaults(texts), className);
  }
  if (control.type !== "range") return input(control, className);
  return (
    <div className={classes("scopes-range", className)}>
      {control.inputs.map((end) => input(end))}
    </div>
  );
}

function input(control: InputControl, className?: string): ReactNode {
  const { type, field, label, value, isInvalid, maxLength } = control;
  return (
    <label key={field} className={classes("scopes-field", className)}>
      <span>{label}</span>{" "}
      <input
        type={type}
        name={field}
        defaultValue={value}
        // The React in Next.js 15 leaves a focused number's default as it was.
        data-value={type === "number" ? value : undefined}
        {...(type === "date" || type === "number" ? LIMITS[type] : { maxLength })}
        {...(isInvalid && { "aria-invalid": true })}
      />
    </label>
  );
}

function select({ field, label, options }: ChoiceControl, className?: string): ReactNode {
  const chosen = options.find(({ isChosen }) => isChosen)?.value ?? "";
  return (
    <label className={classes("scopes-field", className)}>
      <span>{label}</span> {/* React never updates a select's default, so LiveList reads this. */}
      <select name={field} defaultValue={chosen} data-value={chosen}>
        {options.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

function choices(control: ChoiceControl, texts: Texts, className?: string): ReactNode {
  const { type, field, label, options } = control;
  const boxes = options.map(({ value, label, count, isChosen }) => (
    <label key={value}>
      <input type={type} name={field} value={value} defaultChecked={isChosen} />
      {`${label} `}
      {count && <span>{texts.count(count)}</span>}{" "}
    </label>
  ));
  const classNames = classes("scopes-choices", className);
  // A checkbox on its own needs no heading that repeats its label.
  if (options.length === 1 && options[0]?.label === label) {
    return <div className={classNames}>{boxes}</div>;
  }
  return (
    <fieldset className={classNames}>
      <legend>{label}</legend>
      {boxes}
    </fieldset>
  );
}
