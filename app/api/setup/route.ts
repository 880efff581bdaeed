import { signIn } from "@/lib/accounts/sessions";
import { addFirstUser } from "@/lib/accounts/users";
import { POSTS_PATH } from "@/lib/urls/paths";
import { publicAction } from "../../_server/action";

export const POST = publicAction(async ({ fields, request }) => {
  const account = Object.fromEntries(fields);
  await addFirstUser(fields.get("token") ?? "", account);
  return { headers: await signIn(account, request.headers), location: POSTS_PATH };
});
