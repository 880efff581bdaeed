import { startDraft } from "@/lib/posts/autosave";
import { toEditedPost } from "@/lib/posts/edited-post";
import { editPath } from "@/lib/urls/paths";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ fields }) => {
  const { post, problems } = await startDraft(fields);
  return { location: editPath(post), post: await toEditedPost(post), problems };
});
