import { sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import { type PostStatus, posts } from "../../db/schema";

export type Changes = PgUpdateSetSource<typeof posts>;

/** What any change by an author does to a post. A sample that is edited stops being one. */
export const EDITED: Changes = { revision: sql`${posts.revision} + 1`, isSample: false };

/** Once readers have seen a post's address, it changes only on purpose, and leaves a redirect. */
export const RELEASED = { slugFollowsTitle: false, isUnreleased: false } as const;

/** A post keeps the date of its first publication, unless that is missing or still to come. */
export function becoming(status: PostStatus): Changes {
  const publishedAt = status === "published" ? sql`least(${posts.publishedAt}, now())` : undefined;
  return {
    ...EDITED,
    ...(status === "published" && RELEASED),
    ...(status !== "draft" && { scheduledAt: null }),
    status,
    publishedAt,
    updatedAt: publishedAt
      ? sql`case when ${posts.isUnreleased} then ${publishedAt} else now() end`
      : sql`now()`,
  };
}
