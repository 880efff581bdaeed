import { Editor } from "@/components/editor/editor";
import { Meta } from "@/components/site/meta";
import { Post } from "@/lib/models/post";
import { toEditedPost } from "@/lib/writing/edited-post";
import { authorPage } from "../../_server/page";
import { numberIn } from "../../_server/visit";

export default authorPage<"id">(async ({ params, viewer }) => {
  const post = await Post.withPages().inFull().find(numberIn(params.id));
  return (
    <>
      <Meta title={`Edit: ${post.title}`} />
      <Editor post={await toEditedPost(post)} author={viewer.name} />
    </>
  );
});
