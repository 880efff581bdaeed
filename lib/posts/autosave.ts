import { ago } from "../helpers/calendar";
import { Refusal } from "../helpers/errors";
import { type FullPost, Post } from "../models/post";
import { editTags } from "../tags-and-authors/tag-list";
import { slugFor } from "./addresses";
import { BLANK_FIELDS } from "./blank-fields";
import { editedFields, isPlainDraft, type PostFields } from "./edited-post";
import { keepAsVersion, keepPendingChanges } from "./pending-changes";
import { type PostChanges, readPostForm } from "./post-form";
import { presentNames } from "./present-names";
import { assertUnchanged, lockedPost, type Seen } from "./revisions";
import { createPost, type SaveOptions, saving, updatePost } from "./saving";

// An autosave comes while the author is typing, so a half-typed field must not hold up the others.
// It never changes what readers see, nor when they will.

const MINUTES_BETWEEN_VERSIONS = 10;
const LARGE_DELETION = 200;

export interface Autosaved {
  readonly post: FullPost;
  /** The fields that were left as they were, each with the reason. */
  readonly problems: Readonly<Record<string, string>>;
}

export function startDraft(form: URLSearchParams): Promise<Autosaved> {
  return withoutBadFields(form, BLANK_FIELDS, (given) =>
    createPost(given, { autosavedSince: new Date() }),
  );
}

/** Changes a plain draft in place. Any other post gets pending changes. */
export function autosave(seen: Seen, form: URLSearchParams): Promise<Autosaved> {
  // The editor asks for this when it saves over another tab's change.
  const mustKeepVersion = form.has("keepVersion");
  return saving({ body: form.get("body") ?? "" }, async () => {
    const post = await lockedPost(seen);
    const stored = await editedFields(post);
    return withoutBadFields(form, stored, async (given, fields) => {
      if (isPlainDraft(post)) {
        return updatePost(seen, given, versioning(post, given, mustKeepVersion));
      }
      await assertUnchanged(post, seen);
      await slugFor({ ...given, kind: given.kind ?? post.kind }, post.id);
      // Whether these changes may take an old name back is decided when they are saved.
      const { author, tags } = await presentNames(post, given, { isForReaders: true });
      const names = {
        author: author === given.author ? fields.author : (author ?? ""),
        tags: editTags(fields.tags, () => tags),
      };
      if (mustKeepVersion || isLargeDeletion(stored, given)) await keepAsVersion(post);
      const isSlugUnedited = post.slugFollowsTitle && !fields.slug;
      await keepPendingChanges(post, {
        ...fields,
        ...names,
        ...(isSlugUnedited && { slug: post.slug }),
      });
      return Post.withPages().inFull().find(post.id);
    });
  });
}

/** A run of autosaves leaves one version: the content as it was before it. */
function versioning(post: FullPost, given: PostChanges, mustKeepVersion: boolean): SaveOptions {
  const { autosavedSince } = post;
  const isInRun = autosavedSince && autosavedSince > ago({ minutes: MINUTES_BETWEEN_VERSIONS });
  return isInRun && !mustKeepVersion && !isLargeDeletion(post, given)
    ? { autosavedSince, keepsVersion: false }
    : { autosavedSince: new Date() };
}

/** Whether much of the body went in one stroke, even if other text took its place. */
function isLargeDeletion(
  { body: before }: { body: string },
  { body: after }: { body: string },
): boolean {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return before.length - start - end > Math.min(LARGE_DELETION, before.length / 2 + 20);
}

/** Saves the form, with the `stored` value in place of each field that is refused. */
async function withoutBadFields(
  form: URLSearchParams,
  stored: PostFields,
  save: (given: PostChanges, fields: PostFields) => Promise<FullPost>,
  problems: Autosaved["problems"] = {},
): Promise<Autosaved> {
  const fields = { ...stored };
  for (const name of Object.keys(stored) as (keyof PostFields)[]) {
    if (!(name in problems)) fields[name] = form.get(name) ?? stored[name];
  }
  // The stored slug may be free only for a post, or only for a page.
  if (problems.slug && stored.slug) fields.kind = stored.kind;
  try {
    const seen = [...form].filter(([name]) => name === "seenAuthor" || name === "seenTags");
    const given = readPostForm(
      new URLSearchParams({ ...fields, ...Object.fromEntries(seen), status: "draft" }),
    );
    return { post: await save(given, fields), problems };
  } catch (error) {
    const refused = (error instanceof Refusal && error.details.fields) || {};
    if (Object.keys(refused).every((name) => name in problems)) throw error;
    return withoutBadFields(form, stored, save, { ...problems, ...refused });
  }
}
