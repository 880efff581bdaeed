import { autosave } from "@/lib/posts/autosave";
import { toEditedPost } from "@/lib/posts/edited-post";
import { editPath } from "@/lib/urls/paths";
import { authorAction, seenIn } from "../../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  const { post, problems } = await autosave(seenIn(submission), submission.fields);
  return { location: editPath(post), post: await toEditedPost(post), problems };
});
