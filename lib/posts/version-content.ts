import { isDeepStrictEqual } from "node:util";
import type { FullPost, Version } from "../models/post";

/** What a version keeps of a post. */
export type Words = Pick<Version, "title" | "author" | "tags" | "body" | "description" | "cover">;

export function wordsOf({ title, body, author, tags, description, cover }: FullPost): Words {
  const names = { author: author?.name ?? null, tags: tags.map(({ name }) => name) };
  return { title, body, ...names, description, cover };
}

/** The words that a form gives. Without a field for the description or the cover, those stay. */
export function wordsAfter(
  before: Pick<Words, "description" | "cover"> | undefined,
  given: Omit<Words, "description" | "cover"> & {
    description?: string | null | undefined;
    cover?: string | null | undefined;
  },
): Words {
  const { title, body, author, tags } = given;
  const { description = before?.description ?? null, cover = before?.cover ?? null } = given;
  return { title, body, author, tags, description, cover };
}

export function areSameWords(one: Words, other: Words): boolean {
  return isDeepStrictEqual(one, other);
}
