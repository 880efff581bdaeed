import { PageList } from "@/components/writing/page-list";
import { Post } from "@/lib/models/post";
import { PAGES_PATH } from "@/lib/urls/paths";
import { authorPage } from "../../_server/page";
import { pageLinksFor, pageRequestIn } from "../../_server/paging";

export default authorPage(async ({ query }) => {
  const pages = Post.pages().select("id", "kind", "slug", "title", "status", "scheduledAt");
  const [page, justTrashed] = await Promise.all([
    pages.order("title").page(pageRequestIn(query)),
    Post.justTrashed().select("id", "kind").first(),
  ]);
  return (
    <PageList
      pages={page.rows}
      justTrashed={justTrashed}
      pageLinks={pageLinksFor(PAGES_PATH, page)}
    />
  );
});
