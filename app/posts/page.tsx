import { FILTER_FORM } from "@/components/forms/ids";
import { AuthorTools } from "@/components/list/author-tools";
import { Chain } from "@/components/list/chain";
import { ListHeading, ListLinks } from "@/components/list/list-heading";
import { postControls } from "@/components/list/post-controls";
import { PostSummaries } from "@/components/list/post-summaries";
import { TEXTS } from "@/components/list/texts";
import { withConcurrencyLimit } from "@/db/connection";
import { limits } from "@/lib/helpers/limits";
import { Post } from "@/lib/models/post";
import { listFor } from "@/lib/scopes";
import { LiveList } from "@/lib/scopes/next";
import { ActiveFilters, FilterForm, Pager } from "@/lib/scopes/react";
import { POSTS_PATH } from "@/lib/urls/paths";
import { listPage, viewOf } from "../_server/list-page";

export default listPage(async (visit) => {
  const posts = Post.visibleTo(visit.viewer);
  // The address becomes scope arrays, such as [["published"], ["with_title", "foo"]], and `scopesFor`
  // reduces those to `posts.published().withTitle("foo")`. The scopes are in lib/models/post.ts.
  const list = await withConcurrencyLimit(() =>
    listFor(posts.summaries(), visit.query, { size: limits.postsPerPage }),
  );
  const subject = { posts, source: "Post", heading: "Posts", path: POSTS_PATH };
  const view = await viewOf(list, subject, visit);

  return (
    <>
      <ListHeading view={view} />
      <LiveList>
        <FilterForm list={list} id={FILTER_FORM} texts={TEXTS} render={postControls(view)} />
        <Chain view={view} />
        <ActiveFilters list={list} texts={TEXTS}>
          <ListLinks view={view} />
        </ActiveFilters>
        <AuthorTools view={view} />
        <PostSummaries view={view} />
        <Pager list={list} />
      </LiveList>
    </>
  );
});
