import { Post } from "@/lib/models/post";
import { toEditedPost } from "@/lib/posts/edited-post";
import { revokePreviewLink } from "@/lib/preview-links";
import { editPath } from "@/lib/urls/paths";
import { authorAction } from "../../../../../_server/action";
import { numberIn } from "../../../../../_server/visit";

export const POST = authorAction<"id">(async ({ params }) => {
  const post = await Post.withPages().inFull().find(numberIn(params.id));
  await revokePreviewLink(post);
  return { location: editPath(post), post: await toEditedPost(post) };
});
