import { sql } from "drizzle-orm";
import { database } from "../../db/connection";
import { authors } from "../../db/schema";
import { type FullPost, Post, type Version } from "../models/post";
import { PostTag } from "../models/post-tag";
import { AUTHOR, type Named, type NameKind, type NameTable, TAG } from "./kinds";
import { Namesakes } from "./namesakes";
import { respellIfPrivate } from "./spelling";

/**
 * The tag or author for each name, which is created if need be. An old name leads to the one that
 * was renamed, unless `takesBack` says that it may be given to a new one.
 */
export async function findOrCreate(
  kind: NameKind,
  names: readonly string[],
  takesBack: (name: string) => boolean,
): Promise<Map<string, Named>> {
  const namesakes = await Namesakes.of(kind, names, { holds: true });
  const found = new Map<string, Named>();
  const missing: Omit<Named, "id">[] = [];
  for (const name of names) {
    const row = namesakes.called(name) ?? (!takesBack(name) && namesakes.onceCalled(name));
    if (row) found.set(name, row);
    else missing.push(namesakes.reserve(name));
  }
  if (missing.length === 0) return found;
  await database().execute(sql`
    insert into ${kind.table} (slug, name)
    select * from json_to_recordset(${JSON.stringify(missing)}::text::json) as given(slug text, name text)
    on conflict do nothing`);
  // Another save may have taken one of the slugs, for the same name or for another.
  return findOrCreate(kind, names, takesBack);
}

/** The id of the author or tag that is, or once was, called `name`. It is created if need be. */
export async function idOfName(
  table: NameTable,
  name: string,
  { takesBack = false }: { takesBack?: boolean } = {},
): Promise<number> {
  const kind = table === authors ? AUTHOR : TAG;
  const row = (await findOrCreate(kind, [name], () => takesBack)).get(name);
  if (!row) throw new Error(`No ${kind.noun} was made for “${name}”.`);
  if (row.name !== name && kind.isSameName(row.name, name)) await respellIfPrivate(kind, row, name);
  return row.id;
}

export async function setTags({ id }: { id: number }, tagIds: number[]): Promise<void> {
  const links = PostTag.where({ postId: id });
  await links.deleteAll();
  for (const [position, tagId] of tagIds.entries()) await links.create({ tagId, position });
}

/** Deletes the tags and the author that a post is about to lose, if nothing else has them. */
export async function dropUnused(
  post: FullPost,
  kept: Pick<Version, "author" | "tags">,
): Promise<void> {
  for (const tag of post.tags) {
    if (await isLeftUnused(TAG, tag, post, kept.tags)) await TAG.where({ id: tag.id }).deleteAll();
  }
  const { author } = post;
  if (author && (await isLeftUnused(AUTHOR, author, post, kept.author ? [kept.author] : []))) {
    await Post.withPages().where({ id: post.id }).updateAll({ authorId: null });
    await AUTHOR.where({ id: author.id }).deleteAll();
  }
}

async function isLeftUnused(
  kind: NameKind,
  { id, name }: Named,
  post: FullPost,
  kept: readonly string[],
): Promise<boolean> {
  if (kept.some((each) => kind.isSameName(each, name))) return false;
  // The lock comes before the check, or a post that takes the name in between would lose it.
  const [locked] = await kind.where({ id }).lock("update", { skipLocked: true });
  if (!locked || (await kind.hasRedirects(id))) return false;
  return !(await kind.postsOf(id).whereNot({ id: post.id }).exists());
}
