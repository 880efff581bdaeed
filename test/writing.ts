import { type PostChanges, readPostForm } from "../lib/writing/post-form";
import type { Seen } from "../lib/writing/revisions";

export function form(fields: Record<string, string>): PostChanges {
  return readPostForm(new URLSearchParams(fields));
}

export function seen({ id, revision }: Seen): Seen {
  return { id, revision };
}
