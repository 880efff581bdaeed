import { signIn } from "@/lib/accounts/sessions";
import { localPath } from "@/lib/urls/paths";
import { publicAction } from "../../_server/action";

export const POST = publicAction(async ({ fields, request }) => ({
  headers: await signIn(Object.fromEntries(fields), request.headers),
  location: localPath(fields.get("next")),
}));
