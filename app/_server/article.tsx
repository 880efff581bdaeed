import type { ReactNode } from "react";
import { PostArticle } from "@/components/post/post-article";
import { coversFor } from "@/lib/images/covers";
import type { FullPost } from "@/lib/models/post";
import { renderBody } from "@/lib/posts/render-body";

/** A whole post or page, with its body rendered and its cover sized. */
export async function articleOf(
  post: FullPost,
  { isEditable }: { isEditable: boolean },
): Promise<ReactNode> {
  const [html, covers, pending] = await Promise.all([
    renderBody(post),
    coversFor([post]),
    isEditable && post.pendingChanges(),
  ]);
  return (
    <PostArticle
      post={post}
      html={html}
      cover={covers.get(post.id)}
      isEditable={isEditable}
      hasPendingChanges={Boolean(pending)}
    />
  );
}
