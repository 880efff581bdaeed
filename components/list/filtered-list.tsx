import type { ComponentProps, ReactNode } from "react";
import { limits } from "@/lib/helpers/limits";
import type { Flash } from "@/lib/http/flash";
import type { CoverImage } from "@/lib/images/covers";
import type { PostList } from "@/lib/listing/post-list";
import type { Snippet } from "@/lib/listing/snippets";
import type { WayOut } from "@/lib/listing/ways-out";
import type { Posts } from "@/lib/models/post";
import type { FilterGroup, ScopeArray } from "@/lib/scopes";
import { FEED_PATH, nameEditPath, POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { currentSite } from "../site/current-site";
import { Meta } from "../site/meta";
import { Notice } from "../site/notice";
import { type Trashed, UndoDelete } from "../writing/undo-delete";
import { BulkForm } from "./bulk-form";
import { Chain } from "./chain";
import { Chips } from "./chips";
import { formatPosts } from "./count";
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
  /** The source code for `posts` without its `visibleTo`, as "How this list was built" shows it. */
  source: string;
  heading: string;
  path: string;
  /** For a tag's or an author's list, the text of the link to the page that renames it. */
  editLabel?: string;
}

interface Props {
  subject: ListSubject;
  list: PostList;
  snippets: ReadonlyMap<number, Snippet>;
  covers: ReadonlyMap<number, CoverImage>;
  waysOut: WayOut[];
  idleGroups: readonly FilterGroup[] | null;
  /** Null for the readers of a real blog. */
  chain: Pick<ComponentProps<typeof Chain>, "steps" | "explanation"> | null;
  /** Null for a reader. */
  author: AuthorsView | null;
}

interface AuthorsView extends Pick<SavedFiltersProps, "savedFilters">, Flash {
  justTrashed: Trashed | null | undefined;
  pendingIds: readonly number[];
  /** The address of this page of the list. */
  address: string;
}

const TOO_MANY_TO_RANK = `Over ${limits.exactCount.toLocaleString("en")} posts match, so the newest come first. Add a word or a filter to get the best matches first.`;

export function FilteredList(props: Props): ReactNode {
  const { subject, list, snippets, covers, waysOut, idleGroups, chain, author } = props;
  const { posts, scope, heading, path } = subject;
  const scopes = [...(scope ? [scope] : []), ...list.scopes];
  const feed = withScopes(FEED_PATH, scopes);
  const { description } = currentSite();
  const isHome = path === POSTS_PATH;
  return (
    <LiveList>
      <Meta
        title={isHome ? undefined : heading}
        description={description}
        path={path}
        feed={feed}
        isIndexed={list.requested.length === 0}
      />
      <div className="md:col-span-2 md:mb-4">
        <h1 className="headline max-sm:text-3xl">{heading}</h1>
        {isHome && description && <p className="standfirst">{description}</p>}
        {author && subject.editLabel && (
          <a href={nameEditPath(path)} className="link mt-2 inline-block text-sm">
            {subject.editLabel}
          </a>
        )}
      </div>
      <FilterForm
        filters={posts.filters}
        list={list}
        path={path}
        own={scope}
        idleGroups={idleGroups}
        isExplained={chain?.explanation !== undefined}
      />
      <div className="min-w-0 transition-opacity group-data-pending/list:opacity-50">
        {author?.justTrashed && <UndoDelete post={author.justTrashed} />}
        <Notices list={list} />
        {chain && <Chain {...chain} scopes={list.scopes} path={path} />}
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2 pb-3 md:min-h-11">
          <p role="status" tabIndex={-1} className="text-sm font-semibold">
            {formatPosts(list.counts.total)}
          </p>
          <Chips list={list} path={path} />
          <div className="ml-auto flex gap-4 text-[0.8125rem] text-muted">
            {author && !list.scopes.some(([name]) => name === "scheduled") && (
              <a href={withScopes(path, [...list.scopes, ["scheduled"]])}>Scheduled posts</a>
            )}
            <a href={feed}>Feed of this list</a>
          </div>
        </div>
        {list.searchOrder === "newest" && (
          <p className="pb-3 text-sm text-muted">{TOO_MANY_TO_RANK}</p>
        )}
        {author && (
          <div>
            <Notice text={author.notice} />
            <details className="peer md:hidden" open={author.refused !== undefined}>
              <summary className="pb-3 text-sm font-medium">Bulk actions and saved filters</summary>
            </details>
            <div className="hidden peer-open:block md:block">
              <BulkForm
                list={list}
                scopes={scopes}
                address={author.address}
                refusal={author.refused}
              />
              <SavedFilters savedFilters={author.savedFilters} scopes={scopes} />
            </div>
          </div>
        )}
        {list.page.rows.length === 0 && <NoPosts list={list} waysOut={waysOut} path={path} />}
        <PostSummaries
          list={list}
          snippets={snippets}
          covers={covers}
          path={path}
          isEditable={author !== null}
          ticked={author?.refused?.typed.ticked?.split(",") ?? []}
          pendingIds={author?.pendingIds ?? []}
        />
        <Pager list={list} path={path} />
      </div>
    </LiveList>
  );
}
