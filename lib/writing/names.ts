import { database } from "../../db/connection";
import { authors, postTags } from "../../db/schema";
import { slugForName } from "../helpers/text";
import { Author } from "../models/author";
import type { FullPost } from "../models/post";
import { type NameTable, respellIfPrivate } from "../models/spelling";
import { Tag } from "../models/tag";
import { model } from "../scopes";
import type { Words } from "./words";

// Names that have the same slug are one tag, or one author, with one spelling for all of its posts.

export const PostTag = model(database, postTags).define();

/** The id of the author or tag called `name`, which is created if need be. */
export async function idOfName(table: NameTable, name: string): Promise<number> {
  const slug = slugForName(name);
  const named = table === authors ? Author.where({ slug }) : Tag.where({ slug });
  if (!(await named.exists())) {
    await database().insert(table).values({ slug, name }).onConflictDoNothing();
  }
  const row = await named.first();
  if (!row) throw new Error("A tag or an author was deleted as it was being used.");
  if (row.name !== name) await respellIfPrivate(table, slug, name);
  return row.id;
}

/** Changing how a public post spells a name that it has already corrects the name everywhere. */
export async function correctSpellings(before: FullPost, { author, tags }: Words): Promise<void> {
  const isRespelling = (typed: string, stored: { slug: string; name: string }): boolean =>
    typed !== stored.name && slugForName(typed) === stored.slug;
  if (author && before.author && isRespelling(author, before.author)) {
    await Author.where({ id: before.author.id }).updateAll({ name: author });
  }
  for (const tag of before.tags) {
    const name = tags.find((typed) => isRespelling(typed, tag));
    if (name) await Tag.where({ id: tag.id }).updateAll({ name });
  }
}

/** Tells the author of each name that was saved in another spelling than was typed. */
export function spellingNotes(typed: Pick<Words, "author" | "tags">, saved: FullPost): string[] {
  const kept = [
    ...saved.tags.filter(({ name }) => !typed.tags.includes(name)),
    ...(saved.author && saved.author.name !== typed.author ? [saved.author] : []),
  ];
  return kept.map(
    ({ name }) =>
      `Published posts spell it “${name}”, so this one does too. Rename it on its own page.`,
  );
}

export async function setTags({ id }: { id: number }, tagIds: number[]): Promise<void> {
  const links = PostTag.where({ postId: id });
  await links.deleteAll();
  for (const [position, tagId] of tagIds.entries()) await links.create({ tagId, position });
}
