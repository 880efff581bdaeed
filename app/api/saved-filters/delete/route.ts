import { forgetFilter, undoFor } from "@/lib/saved-filters";
import { localPath } from "@/lib/urls/paths";
import { authorAction } from "../../../_server/action";

export const POST = authorAction(async ({ fields }, account) => {
  const forgotten = await forgetFilter(account, fields.get("name"));
  const location = localPath(fields.get("next"));
  if (!forgotten) return { location };
  return { location, notice: `Forgot the filter “${forgotten.name}”.`, undo: undoFor(forgotten) };
});
