import { sql } from "drizzle-orm";
import { transaction, withoutTimeout } from "../../db/connection";
import { posts } from "../../db/schema";
import { assertConfirmed, type PostSet } from "../confirmations";
import { Refusal } from "../helpers/errors";
import { titleOf } from "../helpers/title";
import { type FullPost, Post } from "../models/post";
import { addressProblem, slugFor } from "../posts/addresses";
import { assertUnchanged, lockedPost, type Seen } from "../posts/revisions";
import { saving } from "../posts/saving";
import { revokePreviewLink } from "../preview-links";

const NEXT_REVISION = { revision: sql`${posts.revision} + 1` };

export function trashPost(seen: Seen): Promise<FullPost> {
  return transaction(async () => {
    const post = await lockedPost(seen);
    await assertUnchanged(post, seen);
    await revokePreviewLink(post);
    await Post.withPages()
      .where({ id: post.id })
      .updateAll({ ...NEXT_REVISION, trashedAt: sql`now()` });
    return Post.trashed().inFull().find(post.id);
  });
}

export interface Restored {
  readonly post: FullPost;
  /** The slug that it had, if another post has taken that meanwhile. Its own then has a suffix. */
  readonly lostSlug: string | undefined;
}

/** Brings a post back as it was, if it is still at the `revision` that the author saw. */
export function restoreFromTrash(id: number, revision?: number): Promise<Restored> {
  return saving({ body: "" }, async () => {
    const post = await Post.everything().lock().find(id);
    if (post.trashedAt) {
      if (post.revision !== (revision ?? post.revision)) {
        const since = "was restored and deleted again after you saw it";
        throw new Refusal("conflict", `“${titleOf(post)}” ${since}, so it is still in the trash.`);
      }
      const { kind, importKey } = post;
      const isDisplaced = Boolean(await addressProblem(post, id));
      const slug = isDisplaced ? await slugFor({ kind, title: post.slug }, id) : post.slug;
      const isImportedAgain = importKey !== null && (await Post.withPages().exists({ importKey }));
      await Post.trashed()
        .where({ id })
        .updateAll({
          ...NEXT_REVISION,
          ...(isImportedAgain && { importKey: null }),
          // Coming out of the trash must not publish a draft whose time passed while it was there.
          scheduledAt: sql`case when ${posts.scheduledAt} > now() then ${posts.scheduledAt} end`,
          slug,
          trashedAt: null,
        });
    }
    const restored = await Post.withPages().inFull().find(id);
    return { post: restored, lostSlug: restored.slug === post.slug ? undefined : post.slug };
  });
}

/** Deletes the trash for good, but only if it holds the posts that the author was shown. */
export function emptyTrash(confirmed: PostSet): Promise<void> {
  async function empty(): Promise<void> {
    await assertConfirmed(Post.trashed(), confirmed);
    await Post.trashed().deleteAll();
  }
  // One snapshot, so that the posts deleted are the posts checked.
  return withoutTimeout(() => transaction(empty, { isolationLevel: "repeatable read" }));
}
