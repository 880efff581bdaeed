import type { ReactNode } from "react";
import { EXPLAIN } from "@/components/list/ids";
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
import { takeFlash } from "./flash";
import { type PageComponent, page } from "./page";
import type { Visit } from "./visit";

const LIST_KEY = new RegExp(`^(?:scopes\\[.*|after|before|${EXPLAIN})$`, "s");

/** A page with a list of posts. A list's links keep every key that it is given, so it gets only its own. */
export function listPage<Name extends string = never>(
  render: (visit: Visit<Name>) => Promise<ReactNode>,
): PageComponent {
  const own = (query: URLSearchParams): URLSearchParams =>
    new URLSearchParams([...query].filter(([key]) => LIST_KEY.test(key)));
  return page<Name>((visit) => render({ ...visit, query: own(visit.query) }), { isList: true });
}

/** Loads what the blog shows around a list: snippets, covers, and an author's tools. */
export async function viewOf(
  list: PostList,
  subject: ListSubject,
  { query, viewer }: Pick<Visit, "query" | "viewer">,
): Promise<ListView> {
  const { posts, scope, path } = subject;
  const scopes = [...(scope ? [scope] : []), ...list.scopes];
  const [showsEverything, snippets, covers, toDrop, author] = await Promise.all([
    viewer !== null || isTryingSamples(list),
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

async function isTryingSamples({ total }: PostList): Promise<boolean> {
  return (await Post.holdsOnlySamples()) && (total.value > 0 || Post.exists());
}

async function authorViewOf(list: PostList, author: Account, address: string): Promise<AuthorView> {
  const listed = Post.where({ id: list.rows.map(({ id }) => id) });
  const [savedFilters, flash, justTrashed, pendingIds] = await Promise.all([
    SavedFilter.of(author),
    takeFlash(),
    Post.justTrashed().select("id", "kind").first(),
    listed.withPendingChanges().pluck("id"),
  ]);
  return { savedFilters, justTrashed, pendingIds, address, ...flash };
}
