import { BLANK_FIELDS } from "@/lib/posts/blank-fields";
import type { EditedPost, PostFields } from "@/lib/posts/edited-post";

export type BodyFormat = EditedPost["format"];
export type FieldName = keyof PostFields;

export const NAMES = Object.keys(BLANK_FIELDS) as FieldName[];

/** A post's fields as the editor holds them: a slug that follows the title is blank. */
export function fieldsOf({ fields, slugFollowsTitle }: EditedPost): PostFields {
  return {
    ...fields,
    slug: slugFollowsTitle ? "" : fields.slug,
    // Text fields turn every line break into LF.
    body: fields.body.replace(/\r\n?/g, "\n"),
    description: fields.description.replace(/\r\n?/g, "\n"),
  };
}

/** The fields of `after` that differ from those of `before`. */
export function changesBetween(before: PostFields, after: PostFields): Partial<PostFields> {
  const changed = NAMES.filter((name) => before[name] !== after[name]);
  return Object.fromEntries(changed.map((name) => [name, after[name]]));
}

export function areSame(one: PostFields, other: PostFields): boolean {
  return NAMES.every((name) => one[name] === other[name]);
}

/** What the form's own controls hold. */
export function readFields(form: HTMLFormElement): Partial<PostFields> {
  const data = new FormData(form);
  const present = NAMES.filter((name) => data.has(name));
  return Object.fromEntries(present.map((name) => [name, String(data.get(name))]));
}

/** The revisions of a post and of its pending changes. A new post has neither. */
export type Revisions = Partial<Pick<EditedPost, "revision" | "pendingRevision">>;

export function revisionsOf({ revision, pendingRevision = 0 }: Revisions = {}): Revisions {
  return revision === undefined ? {} : { revision, pendingRevision };
}
