import { trashPost } from "@/lib/trash";
import { PAGES_PATH, POSTS_PATH } from "@/lib/urls/paths";
import { authorAction, seenIn } from "../../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  const { kind } = await trashPost(seenIn(submission));
  return { location: kind === "page" ? PAGES_PATH : POSTS_PATH };
});
