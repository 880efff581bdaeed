import { exactScopes } from "@/lib/listing/exact-filter";
import { saveFilter } from "@/lib/saved-filters";
import { POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ fields }, account) => {
  const scopes = exactScopes(fields);
  await saveFilter(account, fields.get("name"), scopes);
  return { location: withScopes(POSTS_PATH, scopes) };
});
