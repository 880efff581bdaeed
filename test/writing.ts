import { type PostChanges, readPostForm } from "../lib/posts/post-form";
import type { Seen } from "../lib/posts/revisions";

export function form(fields: Record<string, string>): PostChanges {
  return readPostForm(new URLSearchParams(fields));
}

export function seen({ id, revision }: Seen): Seen {
  return { id, revision };
}
