import { sql } from "drizzle-orm";
import { transaction, withoutTimeout } from "../../db/connection";
import { posts } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { countOf } from "../helpers/text";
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
    return post;
  });
}

/** Brings a post back as it was. If another has taken its slug meanwhile, it gets a suffix. */
export function restoreFromTrash(id: number): Promise<FullPost> {
  return saving({ body: "" }, async () => {
    const post = await Post.everything().lock().find(id);
    if (post.trashedAt) {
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
    return Post.withPages().inFull().find(id);
  });
}

/** Deletes the trash for good, but only if it holds as many posts as the author was shown. */
export function emptyTrash(confirmedCount: number): Promise<void> {
  async function empty(): Promise<void> {
    const count = await Post.trashed().deleteAll();
    if (count === confirmedCount) return;
    const now = `The trash now holds ${countOf(count, "item")}`;
    throw new Refusal("conflict", `${now}, so nothing was deleted. Reload to confirm that.`);
  }
  return withoutTimeout(() => transaction(empty));
}
