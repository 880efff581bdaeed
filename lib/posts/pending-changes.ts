import { sql } from "drizzle-orm";
import { database, transaction } from "../../db/connection";
import { pendingChanges, posts } from "../../db/schema";
import { PendingChanges } from "../models/pending-changes";
import { type FullPost, Post } from "../models/post";
import { splitTags } from "../tags-and-authors/tag-list";
import { editedFields, fieldsOf, type PostFields } from "./edited-post";
import { assertUnchanged, lockedPost, type Seen } from "./revisions";

// What the editor autosaves of a published, archived or scheduled post waits here for Update. Only
// the fields that differ are kept, so a change that is made meanwhile to another field stays.

export async function keepPendingChanges(
  post: FullPost,
  typed: Partial<PostFields>,
): Promise<void> {
  const live: PostFields & Record<string, string> = fieldsOf(post);
  const changed = Object.entries(typed).filter(([name, text]) => !isSameText(text, live[name]));
  if (changed.length === 0)
    return void (await PendingChanges.where({ postId: post.id }).deleteAll());
  const fields = Object.fromEntries(changed);
  if ("tags" in fields) fields.tagsBefore = live.tags;
  await database()
    .insert(pendingChanges)
    .values({ postId: post.id, fields })
    .onConflictDoUpdate({
      target: pendingChanges.postId,
      set: { fields, revision: sql`${pendingChanges.revision} + 1`, savedAt: sql`now()` },
    });
}

/** A browser sends each line break as CRLF. */
function isSameText(one: string, other = ""): boolean {
  return one.replaceAll("\r\n", "\n") === other.replaceAll("\r\n", "\n");
}

/** Ends the pending changes after a save. If its sender had not seen them, they become a version. */
export async function settlePendingChanges(post: FullPost, seen: Seen): Promise<void> {
  const pending = PendingChanges.where({ postId: post.id });
  if (!(await pending.exists({ revision: seen.pendingRevision ?? 0 }))) await keepAsVersion(post);
  await pending.deleteAll();
}

export function discardPendingChanges(seen: Seen): Promise<FullPost> {
  return transaction(async () => {
    const post = await lockedPost(seen);
    await assertUnchanged(post, seen);
    await settlePendingChanges(post, { ...seen, pendingRevision: undefined });
    return lockedPost(seen);
  });
}

/** Adds the pending changes, if there are any, to the post's versions. */
export async function keepAsVersion(post: FullPost): Promise<void> {
  const pending = await post.pendingChanges();
  if (!pending) return;
  const { title, author, tags, body, description, cover } = await editedFields(post);
  // The version takes the post's revision, and the post moves on to the next.
  const row = Post.withPages().where({ id: post.id });
  const { revision } = await row.select("revision").find(post.id);
  await row.updateAll({ revision: sql`${posts.revision} + 1` });
  await post.versions().create({
    revision,
    savedAt: pending.savedAt,
    wasLive: false,
    title,
    body,
    author: author || null,
    tags: splitTags(tags),
    description: description || null,
    cover: cover || null,
  });
}
