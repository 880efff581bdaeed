import { Trash } from "@/components/writing/trash";
import { Post } from "@/lib/models/post";
import { TRASH_PATH } from "@/lib/urls/paths";
import { takeFlash } from "../../_server/flash";
import { authorPage } from "../../_server/page";
import { pageLinksFor, pageRequestIn } from "../../_server/paging";

export default authorPage(async ({ query }) => {
  const trashed = Post.trashed().select("id", "revision", "kind", "title", "status", "trashedAt");
  const [page, count, { refused }] = await Promise.all([
    trashed.order({ trashedAt: "desc" }).page(pageRequestIn(query)),
    Post.trashed().count(),
    takeFlash(),
  ]);
  return (
    <Trash
      posts={page.rows}
      count={count}
      refused={refused}
      pageLinks={pageLinksFor(TRASH_PATH, page)}
    />
  );
});
