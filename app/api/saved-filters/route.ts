import { exactScopes } from "@/lib/listing/exact-filter";
import { saveFilter, undoFor } from "@/lib/saved-filters";
import { POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ fields }, account) => {
  const scopes = exactScopes(fields);
  const replaced = await saveFilter(account, fields.get("name"), scopes);
  const location = withScopes(POSTS_PATH, scopes);
  if (!replaced) return { location };
  const notice = `This filter has replaced the one that was saved as “${replaced.name}”.`;
  return { location, notice, undo: undoFor(replaced) };
});
