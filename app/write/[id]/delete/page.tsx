import { DeleteConfirmation } from "@/components/writing/delete-confirmation";
import { Post } from "@/lib/models/post";
import { linkWarningFor } from "@/lib/site/links";
import { authorPage } from "../../../_server/page";
import { numberIn } from "../../../_server/visit";

export default authorPage<"id">(async ({ params }) => {
  const post = await Post.withPages().find(numberIn(params.id));
  const [pending, warning] = await Promise.all([post.pendingChanges(), linkWarningFor(post)]);
  return (
    <DeleteConfirmation post={post} pendingRevision={pending?.revision ?? 0} warning={warning} />
  );
});
