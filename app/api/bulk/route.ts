import { POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { readBulkAction, runBulkAction } from "@/lib/writing/bulk";
import { describeBulkAction } from "@/lib/writing/bulk-wording";
import { confirmedCountIn } from "@/lib/writing/confirmation";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ fields }) => {
  const action = readBulkAction(fields);
  const changed = await runBulkAction(action, confirmedCountIn(fields));
  return {
    location: withScopes(POSTS_PATH, action.scopes),
    notice: `${describeBulkAction(action, changed, "done")}.`,
  };
});
