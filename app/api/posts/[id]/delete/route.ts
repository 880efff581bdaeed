import { POSTS_PATH } from "@/lib/urls/paths";
import { deletePost } from "@/lib/writing/posts";
import { authorAction, seenIn } from "../../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  await deletePost(seenIn(submission));
  return { location: POSTS_PATH };
});
