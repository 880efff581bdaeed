import { isNotNull, or, sql } from "drizzle-orm";
import { posts } from "../../db/schema";
import { type FullPost, Post, type Version } from "../models/post";
import { AUTHOR, type Named, type NameKind, TAG } from "./kinds";
import { setName } from "./renaming";

/**
 * Gives a name this spelling unless readers know it by another, and says whether it did. So a
 * draft's spelling never shows on a post that is published later.
 */
export async function respellIfPrivate(
  kind: NameKind,
  { id, slug }: Named,
  name: string,
): Promise<boolean> {
  const shown = Post.withPages().where(or(sql`${posts.isPublic}`, isNotNull(posts.scheduledAt)));
  if (await (kind === AUTHOR ? shown.byAuthor(slug) : shown.tagged(slug)).exists()) return false;
  await kind.where({ id }).updateAll({ name });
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
  const name = typed.find((each) => each !== stored.name && kind.isSameName(each, stored.name));
  if (name) await setName(kind, stored, { ...stored, name });
}
