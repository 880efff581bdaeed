import { database } from "../../db/connection";
import { authors } from "../../db/schema";
import { slugForName } from "../helpers/text";
import { Author } from "../models/author";
import { PostTag } from "../models/post-tag";
import { Tag } from "../models/tag";
import { type NameTable, respellIfPrivate } from "./spelling";

// Names that have the same slug are one tag, or one author, with one spelling for all of its posts.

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

export async function setTags({ id }: { id: number }, tagIds: number[]): Promise<void> {
  const links = PostTag.where({ postId: id });
  await links.deleteAll();
  for (const [position, tagId] of tagIds.entries()) await links.create({ tagId, position });
}
