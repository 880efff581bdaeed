import { Post } from "@/lib/models/post";
import { editPath } from "@/lib/urls/paths";
import { toEditedPost } from "@/lib/writing/edited-post";
import { createPreviewLink } from "@/lib/writing/preview-links";
import { authorAction } from "../../../../_server/action";
import { numberIn } from "../../../../_server/visit";

export const POST = authorAction<"id">(async ({ params }) => {
  const post = await Post.withPages().inFull().find(numberIn(params.id));
  await createPreviewLink(post);
  return { location: editPath(post), post: await toEditedPost(post) };
});
