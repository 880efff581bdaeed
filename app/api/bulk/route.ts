import { readBulkAction, runBulkAction } from "@/lib/bulk-actions";
import { describeBulkAction } from "@/lib/bulk-actions/wording";
import { confirmedCountIn } from "@/lib/helpers/confirmation";
import { POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ fields }) => {
  const action = readBulkAction(fields);
  const changed = await runBulkAction(action, confirmedCountIn(fields));
  return {
    location: withScopes(POSTS_PATH, action.scopes),
    notice: `${describeBulkAction(action, changed, "done")}.`,
  };
});
