import { forgetFilter } from "@/lib/saved-filters";
import { localPath } from "@/lib/urls/paths";
import { authorAction } from "../../../_server/action";

export const POST = authorAction(async ({ fields }, account) => {
  await forgetFilter(account, fields.get("name"));
  return { location: localPath(fields.get("next")) };
});
