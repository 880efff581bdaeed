import type { ReactNode } from "react";
import { UndoableNotice } from "../site/undoable-notice";
import { BulkForm } from "./bulk-form";
import type { ListView } from "./list-view";
import { SavedFilters } from "./saved-filters";

export function AuthorTools({ view: { list, scopes, author } }: { view: ListView }): ReactNode {
  if (!author) return null;
  return (
    <div>
      <UndoableNotice notice={author.notice} undo={author.undo} />
      <details className="peer md:hidden" open={author.refused !== undefined}>
        <summary className="pb-3 text-sm font-medium">Bulk actions and saved filters</summary>
      </details>
      <div className="hidden peer-open:block md:block">
        <BulkForm list={list} scopes={scopes} address={author.address} refusal={author.refused} />
        <SavedFilters savedFilters={author.savedFilters} scopes={scopes} />
      </div>
    </div>
  );
}
