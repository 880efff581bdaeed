import { redirect } from "next/navigation";
import { onPrimary } from "@/db/connection";
import { notFound } from "@/lib/http/failure";
import { Post } from "@/lib/models/post";
import { withSharedImages } from "@/lib/preview-links";
import { postPath } from "@/lib/urls/paths";
import { articleOf } from "../../_server/article";
import { page } from "../../_server/page";

export default page<"token">(async ({ params }) => {
  // A replica could still show a draft whose link has been revoked.
  const draft = (await onPrimary(() => Post.sharedAs(params.token).inFull().first())) ?? notFound();
  if (draft.status === "published") redirect(postPath(draft));
  const post = withSharedImages(draft, params.token);
  return (
    <>
      <p className="notice mx-auto mb-8 max-w-2xl">{`This is a preview. The ${post.kind} is not published.`}</p>
      {await articleOf(post, { isEditable: false })}
    </>
  );
});
