import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";
import type { Posts } from "@/lib/models/post";
import type { ScopeArray } from "@/lib/scopes";
import { FEED_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { Meta } from "../site/meta";
import { BuildPanel } from "./build-panel";
import { BulkForm } from "./bulk-form";
import { Chips } from "./chips";
import { formatCount } from "./count";
import { FilterForm } from "./filter-form";
import { LiveList } from "./live-list";
import { NoPosts } from "./no-posts";
import { Notices } from "./notices";
import { Pager } from "./pager";
import { PostSummaries } from "./post-summaries";
import { SavedFilters, type SavedFiltersProps } from "./saved-filters";

/** The posts that a list page starts from, such as one tag's. */
export interface ListSubject {
  posts: Posts;
  /** The filter that selects `posts` among all, if the list is not of all. */
  scope?: ScopeArray;
  /** The source code for `posts`, as "How this list was built" shows it. */
  source: string;
  heading: string;
  path: string;
}

interface Props {
  subject: ListSubject;
  list: PostList;
  showsSql: boolean;
  /** Null for a reader. */
  author: Pick<SavedFiltersProps, "savedFilters"> | null;
}

export function FilteredList({ subject, list, showsSql, author }: Props): ReactNode {
  const { posts, source, heading, path } = subject;
  const scopes = [...(subject.scope ? [subject.scope] : []), ...list.scopes];
  const feed = withScopes(FEED_PATH, scopes);
  const { total } = list.counts;
  return (
    <LiveList>
      <Meta title={heading} path={path} feed={feed} isIndexed={list.requested.length === 0} />
      <h1 className="headline md:col-span-2 md:mb-4">{heading}</h1>
      <div>
        {author && <SavedFilters savedFilters={author.savedFilters} scopes={scopes} />}
        <FilterForm filters={posts.filters} list={list} path={path} />
      </div>
      <div className="min-w-0 transition-opacity group-data-pending/list:opacity-50">
        <Notices list={list} />
        <div className="flex min-h-11 flex-wrap items-center gap-x-4 gap-y-2 pb-3">
          <p role="status" tabIndex={-1} className="text-sm font-semibold">
            {`${formatCount(total)} ${total.value === 1 ? "post" : "posts"}`}
          </p>
          <Chips list={list} path={path} />
          <a href={feed} className="ml-auto text-[0.8125rem] text-muted">
            Feed of this list
          </a>
        </div>
        {author && <BulkForm list={list} scopes={scopes} />}
        {list.page.rows.length === 0 && <NoPosts list={list} path={path} />}
        <PostSummaries list={list} path={path} isEditable={author !== null} />
        <Pager list={list} path={path} />
        <BuildPanel posts={posts} source={source} list={list} showsSql={showsSql} />
      </div>
    </LiveList>
  );
}
