// Where the blog's form differs from the one that FilterForm draws by itself.
import type { ReactNode } from "react";
import type { ChoiceControl, Control, Option } from "@/lib/scopes";
import { FilterControl } from "@/lib/scopes/react";
import { ARCHIVE_PATH, AUTHORS_PATH, TAGS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { ClientControl } from "./client-control";
import type { ListView } from "./list-view";

/** The page that lists all of a facet's values. */
const INDEXES: Record<string, readonly [text: string, path: string]> = {
  tagged: ["All tags", TAGS_PATH],
  byAuthor: ["All authors", AUTHORS_PATH],
  inYear: ["All years and months", ARCHIVE_PATH],
};

/** Among a few of the newest matches, the rarer values are there by chance. */
const SHOWN_IF_UNCOUNTED = 5;

export function postControls(view: ListView): (control: Control, usual: ReactNode) => ReactNode {
  const dates = view.list.controls.filter(({ type }) => type === "date");
  return (control, usual) => {
    // The box for `search` is in the page's header.
    if (control.name === "search") return null;
    if (control.type === "date") return control === dates[0] && foldOf(dates);
    if (!("options" in control)) return usual;
    if (control.name in view.list.facets) return facet(control, view);
    return canNarrow(control, view) && choices(control, control.options);
  };
}

/** A form needs none of the links, so they are not sent. */
function choices(control: ChoiceControl, options: Option[]): ReactNode {
  const unlinked = options.map((option) => ({ ...option, link: "" }));
  return <ClientControl control={{ ...control, clear: "", options: unlinked }} />;
}

function foldOf(dates: Control[]): ReactNode {
  return (
    <details open={dates.some((date) => "value" in date && date.value !== "")}>
      <summary className="eyebrow py-1 hover:text-ink">Dates</summary>
      {dates.map((date) => (
        <FilterControl key={date.name} control={date} className="mt-3" />
      ))}
    </details>
  );
}

/** It goes by all public posts, so that no group comes or goes while a reader is choosing. */
function canNarrow({ options }: ChoiceControl, view: ListView): boolean {
  const { showsEverything, overall, list } = view;
  const narrows = (option: Option): boolean => {
    const count = overall ? overall.boxes[option.value] : option.count;
    return !count?.isExact || (count.value > 0 && count.value < (overall ?? list).total.value);
  };
  return showsEverything || options.some((option) => option.isChosen || narrows(option));
}

function facet(control: ChoiceControl, view: ListView): ReactNode {
  const { list, posts, scope, scopes, showsEverything } = view;
  const name = posts.filters.find((filter) => filter.scope === control.name)?.name;
  const values = control.options
    .filter(
      ({ value, isChosen }) => value && (isChosen || scope?.[0] !== name || scope?.[1] !== value),
    )
    .filter(({ count, isChosen }, place) => count || isChosen || place < SHOWN_IF_UNCOUNTED);
  const isUseful = ({ count, isChosen }: Option): boolean =>
    showsEverything || isChosen || !count || count.value < list.total.value;
  if (!values.some(isUseful)) return null;

  const options = control.options.filter((each) => !each.value || values.includes(each));
  const [text, path] = INDEXES[control.name] ?? [];
  const kept = scopes.filter(([each]) => control.type === "checkbox" || each !== name);
  return (
    <div>
      {choices(control, options)}
      {path && (
        <a href={withScopes(path, kept)} className="link mt-1 inline-block py-1 text-[0.8125rem]">
          {text}
        </a>
      )}
    </div>
  );
}
