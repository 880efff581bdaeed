import { signOut } from "@/lib/accounts/sessions";
import { POSTS_PATH } from "@/lib/urls/paths";
import { publicAction } from "../../_server/action";

export const POST = publicAction(async ({ request }) => ({
  headers: await signOut(request.headers),
  location: POSTS_PATH,
}));
