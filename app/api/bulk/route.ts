import { FORM_ID } from "@/components/forms/ids";
import { readBulkAction, runBulkAction } from "@/lib/bulk-actions";
import { describeBulkAction } from "@/lib/bulk-actions/wording";
import { confirmedIn } from "@/lib/confirmations";
import { POSTS_PATH, WRITE_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { authorAction } from "../../_server/action";

export const POST = authorAction(
  async ({ fields }) => {
    const action = readBulkAction(fields);
    const changed = await runBulkAction(action, confirmedIn(fields));
    return {
      location: withScopes(POSTS_PATH, action.scopes),
      notice: `${describeBulkAction(action, changed, "done")}.`,
    };
  },
  { isBulk: true, conflictPage: ({ fields }) => confirmationPath(fields) },
);

function confirmationPath(fields: URLSearchParams): string {
  const asked = new URLSearchParams(fields);
  for (const name of [FORM_ID, "count", "fingerprint"]) asked.delete(name);
  return `${WRITE_PATH}/bulk?${asked}`;
}
