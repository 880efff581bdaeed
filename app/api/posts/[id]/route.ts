import { editPath } from "@/lib/urls/paths";
import { readPostForm, toEditedPost } from "@/lib/writing/post-form";
import { updatePost } from "@/lib/writing/posts";
import { authorAction, seenIn } from "../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  const post = await updatePost(seenIn(submission), readPostForm(submission.fields));
  return { location: editPath(post), post: toEditedPost(post) };
});
