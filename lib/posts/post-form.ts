import { z } from "zod";
import { readTime } from "../helpers/calendar";
import { slugify } from "../helpers/text";
import { validated } from "../helpers/validation";
import {
  authorNameRule,
  bodyRule,
  coverRule,
  descriptionRule,
  isSafeSlug,
  isUntitledDraft,
  kindRule,
  postRecordSchema,
  slugRule,
  tagsRule,
  titleRule,
  UNTITLED,
} from "../models/post-record";
import { splitTags } from "../tags-and-authors/tag-list";

const blankAsMissing = (value: unknown): unknown => String(value ?? "").trim() || undefined;

/** A missing field leaves the stored value as it is, and a blank one removes it. */
function clearable(rule: z.ZodType<string, string>): z.ZodOptional<z.ZodType<string | null>> {
  const blankAsNull = (value: unknown): unknown => blankAsMissing(value) ?? null;
  return z.preprocess(blankAsNull, rule.nullable()).optional();
}

/** The time stays text, which tells whether it is only a stored time with its seconds cut off. */
function time(field: string): z.ZodString {
  return z.string().superRefine((text, context) => {
    const reading = readTime(text);
    if ("fault" in reading) context.addIssue(`${field} ${reading.fault}`);
  });
}

const slugWithAdvice = z.string().superRefine((slug, context) => {
  const safe = slugify(slug);
  if (isSafeSlug(slug) || !safe) return;
  context.addIssue(`slug cannot have spaces or / \\ ? # % < > " in it. Try "${safe}"`);
});

/** It only helps to read the tags, so a line that could not have been stored is passed over. */
const seenTagsRule = z
  .string()
  .transform((text) => (tagsRule.safeParse(splitTags(text)).success ? text : undefined));

const postForm = z.object({
  title: titleRule,
  slug: z.preprocess(blankAsMissing, slugWithAdvice.pipe(slugRule).optional()),
  author: z.preprocess(blankAsMissing, authorNameRule.nullable().default(null)),
  tags: z.string().default("").transform(splitTags).pipe(tagsRule),
  /** The author and the tags as the editor last loaded or saved them. A program sends neither. */
  seenAuthor: z.string().optional(),
  seenTags: seenTagsRule.optional(),
  body: bodyRule.default(""),
  /** Only a new post's format can be chosen. */
  format: postRecordSchema.shape.format,
  status: postRecordSchema.shape.status.unwrap().optional(),
  kind: z.preprocess((kind) => kind || "post", kindRule).optional(),
  description: clearable(descriptionRule),
  cover: clearable(coverRule),
  publishedAt: clearable(time("the date")),
  scheduledAt: clearable(time("the scheduled time")),
});
const untitledForm = postForm.extend(UNTITLED);

export type PostChanges = z.output<typeof postForm>;

export function readPostForm(form: URLSearchParams): PostChanges {
  const fields = Object.fromEntries(form);
  return validated(isUntitledDraft(fields) ? untitledForm : postForm, fields);
}
