import type { ReactNode } from "react";
import { FilteredList, type ListSubject } from "@/components/list/filtered-list";
import { EXPLAIN } from "@/components/list/ids";
import { withConcurrencyLimit } from "@/db/connection";
import { coversFor } from "@/lib/images/covers";
import { explain, stepsOf } from "@/lib/listing/explanation";
import { idleGroupsOf } from "@/lib/listing/idle-groups";
import { listPosts, type PostList } from "@/lib/listing/post-list";
import { snippetsFor } from "@/lib/listing/snippets";
import { waysOutOf } from "@/lib/listing/ways-out";
import { Post } from "@/lib/models/post";
import { SavedFilter } from "@/lib/models/saved-filter";
import { type Counts, countsFor, scopesFromParams } from "@/lib/scopes";
import { takeFlash } from "./flash";
import { type PageComponent, page } from "./page";
import type { Visit } from "./visit";

/** A page with the filtered list of the posts that `subjectOf` names. */
export function listPage<Name extends string = never>(
  subjectOf: (visit: Visit<Name>) => ListSubject | Promise<ListSubject>,
): PageComponent {
  return page<Name>(async (visit) => filteredList(await subjectOf(visit), visit), { isList: true });
}

async function filteredList(subject: ListSubject, { query, viewer }: Visit): Promise<ReactNode> {
  const { posts, source } = subject;
  const listing = listPosts(posts, query);
  const [list, readersCounts, savedFilters, flash, justTrashed] = await Promise.all([
    listing,
    viewer
      ? null
      : countsOfRealBlog(subject.scope || scopesFromParams(query).length > 0 ? undefined : listing),
    viewer && SavedFilter.of(viewer),
    viewer && takeFlash(),
    viewer && Post.justTrashed().select("id", "kind").first(),
  ]);
  // Authors, and whoever is trying the samples, see every control and how the scopes compose.
  const steps = readersCounts ? null : stepsOf(posts, `${source}.visibleTo(viewer)`, list);
  const [snippets, covers, waysOut, explanation, pendingIds] = await Promise.all([
    snippetsFor(list.page.rows, list.search),
    coversFor(list.page.rows),
    waysOutOf(posts, list),
    steps && query.has(EXPLAIN) ? explain(posts, steps, list) : undefined,
    viewer
      ? Post.withPendingChanges()
          .where({ id: list.page.rows.map(({ id }) => id) })
          .pluck("id")
      : [],
  ]);
  return (
    <FilteredList
      subject={subject}
      list={list}
      snippets={snippets}
      covers={covers}
      waysOut={waysOut}
      idleGroups={readersCounts && idleGroupsOf(posts, list, readersCounts)}
      chain={steps && { steps, explanation }}
      author={
        savedFilters && {
          savedFilters,
          justTrashed,
          pendingIds,
          address: `${subject.path}?${query}`.replace(/\?$/, ""),
          ...flash,
        }
      }
    />
  );
}

/** @param unfiltered The list of all posts, which has these counts, if it is being loaded anyway. */
async function countsOfRealBlog(unfiltered?: Promise<PostList>): Promise<Counts | null> {
  if (await Post.holdsOnlySamples()) return null;
  if (unfiltered) return (await unfiltered).counts;
  return withConcurrencyLimit(() => countsFor(Post.visibleTo(null)));
}
