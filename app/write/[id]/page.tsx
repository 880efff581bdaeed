import type { Viewport } from "next";
import { Editor } from "@/components/editor/editor";
import { Meta } from "@/components/site/meta";
import { Notice } from "@/components/site/notice";
import { titleOf } from "@/lib/helpers/title";
import { Post } from "@/lib/models/post";
import { editorContext, toEditedPost } from "@/lib/posts/edited-post";
import { takeFlash } from "../../_server/flash";
import { authorPage } from "../../_server/page";
import { numberIn } from "../../_server/visit";

// A phone's keyboard shortens the editor, where it would otherwise push the bar off the screen.
export const viewport: Viewport = { interactiveWidget: "resizes-content" };

export default authorPage<"id">(async ({ params }) => {
  const stored = await Post.withPages().inFull().find(numberIn(params.id));
  const [post, context] = await Promise.all([toEditedPost(stored), editorContext()]);
  const { notice } = await takeFlash();
  return (
    <div className="flex h-dvh flex-col *:last:min-h-0">
      <Notice text={notice} className="m-2" />
      <Meta title={`Edit: ${titleOf(post.fields)}`} />
      <Editor post={post} context={context} serverTime={Date.now()} />
    </div>
  );
});
