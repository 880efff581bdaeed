import { POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { readBulkAction, runBulkAction } from "@/lib/writing/bulk";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ fields }) => {
  const action = readBulkAction(fields);
  await runBulkAction(action, Number(fields.get("count") || Number.NaN));
  return { location: withScopes(POSTS_PATH, action.scopes) };
});
