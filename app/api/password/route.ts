import { changePassword } from "@/lib/accounts/passwords";
import { SETTINGS_PATH } from "@/lib/urls/paths";
import { authorAction } from "../../_server/action";

export const POST = authorAction(
  async ({ fields, request }) => {
    await changePassword(Object.fromEntries(fields), request.headers);
    const notice = "Your password is changed, and you are signed out everywhere else.";
    return { location: SETTINGS_PATH, notice };
  },
  { formPage: () => SETTINGS_PATH, keepsRefusals: true },
);
