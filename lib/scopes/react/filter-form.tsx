import { Fragment, type ReactNode } from "react";
import type { Control, List } from "../filters/list-types";
import { type Field, queryString } from "../filters/query-string";
import { FilterControl } from "./filter-control";
import { type CommonProps, classes, RESULTS, withDefaults } from "./props";

export interface FilterFormProps<Name extends string = string> extends CommonProps {
  readonly list: Pick<List<unknown, Name>, "controls" | "hiddenFields" | "total" | "scopes">;
  /** Lets an input elsewhere on the page join the form, as in `<input form={id}>`. */
  readonly id?: string | undefined;
  /** The controls to draw, in this order. The form still sends what the others have chosen. */
  readonly only?: readonly NoInfer<Name>[] | undefined;
  /** Draws a control in your own way. `usual` is how it would be drawn otherwise. */
  readonly render?: ((control: Control<NoInfer<Name>>, usual: ReactNode) => ReactNode) | undefined;
}

/**
 * A plain GET form with every control of the list. On a phone, all but its leading search boxes fold away.
 * @example <FilterForm list={list} only={["q", "status"]} />
 */
export function FilterForm<Name extends string>(props: FilterFormProps<Name>): ReactNode {
  const { list, id, only, render = (_, usual) => usual, className } = props;
  if (hasNothingToFilter(list)) return <form id={id} data-filters="" />;

  const texts = withDefaults(props.texts);
  const controls =
    only?.flatMap((name) => list.controls.filter((each) => each.name === name)) ?? list.controls;
  const omitted = list.controls.filter((control) => !controls.includes(control));
  const panelStart = [...controls, undefined].findIndex((each) => each?.type !== "search");
  const drawn = controls.map((control) => (
    <Fragment key={`${control.type} ${control.name}`}>
      {render(control, FilterControl({ control, texts }))}
    </Fragment>
  ));
  const firstSearch = Math.min(panelStart, 1);
  return (
    // Firefox would otherwise stop at it on the way to the controls, because it can scroll.
    <search tabIndex={-1} aria-label={texts.form} className={classes("scopes-form", className)}>
      <form id={id} autoComplete="off" data-filters={queryString(controls.flatMap(chosenIn))}>
        {drawn.slice(0, firstSearch)}
        <a href={`#${RESULTS}`} className="scopes-skip">
          {texts.skip}
        </a>
        {drawn.slice(firstSearch, panelStart)}
        {/* The panel follows the toggle and is not inside it, so that wide screens can always show it.
          Browsers hide a popover, so without the stylesheet there is no toggle that does nothing. */}
        <details className="scopes-toggle" popover="manual">
          <summary>{texts.toggle}</summary>
        </details>
        <div className="scopes-panel">
          {drawn.slice(panelStart)}
          <div className="scopes-actions">
            <button type="submit">{texts.apply}</button>{" "}
            <a href={`#${RESULTS}`}>{texts.show(texts.total(list.total))}</a>
          </div>
        </div>
        {[...omitted.flatMap(chosenIn), ...list.hiddenFields].map(([name, value], index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: an address may repeat a field.
          <input key={index} type="hidden" name={name} value={value} />
        ))}
      </form>
    </search>
  );
}

/** A checkbox may bring in rows that the list leaves out, such as deleted ones. */
function hasNothingToFilter({ total, scopes, controls }: FilterFormProps["list"]): boolean {
  const findsRows = (control: Control): boolean =>
    "options" in control && control.options.some(({ count }) => count?.value);
  return total.value === 0 && scopes.length === 0 && !controls.some(findsRows);
}

function chosenIn(control: Control): Field[] {
  if (control.type === "range") return control.inputs.flatMap(chosenIn);
  const values =
    "options" in control
      ? control.options.filter(({ isChosen }) => isChosen).map(({ value }) => value)
      : [control.isInvalid ? "" : control.value];
  return values.filter(Boolean).map((value) => [control.field, value]);
}
