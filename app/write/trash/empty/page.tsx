import { EmptyTrashConfirmation } from "@/components/writing/trash";
import { showPosts } from "@/lib/confirmations";
import { Post } from "@/lib/models/post";
import { takeFlash } from "../../../_server/flash";
import { authorPage } from "../../../_server/page";

export default authorPage(async () => {
  const shown = await showPosts(Post.trashed().order({ trashedAt: "desc" }));
  const { refused } = await takeFlash();
  return <EmptyTrashConfirmation shown={shown} refused={refused} />;
});
