import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";
import { type Count, type Filter, type FilterGroup, fieldFor, type ScopeArray } from "@/lib/scopes";
import { ARCHIVE_PATH, AUTHORS_PATH, TAGS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { ChoiceGroup, type Option } from "./choice-group";
import { formatCount } from "./count";

/** The page that lists all of a facet's values, if there is one. */
const INDEXES: Record<string, readonly [text: string, path: string]> = {
  tagged: ["All tags", TAGS_PATH],
  by_author: ["All authors", AUTHORS_PATH],
  in_year: ["All years and months", ARCHIVE_PATH],
};

/** Among a few of the newest matches, the rarer values are there by chance. */
const SHOWN_IF_INEXACT = 5;

/** The checkboxes or radio buttons of one group. */
export function choices(group: FilterGroup, filters: readonly Filter[], list: PostList): ReactNode {
  const members = filters.filter((filter) => filter.group === group);
  const chosen = list.chosen.flatMap(({ filter }) => (filter.group === group ? [filter.name] : []));
  const byDefault = members.find(({ isDefault }) => isDefault)?.name;
  const offersBest = byDefault !== undefined && list.search !== "";
  // What applies anyway stays out of the address, or a search would seem to have a chosen sort.
  const blank = offersBest || chosen.length > 1 ? undefined : byDefault;
  const fieldValue = (name = ""): string => (name === blank ? "" : name);
  const options = members.map(({ name, label }): Option => {
    const count = list.counts.boxes[name];
    return [fieldValue(name), label, count ? formatCount(count) : ""];
  });
  return (
    <ChoiceGroup
      key={group.label}
      legend={group.label}
      control={group.control}
      name={fieldFor([""])[0]}
      options={offersBest ? [["", "Best match", ""], ...options] : options}
      checked={group.control === "checkbox" ? chosen : [fieldValue(chosen[0])]}
    />
  );
}

interface FacetContext {
  readonly list: PostList;
  /** The scope that the page itself stands for, as on a tag's page. */
  readonly own: ScopeArray | undefined;
  readonly showsAll: boolean;
}

/** A facet's commonest values, and the chosen ones. */
export function facet(filter: Filter, { list, own, showsAll }: FacetContext): ReactNode {
  const { name, label } = filter;
  const chosen = list.scopes.flatMap((scope) => (scope[0] === name ? (scope[1] ?? []) : []));
  const found = (list.facets[name] ?? [])
    .filter(({ value }) => own?.[0] !== name || own[1] !== value)
    .filter(
      ({ value, isExact }, place) => isExact || place < SHOWN_IF_INEXACT || chosen.includes(value),
    );
  const narrows = ({ count, isExact }: { count: number; isExact: boolean }): boolean =>
    showsAll || !isExact || count < list.counts.total.value;
  if (chosen.length === 0 && !found.some(narrows)) return null;

  // A chosen value that no match has keeps its slug: its name might belong to a hidden post.
  const missing = chosen.filter((value) => found.every((each) => each.value !== value));
  const shown = (count: Count): string => (count.isExact ? formatCount(count) : "");
  const options = [
    ...found.map(
      ({ value, label, count, isExact }): Option => [
        value,
        label,
        shown({ value: count, isExact }),
      ],
    ),
    ...missing.map((value): Option => [value, value, shown(list.counts.total)]),
  ];
  const replaces = filter.facet?.replaces;
  const [text, path] = INDEXES[name] ?? [];
  const kept = [...(own ? [own] : []), ...list.scopes].filter(
    ([each]) => !replaces || each !== name,
  );
  return (
    <ChoiceGroup
      key={name}
      legend={label}
      control={replaces ? "radio" : "checkbox"}
      name={fieldFor([name, ""])[0]}
      options={replaces ? [["", `Any ${label.toLowerCase()}`, ""], ...options] : options}
      checked={replaces ? [chosen[0] ?? ""] : chosen}
      more={text && path ? [text, withScopes(path, kept)] : undefined}
    />
  );
}
