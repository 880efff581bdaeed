import type { ReactNode } from "react";
import type { Flash } from "@/lib/http/flash";
import { FormId } from "../forms/form-id";
import { HiddenFields } from "../forms/hidden-fields";
import { Notice } from "./notice";

/** What the last form did, with a button if it can be taken back. */
export function UndoableNotice({ notice, undo }: Flash): ReactNode {
  if (!undo) return <Notice text={notice} />;
  return (
    <form action={undo.action} method="post" className="notice mb-4">
      <FormId />
      <HiddenFields fields={undo.fields} />
      <span role="status">{notice}</span>{" "}
      <button type="submit" className="link">
        Undo
      </button>
    </form>
  );
}
