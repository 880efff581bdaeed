import { z } from "zod";
import { bodyFormat, type PostKind, postKind, postStatus } from "../../db/schema";
import { limits } from "../helpers/limits";
import { countOf, fold, nameKey, sizeOf } from "../helpers/text";

/** Text that PostgreSQL can store unchanged. */
function text(field: string): z.ZodString {
  return z
    .string({ error: ({ input }) => `${field} ${input == null ? "is missing" : "must be text"}` })
    .refine((value) => !value.includes("\0"), `${field} contains a NUL character (U+0000)`)
    .refine((value) => value.isWellFormed(), `${field} contains half of a Unicode surrogate pair`);
}

/** Trimmed text of 1 to `limit` characters. An emoji counts as one. */
export function label(field: string, limit: number): z.ZodString {
  const fits = (value: string): boolean =>
    value.length <= limit || (value.length <= 2 * limit && [...value].length <= limit);
  return text(field)
    .trim()
    .min(1, `${field} is empty`)
    .refine(fits, { error: `${field} is longer than ${countOf(limit, "character")}`, abort: true });
}

/** Whether `slug` is safe as the one path segment after `/posts/`. */
export function isSafeSlug(slug: string): boolean {
  return !/^\.{0,2}$|[\s\p{Cc}\p{Bidi_Control}/\\?#%<>"]/u.test(slug);
}

export const titleRule = label("title", limits.titleCharacters).refine(
  (title) => Buffer.byteLength(fold(title)) <= limits.foldedTitleBytes,
  `title is longer than ${countOf(limits.foldedTitleBytes, "byte")} with its ligatures spelled out`,
);

export const slugRule = label("slug", limits.slugCharacters).refine(
  (slug) => slug === "" || isSafeSlug(slug),
  'slug must be one part of an address: not "." or "..", and without spaces or / \\ ? # % < > "',
);

export const bodyRule = text("body").refine(
  (body) => Buffer.byteLength(body) <= limits.bodyBytes,
  `body is larger than ${sizeOf(limits.bodyBytes)}`,
);

export const descriptionRule = label("description", limits.descriptionCharacters);

export const coverRule = label("cover", limits.coverCharacters).regex(
  /^(?:\/(?![/\\])|https?:\/\/[^/\\])[^\p{Cc}]*$/iu,
  "cover must be an address that starts with / or https://",
);

export const kindRule = z.enum(postKind.enumValues, "kind must be post or page");

export const authorNameRule = label("author", limits.nameCharacters);

/** Keeps the first spelling of each tag. */
function distinctTags(names: string[]): string[] {
  const keys = names.map(nameKey);
  return names.filter((_, index) => keys.indexOf(keys[index] ?? "") === index);
}

export const tagsRule = z
  .array(label("a tag", limits.nameCharacters), "tags must be a list of names")
  .max(limits.tagsPerPost, `tags has more than ${countOf(limits.tagsPerPost, "name")}`)
  .transform(distinctTags);

/** Times stay text from end to end, because `Date` would drop their microseconds. */
function instant(field: string): z.ZodISODateTime {
  return z.iso.datetime(`${field} must be a time such as 2024-05-01T09:00:00Z`);
}

const aliasesRule = z
  .array(text("an alias"), "aliases must be a list of addresses")
  .max(limits.aliasesPerPost, `aliases has more than ${limits.aliasesPerPost} addresses`);

const IMAGES_RULE = "images must be a list of objects, each with a name and its data in base64";
const imagesRule = z
  .array(
    z.object({ name: z.string(IMAGES_RULE), data: z.string(IMAGES_RULE) }, IMAGES_RULE),
    IMAGES_RULE,
  )
  .refine(
    (images) =>
      images.reduce((sum, { data }) => sum + Buffer.byteLength(data, "base64"), 0) <=
      limits.imageBytesPerPost,
    `images add up to more than ${sizeOf(limits.imageBytesPerPost)}`,
  );

/** A post as import takes it. Only the title is required. */
export const postRecordSchema = z.object({
  slug: slugRule.optional(),
  title: titleRule,
  kind: kindRule.optional(),
  description: descriptionRule.optional(),
  cover: coverRule.optional(),
  body: bodyRule.default(""),
  format: z.enum(bodyFormat.enumValues, "format must be markdown or html").default("markdown"),
  status: z
    .enum(postStatus.enumValues, "status must be published, draft or archived")
    .default("draft"),
  author: authorNameRule.nullable().default(null),
  tags: tagsRule.default([]),
  publishedAt: instant("publishedAt").nullable().default(null),
  /** When a draft is to be published. */
  scheduledAt: instant("scheduledAt").optional(),
  updatedAt: instant("updatedAt").optional(),
  sample: z.boolean("sample must be true or false").default(false),
  /** Old addresses, which redirect to the post. */
  aliases: aliasesRule.default([]),
  /** The stored images that the body and the cover link to. */
  images: imagesRule.default([]),
});

/** Whether `fields` are those of a draft that has no title yet. Every other post needs one. */
export function isUntitledDraft({ title, status, scheduledAt }: Record<string, unknown>): boolean {
  return status === "draft" && !scheduledAt && typeof title === "string" && title.trim() === "";
}

/** Takes the place of the title's rule for such a draft. */
export const UNTITLED = { title: z.string().trim() };

/** A post as it travels in JSON. */
export type PostRecord = z.input<typeof postRecordSchema>;

/** A record that has passed the rules, with its defaults filled in. */
export type CheckedPostRecord = z.output<typeof postRecordSchema>;

/** What `toPostRecord` needs of a stored post. A time given as UTC text keeps its microseconds. */
export interface StoredPost extends Pick<CheckedPostRecord, "title" | "format" | "status"> {
  slug: string;
  kind?: PostKind;
  description?: string | null;
  cover?: string | null;
  body?: string;
  author: string | null;
  tags: string[];
  publishedAt: Date | string | null;
  scheduledAt?: Date | string | null;
  updatedAt: Date | string;
  isSample: boolean;
  aliases?: string[];
  images?: CheckedPostRecord["images"];
}

/**
 * The canonical form of a UTC time: a fraction of three or six digits, and none when it is zero.
 */
export function printInstant(time: Date | string): string {
  const iso = typeof time === "string" ? time : time.toISOString();
  const fraction = iso.slice(20, -1).padEnd(6, "0").slice(0, 6);
  return `${iso.slice(0, 19)}${`.${fraction}`.replace(/\.0{6}$|000$/, "")}Z`;
}

/** The record of a stored post, with its keys always in one order. It has a body if `post` has. */
export function toPostRecord(post: StoredPost): PostRecord {
  return {
    slug: post.slug,
    title: post.title,
    ...(post.kind === "page" && { kind: post.kind }),
    ...(post.description && { description: post.description }),
    ...(post.cover && { cover: post.cover }),
    ...(post.body !== undefined && { body: post.body }),
    ...(post.format !== "markdown" && { format: post.format }),
    status: post.status,
    author: post.author,
    tags: post.tags,
    publishedAt: post.publishedAt && printInstant(post.publishedAt),
    ...(post.status === "draft" &&
      post.scheduledAt && { scheduledAt: printInstant(post.scheduledAt) }),
    updatedAt: printInstant(post.updatedAt),
    ...(post.isSample && { sample: true }),
    ...(!!post.aliases?.length && { aliases: post.aliases }),
    ...(!!post.images?.length && { images: post.images }),
  };
}
