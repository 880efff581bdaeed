import { importRecords } from "../lib/import";
import { Post } from "../lib/models/post";
import type { PostRecord } from "../lib/models/post-record";
import { listFor, type ScopeRequest, scopesFor } from "../lib/scopes";

/** Stores posts, published unless they say otherwise. A string is a post with that title. */
export async function givenPosts(...posts: (PostRecord | string)[]): Promise<void> {
  const records = posts.map((post) => (typeof post === "string" ? { title: post } : post));
  await importRecords(records.map((record) => ({ status: "published", ...record })));
}

export function titlesFor(request: ScopeRequest): Promise<string[]> {
  return scopesFor(Post, request).pluck("title");
}

/** The list as the blog's pages load it. */
export const listPosts = (posts, params, size?: number) =>
  listFor(posts.summaries(), params, { size });

/** The cursor in one of a list's links. */
export function cursorIn(link: string | null) {
  const query = new URLSearchParams(link ?? "");
  return query.get("after") ?? query.get("before");
}
