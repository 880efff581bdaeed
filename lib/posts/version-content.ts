import { isDeepStrictEqual } from "node:util";
import type { FullPost, Version } from "../models/post";

/** What a version keeps of a post. */
export type VersionContent = Pick<
  Version,
  "title" | "author" | "tags" | "body" | "description" | "cover"
>;

export function contentOf({
  title,
  body,
  author,
  tags,
  description,
  cover,
}: FullPost): VersionContent {
  const names = { author: author?.name ?? null, tags: tags.map(({ name }) => name) };
  return { title, body, ...names, description, cover };
}

/** The content that a form gives. Without a field for the description or the cover, those stay. */
export function contentAfter(
  before: Pick<VersionContent, "description" | "cover"> | undefined,
  given: Omit<VersionContent, "description" | "cover"> & {
    description?: string | null | undefined;
    cover?: string | null | undefined;
  },
): VersionContent {
  const { title, body, author, tags } = given;
  const { description = before?.description ?? null, cover = before?.cover ?? null } = given;
  return { title, body, author, tags, description, cover };
}

export function isSameContent(one: VersionContent, other: VersionContent): boolean {
  return isDeepStrictEqual(one, other);
}
