import { slugForName } from "../helpers/text";
import type { FullPost } from "../models/post";
import { AUTHOR, type Named, type NameKind, TAG } from "./name-kinds";
import type { Words } from "./words";

/** Changing how a public post spells a name that it has already corrects the name everywhere. */
export async function correctSpellings(before: FullPost, { author, tags }: Words): Promise<void> {
  if (author && before.author) await correct(AUTHOR, before.author, [author]);
  for (const tag of before.tags) await correct(TAG, tag, tags);
}

async function correct(kind: NameKind, stored: Named, typed: readonly string[]): Promise<void> {
  const name = typed.find((each) => each !== stored.name && slugForName(each) === stored.slug);
  if (!name) return;
  await kind.where({ id: stored.id }).updateAll({ name });
  await kind.replaceCopies(stored.slug, name);
}
