import { eq, isNotNull, or, sql } from "drizzle-orm";
import { database } from "../../db/connection";
import { authors, posts, type tags } from "../../db/schema";
import { Post } from "./post";

export type NameTable = typeof authors | typeof tags;

/**
 * Gives a name this spelling unless readers know it by another, and says whether it did. So a
 * draft's spelling never shows on a post that is published later.
 */
export async function respellIfPrivate(
  table: NameTable,
  slug: string,
  name: string,
): Promise<boolean> {
  const shown = Post.withPages().where(or(sql`${posts.isPublic}`, isNotNull(posts.scheduledAt)));
  if (await (table === authors ? shown.byAuthor(slug) : shown.tagged(slug)).exists()) return false;
  await database().update(table).set({ name }).where(eq(table.slug, slug));
  return true;
}
