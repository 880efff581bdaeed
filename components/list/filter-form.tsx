import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";
import {
  type Filter,
  type FilterGroup,
  fieldFor,
  MAX_ARGUMENT_LENGTH,
  type ScopeArray,
} from "@/lib/scopes";
import { HiddenFields } from "../forms/hidden-fields";
import { choices, facet } from "./filter-groups";
import { Fold } from "./fold";
import { EXPLAIN, FILTER_FORM } from "./ids";

interface Props {
  filters: readonly Filter[];
  list: PostList;
  path: string;
  own: ScopeArray | undefined;
  /** The groups that cannot narrow this reader's list. Null shows everything, as for an author. */
  idleGroups: readonly FilterGroup[] | null;
  isExplained: boolean;
}

/** A plain GET form, drawn from the model's filter declarations. */
export function FilterForm(props: Props): ReactNode {
  const { filters, list, path, own, idleGroups, isExplained } = props;
  // The box for `search` is in the page's header.
  const fields = filters.filter(({ name, control }) => name !== "search" && control !== "link");
  const searches = fields.filter(({ control }) => control === "search");
  const dates = fields.filter(({ control }) => control === "date");
  const others = fields.filter((filter) => !searches.includes(filter) && !dates.includes(filter));
  const sections = [...new Set(others.map((filter) => filter.group ?? filter))];
  const isChosen = (filter: Filter): boolean => list.chosen.some((each) => each.filter === filter);
  const hidden = scopesWithoutControl(list).map(fieldFor);
  return (
    <search aria-label="Posts">
      <form id={FILTER_FORM} action={path} autoComplete="off" className="filters">
        {searches.map((filter) => argumentField(filter, list))}
        {/* The fields follow the toggle instead of being inside it, so wide screens always show them. */}
        <details className="peer md:hidden">
          <summary className="py-2 text-sm font-medium">Filter and sort</summary>
        </details>
        <div className="hidden w-full space-y-5 peer-open:block md:block">
          {sections.map((section) =>
            "name" in section
              ? argumentField(section, list)
              : !idleGroups?.includes(section) && choices(section, filters, list),
          )}
          <Fold summary="Dates" isInUse={dates.some(isChosen)}>
            {dates.map((filter) => argumentField(filter, list))}
          </Fold>
          {/* These change with every choice, so they come last, where they move nothing else. */}
          {filters.map((each) => each.facet && facet(each, { list, own, showsAll: !idleGroups }))}
          <div className="bottom-0 bg-paper py-3 group-data-live/list:hidden noscript:sticky">
            <button type="submit" className="button w-full">
              Apply
            </button>
          </div>
        </div>
        <HiddenFields fields={isExplained ? [...hidden, [EXPLAIN, 1]] : hidden} />
      </form>
    </search>
  );
}

/** Refused text stays, to be corrected. A date or number field could not hold it. */
function typedFor({ name, control }: Filter, list: PostList): string {
  const scopes = control === "date" || control === "number" ? list.scopes : list.requested;
  return scopes.find((scope) => scope[0] === name && scope[1])?.[1] ?? "";
}

function argumentField(filter: Filter, list: PostList): ReactNode {
  const { name, label, control } = filter;
  return (
    <label key={name} className="eyebrow block">
      <span>{label}</span>
      <input
        type={control}
        name={fieldFor([name, ""])[0]}
        defaultValue={typedFor(filter, list)}
        maxLength={MAX_ARGUMENT_LENGTH}
        placeholder={control === "search" ? `${label} contains…` : undefined}
        className="field mt-1.5"
      />
    </label>
  );
}

/** The scopes that no control shows: those that links set, and a second sort or second value. */
function scopesWithoutControl({ chosen }: PostList): ScopeArray[] {
  const controlOf = (filter: Filter): object =>
    filter.control === "radio" ? (filter.group ?? filter) : filter;
  return chosen
    .filter(({ filter }, index) => {
      if (filter.facet && !filter.facet.replaces) return false;
      const first = chosen.findIndex((each) => controlOf(each.filter) === controlOf(filter));
      return (filter.control === "link" && !filter.facet) || first < index;
    })
    .map(({ scope }) => scope);
}
