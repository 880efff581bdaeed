import { editPath } from "@/lib/urls/paths";
import { toEditedPost } from "@/lib/writing/edited-post";
import { notesOnSave } from "@/lib/writing/notes";
import { readPostForm } from "@/lib/writing/post-form";
import { updatePost } from "@/lib/writing/posts";
import { authorAction, seenIn } from "../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  const [seen, given] = [seenIn(submission), readPostForm(submission.fields)];
  const post = await updatePost(seen, given);
  return {
    location: editPath(post),
    post: await toEditedPost(post),
    notes: notesOnSave(given, post),
  };
});
