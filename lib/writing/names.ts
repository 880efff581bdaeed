import { database } from "../../db/connection";
import { authors, postTags, tags } from "../../db/schema";
import { slugForName } from "../helpers/text";
import { Author } from "../models/author";
import { Tag } from "../models/tag";
import { model } from "../scopes";

export const PostTag = model(database, postTags).define();

/** The id of the author or tag called `name`, which is created if need be. */
export async function idOfName(table: typeof authors | typeof tags, name: string): Promise<number> {
  const slug = slugForName(name);
  const named = table === authors ? Author.where({ slug }) : Tag.where({ slug });
  if (!(await named.exists())) {
    await database().insert(table).values({ slug, name }).onConflictDoNothing();
  }
  const row = await named.first();
  if (!row) throw new Error("A tag or an author was deleted as it was being used.");
  return row.id;
}

export async function setTags({ id }: { id: number }, names: string[]): Promise<void> {
  const links = PostTag.where({ postId: id });
  await links.deleteAll();
  for (const [position, name] of names.entries()) {
    await links.create({ tagId: await idOfName(tags, name), position });
  }
}
