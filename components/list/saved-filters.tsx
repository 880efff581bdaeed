import type { ReactNode } from "react";
import { limits } from "@/lib/helpers/limits";
import { fieldFor, type ScopeArray } from "@/lib/scopes";
import { POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { FormId } from "../forms/form-id";
import { HiddenFields } from "../forms/hidden-fields";

export interface SavedFiltersProps {
  savedFilters: { name: string; query: string }[];
  /** The filter on show. */
  scopes: ScopeArray[];
}

export function SavedFilters({ savedFilters, scopes }: SavedFiltersProps): ReactNode {
  if (savedFilters.length + scopes.length === 0) return null;
  return (
    <section
      aria-label="Saved filters"
      className="flex flex-wrap items-center gap-x-5 gap-y-2 pb-4 text-sm"
    >
      <form action="/api/saved-filters/delete" method="post" className="contents">
        <FormId />
        <input type="hidden" name="next" value={withScopes(POSTS_PATH, scopes)} />
        {savedFilters.length > 0 && <h2 className="eyebrow">Saved filters</h2>}
        {savedFilters.map(({ name, query }) => (
          <div key={name} className="flex items-center">
            <a href={`${POSTS_PATH}?${query}`} className="link py-1">
              {name}
            </a>
            <button
              type="submit"
              name="name"
              value={name}
              aria-label={`Forget ${name}`}
              className="size-7 shrink-0 text-base text-muted hover:text-accent"
            >
              ×
            </button>
          </div>
        ))}
      </form>
      {scopes.length > 0 && (
        <form action="/api/saved-filters" method="post" className="flex gap-2">
          <FormId />
          <HiddenFields fields={scopes.map(fieldFor)} />
          <input
            name="name"
            aria-label="Name for this filter"
            placeholder="Name this filter"
            required
            pattern=".*\S.*"
            maxLength={limits.nameCharacters}
            className="field"
          />
          <button type="submit" className="button px-3">
            Save
          </button>
        </form>
      )}
    </section>
  );
}
