import { Refusal } from "../helpers/errors";
import { type FullPost, Post } from "../models/post";

/** A post, as of the revision that somebody was looking at. */
export interface Seen {
  readonly id: number;
  readonly revision: number;
  /** That of its pending changes, or 0 for none. Only the editor knows of those. */
  readonly pendingRevision?: number | undefined;
}

/** The post, which no other save can change until this transaction ends. */
export function lockedPost({ id }: { id: number }): Promise<FullPost> {
  return Post.withPages().inFull().lock().find(id);
}

/** Refuses to go on if the post, or its pending changes, have changed since they were `seen`. */
export async function assertUnchanged(post: FullPost, seen: Seen): Promise<void> {
  const pendingRevision = (await post.pendingChanges())?.revision;
  const { slug, revision } = post;
  const isPendingSeen =
    !pendingRevision || (seen.pendingRevision ?? pendingRevision) === pendingRevision;
  if (revision === seen.revision && isPendingSeen) return;
  throw new Refusal("conflict", "This post was changed elsewhere after you opened it.", {
    current: { slug, revision, ...(pendingRevision && { pendingRevision }) },
  });
}

/** Going out on time leaves the revision as it is, so Unschedule has this check of its own. */
export async function assertNotGoneOut(seen: Seen): Promise<void> {
  if ((await lockedPost(seen)).status !== "published") return;
  throw new Refusal("conflict", "This post has gone out already. Reload the page to unpublish it.");
}
