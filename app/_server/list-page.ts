import type { ReactNode } from "react";
import { EXPLAIN } from "@/components/forms/ids";
import type { AuthorView, ListSubject, ListView } from "@/components/list/list-view";
import { withConcurrencyLimit } from "@/db/connection";
import { coversFor } from "@/lib/images/covers";
import { explain } from "@/lib/listing/explanation";
import { filtersToDrop } from "@/lib/listing/filters-to-drop";
import { type PostList, searchOf } from "@/lib/listing/post-list";
import { snippetsFor } from "@/lib/listing/snippets";
import { Post } from "@/lib/models/post";
import { SavedFilter } from "@/lib/models/saved-filter";
import type { Account } from "@/lib/models/viewer";
import { countsFor } from "@/lib/scopes";
import { withPresentSlugs } from "@/lib/tags-and-authors/filters";
import { takeFlash } from "./flash";
import { type PageComponent, page } from "./page";
import type { Visit } from "./visit";

const LIST_KEY = new RegExp(`^(?:scopes\\[.*|after|before|${EXPLAIN})$`, "s");

export interface ListVisit<Name extends string = never> extends Visit<Name> {
  /** Whether a reader is looking at a blog that has no posts of its own. It is asked beside the list. */
  readonly hasOnlySamples: Promise<boolean>;
}

/** A page with a list of posts. A list's links keep every key that it is given, so it gets only its own. */
export function listPage<Name extends string = never>(
  render: (visit: ListVisit<Name>) => Promise<ReactNode>,
): PageComponent {
  async function renderList(visit: Visit<Name>): Promise<ReactNode> {
    const query = new URLSearchParams([...visit.query].filter(([key]) => LIST_KEY.test(key)));
    const hasOnlySamples = Promise.resolve(!visit.viewer && Post.holdsOnlySamples());
    const [content] = await Promise.all([
      render({ ...visit, query, hasOnlySamples }),
      hasOnlySamples,
    ]);
    return content;
  }
  return page<Name>(renderList, { isList: true });
}

/** Loads what the blog shows around a list: snippets, covers, and an author's tools. */
export async function viewOf(
  list: PostList,
  subject: ListSubject,
  { query, viewer, hasOnlySamples }: ListVisit,
): Promise<ListView> {
  const { posts, scope, path } = subject;
  const scopes = [...(scope ? [scope] : []), ...list.scopes];
  const [showsEverything, snippets, covers, toDrop, author] = await Promise.all([
    viewer !== null || ((await hasOnlySamples) && (list.total.value > 0 || Post.exists())),
    snippetsFor(list.rows, searchOf(list)),
    coversFor(list.rows),
    filtersToDrop(posts, list),
    viewer && authorViewOf(list, viewer, `${path}?${query}`.replace(/\?$/, "")),
  ]);
  const overall =
    showsEverything || scopes.length === 0
      ? undefined
      : await withConcurrencyLimit(() => countsFor(Post.visibleTo(null)));
  const explanation =
    showsEverything && query.has(EXPLAIN) ? await explain(posts, list) : undefined;
  return {
    ...subject,
    list,
    scopes,
    showsEverything,
    overall,
    snippets,
    covers,
    toDrop,
    explanation,
    author,
  };
}

async function authorViewOf(list: PostList, author: Account, address: string): Promise<AuthorView> {
  const listed = Post.where({ id: list.rows.map(({ id }) => id) });
  const [savedFilters, flash, pendingIds] = await Promise.all([
    SavedFilter.of(author).then(withPresentSlugs),
    takeFlash(),
    listed.withPendingChanges().pluck("id"),
  ]);
  return { savedFilters, pendingIds, address, ...flash };
}
