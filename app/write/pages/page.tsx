import { PageList } from "@/components/writing/page-list";
import { Post } from "@/lib/models/post";
import { PAGES_PATH } from "@/lib/urls/paths";
import { takeFlash } from "../../_server/flash";
import { authorPage } from "../../_server/page";
import { pageLinksFor, pageRequestIn } from "../../_server/paging";

export default authorPage(async ({ query }) => {
  const pages = Post.pages().select("id", "kind", "slug", "title", "status", "scheduledAt");
  const [page, flash] = await Promise.all([
    pages.order("title").page(pageRequestIn(query)),
    takeFlash(),
  ]);
  return <PageList pages={page.rows} flash={flash} pageLinks={pageLinksFor(PAGES_PATH, page)} />;
});
