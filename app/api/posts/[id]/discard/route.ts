import { toEditedPost } from "@/lib/posts/edited-post";
import { discardPendingChanges } from "@/lib/posts/pending-changes";
import { editPath } from "@/lib/urls/paths";
import { authorAction, seenIn } from "../../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  const post = await discardPendingChanges(seenIn(submission));
  return { location: editPath(post), post: await toEditedPost(post) };
});
