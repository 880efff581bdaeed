import { FILTER_FORM } from "@/components/forms/ids";
import { AuthorTools } from "@/components/list/author-tools";
import { Chain } from "@/components/list/chain";
import { ListHeading, ListLinks } from "@/components/list/list-heading";
import type { ListSubject } from "@/components/list/list-view";
import { postControls } from "@/components/list/post-controls";
import { PostSummaries } from "@/components/list/post-summaries";
import { TEXTS } from "@/components/list/texts";
import { withConcurrencyLimit } from "@/db/connection";
import { limits } from "@/lib/helpers/limits";
import { listFor } from "@/lib/scopes";
import { LiveList } from "@/lib/scopes/next";
import { ActiveFilters, FilterForm, Pager } from "@/lib/scopes/react";
import { listPage, viewOf } from "../list-page";
import type { PageComponent } from "../page";
import type { Visit } from "../visit";

/** The list of one tag or author. app/posts/page.tsx has the same parts, written out to be read. */
export function nameListPage(
  subjectOf: (visit: Visit<"slug">) => Promise<ListSubject>,
): PageComponent {
  return listPage<"slug">(async (visit) => {
    const subject = await subjectOf(visit);
    const list = await withConcurrencyLimit(() =>
      listFor(subject.posts.summaries(), visit.query, { size: limits.postsPerPage }),
    );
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
}
