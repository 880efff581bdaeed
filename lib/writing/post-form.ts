import { z } from "zod";
import type { BodyFormat, PostStatus } from "../../db/schema";
import { validated } from "../helpers/validation";
import type { FullPost } from "../models/post";
import {
  authorNameRule,
  bodyRule,
  postRecordSchema,
  slugRule,
  tagsRule,
  titleRule,
} from "../models/post-record";

/** The editor's fields, as text. */
export type PostFields = Record<"title" | "slug" | "author" | "tags" | "body", string>;

/** What the editor knows of a saved post. */
export interface EditedPost {
  readonly id: number;
  readonly revision: number;
  readonly status: PostStatus;
  readonly format: BodyFormat;
  readonly fields: PostFields;
}

const blankAsMissing = (value: unknown): unknown => String(value ?? "").trim() || undefined;

const postForm = z.object({
  title: titleRule,
  slug: z.preprocess(blankAsMissing, slugRule.optional()),
  author: z.preprocess(blankAsMissing, authorNameRule.nullable().default(null)),
  tags: z.string().default("").transform(splitTags).pipe(tagsRule),
  body: bodyRule.default(""),
  /** Only a new post's format can be chosen. */
  format: postRecordSchema.shape.format,
  status: postRecordSchema.shape.status.unwrap().optional(),
});

export type PostChanges = z.output<typeof postForm>;

export function readPostForm(fields: URLSearchParams): PostChanges {
  return validated(postForm, Object.fromEntries(fields));
}

export function toEditedPost(post: FullPost): EditedPost {
  const { id, revision, status, format, title, slug, body } = post;
  const tags = joinTags(post.tags.map(({ name }) => name));
  const fields = { title, slug, author: post.author?.name ?? "", tags, body };
  return { id, revision, status, format, fields };
}

/** Tags are comma-separated, so a name that contains a comma goes in quotes, as in CSV. */
export function joinTags(names: string[]): string {
  return names
    .map((name) => (/^"|,/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(", ");
}

export function splitTags(text: string): string[] {
  return [...text.matchAll(/"((?:[^"]|"")+)"(?=\s*(?:,|$))|[^,\s][^,]*/g)].map(
    ([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole.trim(),
  );
}
