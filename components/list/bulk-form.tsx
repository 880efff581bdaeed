import type { ReactNode } from "react";
import type { RefusedForm } from "@/lib/http/flash";
import type { PostList } from "@/lib/listing/post-list";
import { fieldFor, type ScopeArray } from "@/lib/scopes";
import { WRITE_PATH } from "@/lib/urls/paths";
import { HiddenFields } from "../forms/hidden-fields";
import { BULK_FORM } from "../forms/ids";
import { formatCount } from "./texts";

interface Props {
  list: PostList;
  scopes: ScopeArray[];
  /** The list's own address, to come back to. */
  address: string;
  refusal: RefusedForm | undefined;
}

/** Leads to a page that says how many posts the action reaches, and asks. */
export function BulkForm({ list, scopes, address, refusal }: Props): ReactNode {
  if (list.rows.length === 0) return null;
  if (list.problems.length + list.ignored.length > 0) {
    return (
      <p className="pb-3 text-sm text-muted">Bulk actions are off until the filter is valid.</p>
    );
  }
  const { total } = list;
  return (
    <form id={BULK_FORM} action={`${WRITE_PATH}/bulk`} aria-label="Bulk actions" className="bulk">
      <HiddenFields fields={[...scopes.map(fieldFor), ["from", address]]} />
      <select
        name="change"
        aria-label="Action"
        defaultValue={refusal?.typed.change}
        className="field"
      >
        <option value="publish">Publish</option>
        <option value="archive">Archive</option>
        <option value="tag">Add a tag</option>
        <option value="untag">Remove a tag</option>
      </select>
      <input
        name="tag"
        aria-label="Tag to add"
        placeholder="Tag, another"
        defaultValue={refusal?.typed.tag}
        className="field"
      />
      <input
        name="untag"
        aria-label="Tag to remove"
        placeholder="Tag, another"
        defaultValue={refusal?.typed.untag}
        className="field"
      />
      <button type="submit" name="target" value="ticked" className="button">
        Ticked posts…
      </button>
      <button type="submit" name="target" value="matching" className="button">
        {total.value === 1 ? "The 1 matching…" : `All ${formatCount(total)} matching…`}
      </button>
      {refusal && (
        <p role="alert" className="notice w-full">
          {refusal.error}
        </p>
      )}
    </form>
  );
}
