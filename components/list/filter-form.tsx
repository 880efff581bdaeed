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
import { ChoiceGroup, type Option } from "./choice-group";
import { formatCount } from "./count";

interface Props {
  filters: readonly Filter[];
  list: PostList;
  path: string;
}

/** A plain GET form, drawn from the model's filter declarations. */
export function FilterForm({ filters, list, path }: Props): ReactNode {
  const searches = filters.filter(({ control }) => control === "search");
  const folded = filters.filter(({ control }) => control !== "search" && control !== "link");
  const sections = [...new Set(folded.map((filter) => filter.group ?? filter))];
  return (
    <search aria-label="Posts">
      <form action={path} autoComplete="off">
        {searches.map((filter) => argumentField(filter, list))}
        {/* The fields follow the toggle instead of being inside it, so wide screens always show them. */}
        <details className="peer mt-3 md:hidden">
          <summary className="py-2 text-sm font-medium">Filter and sort</summary>
        </details>
        <div className="mt-2 hidden space-y-5 peer-open:block md:mt-6 md:block">
          {sections.map((section) =>
            "name" in section ? argumentField(section, list) : choices(section, filters, list),
          )}
        </div>
        <HiddenFields fields={scopesWithoutControl(list).map(fieldFor)} />
        <button type="submit" className="button mt-4 w-full group-data-live/list:hidden">
          Apply
        </button>
      </form>
    </search>
  );
}

function argumentField({ name, label, control }: Filter, list: PostList): ReactNode {
  // Refused text stays, to be corrected. A date or number field could not hold it.
  const scopes = control === "date" || control === "number" ? list.scopes : list.requested;
  const [, value = ""] = scopes.find((scope) => scope[0] === name && scope[1]) ?? [];
  return (
    <label key={name} className="eyebrow block">
      {label}
      <input
        type={control}
        name={fieldFor([name, value])[0]}
        defaultValue={value}
        maxLength={MAX_ARGUMENT_LENGTH}
        placeholder={control === "search" ? "Search…" : undefined}
        className="field mt-1.5"
      />
    </label>
  );
}

function choices(group: FilterGroup, filters: readonly Filter[], list: PostList): ReactNode {
  const members = filters.filter((filter) => filter.group === group);
  const chosen = list.chosen.flatMap(({ filter }) => (filter.group === group ? [filter.name] : []));
  const byDefault = members.find(({ isDefault }) => isDefault)?.name;
  const options = members.map(({ name, label }): Option => {
    const count = list.counts.boxes[name];
    return [name, label, count ? formatCount(count) : ""];
  });
  return (
    <ChoiceGroup
      key={group.label}
      legend={group.label}
      control={group.control}
      name={fieldFor([""])[0]}
      options={options}
      checked={group.control === "checkbox" ? chosen : [chosen[0] ?? byDefault ?? ""]}
      implied={chosen.length < 2 ? byDefault : undefined}
    />
  );
}

/** The scopes that no control shows: those that links set, and a second sort or second value. */
function scopesWithoutControl({ chosen }: PostList): ScopeArray[] {
  const controlOf = (filter: Filter): object =>
    filter.control === "radio" ? (filter.group ?? filter) : filter;
  return chosen
    .filter(({ filter }, index) => {
      const first = chosen.findIndex((each) => controlOf(each.filter) === controlOf(filter));
      return filter.control === "link" || first < index;
    })
    .map(({ scope }) => scope);
}
