import { toEditedPost } from "@/lib/posts/edited-post";
import { notesOnSave } from "@/lib/posts/notes";
import { readPostForm } from "@/lib/posts/post-form";
import { assertNotGoneOut } from "@/lib/posts/revisions";
import { updatePost } from "@/lib/posts/saving";
import { editPath } from "@/lib/urls/paths";
import { authorAction, seenIn } from "../../../_server/action";

export const POST = authorAction<"id">(async (submission) => {
  const [seen, given] = [seenIn(submission), readPostForm(submission.fields)];
  if (given.scheduledAt === null && submission.fields.has("wasScheduled"))
    await assertNotGoneOut(seen);
  const post = await updatePost(seen, given);
  return {
    location: editPath(post),
    post: await toEditedPost(post),
    notes: notesOnSave(given, post),
  };
});
