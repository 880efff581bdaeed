import type { ReactNode } from "react";
import { FilteredList, type ListSubject } from "@/components/list/filtered-list";
import { listPosts } from "@/lib/listing/post-list";
import { Post } from "@/lib/models/post";
import { SavedFilter } from "@/lib/models/saved-filter";
import type { Visit } from "./visit";

/** The filtered list of `subject.posts`, which all list pages share. */
export async function listPage(subject: ListSubject, { query, viewer }: Visit): Promise<ReactNode> {
  const [list, showsSql, savedFilters] = await Promise.all([
    listPosts(subject.posts, query),
    viewer !== null || Post.holdsOnlySamples(),
    viewer && SavedFilter.of(viewer),
  ]);
  const author = savedFilters && { savedFilters };
  return <FilteredList subject={subject} list={list} showsSql={showsSql} author={author} />;
}
