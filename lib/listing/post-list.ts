import { Post } from "../models/post";
import type { ListOf, ScopeArray } from "../scopes";

const summaries = Post.summaries();

/** What `listFor` gives for the summaries of posts. */
export type PostList = ListOf<typeof summaries>;

/** The text that each scope called `name` was given. */
export function argumentsOf(scopes: readonly ScopeArray[], name: string): string[] {
  return scopes.flatMap((scope) => (scope[0] === name ? (scope[1] ?? []) : []));
}

/** The words of a list's search, or "". */
export function searchOf({ scopes }: PostList): string {
  return argumentsOf(scopes, "search").join(" ");
}
