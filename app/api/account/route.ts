import { renameUser } from "@/lib/accounts/users";
import { SETTINGS_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../_server/action";

export const POST = authorAction(
  async ({ fields }, account) => {
    const name = await renameUser(account, Object.fromEntries(fields));
    return { location: SETTINGS_PATH, notice: `Your name is now “${name}”.` };
  },
  { formPage: () => SETTINGS_PATH },
);
