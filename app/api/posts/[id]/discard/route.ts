import { editPath } from "@/lib/urls/paths";
import { toEditedPost } from "@/lib/writing/edited-post";
import { discardPendingChanges } from "@/lib/writing/pending-changes";
import { authorAction, seenIn } from "../../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  const post = await discardPendingChanges(seenIn(submission));
  return { location: editPath(post), post: await toEditedPost(post) };
});
