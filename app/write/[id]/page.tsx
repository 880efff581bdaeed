import type { Viewport } from "next";
import { Editor } from "@/components/editor/editor";
import { Meta } from "@/components/site/meta";
import { titleOf } from "@/lib/helpers/title";
import { Post } from "@/lib/models/post";
import { editorContext, toEditedPost } from "@/lib/posts/edited-post";
import { authorPage } from "../../_server/page";
import { numberIn } from "../../_server/visit";

// A phone's keyboard shortens the editor, where it would otherwise push the bar off the screen.
export const viewport: Viewport = { interactiveWidget: "resizes-content" };

export default authorPage<"id">(async ({ params }) => {
  const stored = await Post.withPages().inFull().find(numberIn(params.id));
  const [post, context] = await Promise.all([toEditedPost(stored), editorContext()]);
  return (
    <>
      <Meta title={`Edit: ${titleOf(post.fields)}`} />
      <Editor post={post} context={context} serverTime={Date.now()} />
    </>
  );
});
