import { editPath } from "@/lib/urls/paths";
import { startDraft } from "@/lib/writing/autosave";
import { toEditedPost } from "@/lib/writing/edited-post";
import { authorAction } from "../../_server/action";

export const POST = authorAction(async ({ fields }) => {
  const { post, problems } = await startDraft(fields);
  return { location: editPath(post), post: await toEditedPost(post), problems };
});
