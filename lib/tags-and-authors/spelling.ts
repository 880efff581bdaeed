import { eq, isNotNull, or, sql } from "drizzle-orm";
import { database } from "../../db/connection";
import { authors, posts, type tags } from "../../db/schema";
import { slugForName } from "../helpers/text";
import { type FullPost, Post, type Version } from "../models/post";
import { AUTHOR, type Named, type NameKind, TAG } from "./kinds";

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

/** Changing how a public post spells a name that it has already corrects the name everywhere. */
export async function correctSpellings(
  before: FullPost,
  { author, tags }: Pick<Version, "author" | "tags">,
): Promise<void> {
  if (author && before.author) await correct(AUTHOR, before.author, [author]);
  for (const tag of before.tags) await correct(TAG, tag, tags);
}

async function correct(kind: NameKind, stored: Named, typed: readonly string[]): Promise<void> {
  const name = typed.find((each) => each !== stored.name && slugForName(each) === stored.slug);
  if (!name) return;
  await kind.where({ id: stored.id }).updateAll({ name });
  await kind.replaceCopies(stored.slug, name);
}
