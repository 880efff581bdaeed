import { sql } from "drizzle-orm";
import { transaction } from "../../db/connection";
import { isDatabaseFailure } from "../../db/connection/failures";
import { posts } from "../../db/schema";
import { Post } from "../models/post";
import { endPreviewsOfPublished } from "../preview-links";
import { RELEASED } from "./changes";

const CHECK_MS = 5000;

/**
 * Publishes the drafts whose time has come, and gives their number. Any number of servers may run
 * this at once: a post that one has published is no longer due for the others.
 */
export async function publishDuePosts(): Promise<number> {
  const due = Post.withPages().due();
  // Even an update of no rows takes locks and fires triggers.
  if (!(await due.exists())) return 0;
  // The revision stays, so that an editor that is open on the post can still save.
  return transaction(async () => {
    const count = await due.updateAll({
      ...RELEASED,
      status: "published",
      publishedAt: sql`${posts.scheduledAt}`,
      scheduledAt: null,
      updatedAt: sql`now()`,
    });
    await endPreviewsOfPublished();
    return count;
  });
}

/** Publishes what fell due while the blog was stopped, and then checks every few seconds. */
export async function keepPublishingOnTime(): Promise<void> {
  // While the database is away, each request says so, and the next check catches up.
  await publishDuePosts().catch((error) => isDatabaseFailure(error) || console.error(error));
  setTimeout(keepPublishingOnTime, CHECK_MS).unref();
}
