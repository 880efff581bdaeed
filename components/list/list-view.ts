import type { Flash } from "@/lib/http/flash";
import type { CoverImage } from "@/lib/images/covers";
import type { Explanation } from "@/lib/listing/explanation";
import type { FilterToDrop } from "@/lib/listing/filters-to-drop";
import type { PostList } from "@/lib/listing/post-list";
import type { Snippet } from "@/lib/listing/snippets";
import type { Posts } from "@/lib/models/post";
import type { Counts, ScopeArray } from "@/lib/scopes";
import type { SavedFiltersProps } from "./saved-filters";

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

/** A list, and all that the blog draws around it. */
export interface ListView extends ListSubject {
  list: PostList;
  /** The subject's scope and the list's, which select the same posts among all. */
  scopes: ScopeArray[];
  /** Authors, and whoever is trying the samples, see every control and how the scopes compose. */
  showsEverything: boolean;
  /** The counts of all public posts, if they are needed and are not the list's own. */
  overall: Counts | undefined;
  snippets: ReadonlyMap<number, Snippet>;
  covers: ReadonlyMap<number, CoverImage>;
  toDrop: FilterToDrop[];
  /** Only when the address asks for it. */
  explanation: Explanation | undefined;
  /** Null for a reader. */
  author: AuthorView | null;
}

export interface AuthorView extends Pick<SavedFiltersProps, "savedFilters">, Flash {
  /** The ids of the listed posts that have pending changes. */
  pendingIds: readonly number[];
  /** The address of this page of the list. */
  address: string;
}
