import { sql } from "drizzle-orm";
import { database, transaction, withoutTimeout } from "../../db/connection";
import { isTaken } from "../../db/connection/failures";
import { authors, tags } from "../../db/schema";
import { invalidFields } from "../helpers/validation";
import { type FullPost, Post } from "../models/post";
import { endPreviewsOfPublished } from "../preview-links";
import { RecordNotFoundError } from "../scopes";
import { dropUnused, idOfName, setTags } from "../tags-and-authors/assigning";
import { correctSpellings } from "../tags-and-authors/spelling";
import { postPath } from "../urls/paths";
import { noteAddress, slugFor } from "./addresses";
import { type Changes, EDITED, RELEASED } from "./changes";
import { linkImages } from "./images";
import { settlePendingChanges } from "./pending-changes";
import type { PostChanges } from "./post-form";
import { presentNames } from "./present-names";
import { type Publication, publicationAfter, UNPUBLISHED } from "./publication";
import { assertUnchanged, lockedPost, type Seen } from "./revisions";
import { contentAfter, contentOf, isSameContent, type VersionContent } from "./version-content";

/** Indexing a very long body for search can take longer than a query is allowed. */
export function isLongBody(body: string): boolean {
  return body.length > 100_000;
}

export interface SaveOptions {
  /** Marks the save as one of a run of autosaves, which began at this time. */
  readonly autosavedSince?: Date | null;
  /** Whether the content that it replaces becomes a version. It does by default. */
  readonly keepsVersion?: boolean;
}

export function createPost(
  given: PostChanges,
  { autosavedSince }: SaveOptions = {},
): Promise<FullPost> {
  return saving(given, async () => {
    const { format, kind = "post" } = given;
    const publication = checkedPublication(UNPUBLISHED, given);
    const isForReaders = publication.status === "published";
    const names = await presentNames(undefined, given, { isForReaders });
    const content = contentAfter(undefined, { ...given, ...names });
    const slug = await slugFor({ ...given, kind });
    const isUnreleased = !isForReaders;
    const { tagIds, ...columns } = await resolved(content);
    const { id } = await Post.everything().create({
      ...columns,
      ...publication,
      slug,
      kind,
      format,
      isUnreleased,
      updatedAt: releasedAt(true, publication),
      slugFollowsTitle: isUnreleased && given.slug === undefined,
      autosavedSince,
    });
    await noteAddress(id, { slug, kind });
    await link({ id, ...content }, tagIds);
    return Post.withPages().inFull().find(id);
  });
}

/** Refuses, and overwrites nothing, if the post has changed since it was `seen`. */
export function updatePost(
  seen: Seen,
  given: Omit<PostChanges, "format">,
  { autosavedSince = null, keepsVersion = true }: SaveOptions = {},
): Promise<FullPost> {
  return saving(given, async () => {
    const post = await lockedPost(seen);
    const { kind = post.kind } = given;
    const publication = checkedPublication(post, given);
    const isForReaders = publication.status === "published";
    const names = await presentNames(post, given, { isForReaders });
    const content = contentAfter(post, { ...given, ...names });
    const slug = await slugFor({ ...given, kind }, post.id);
    const hasNewContent = !isSameContent(contentOf(post), content);
    const changes = changedIn(post, publication);
    const isChanged =
      hasNewContent ||
      Object.keys(changes).length > 0 ||
      postPath({ slug, kind }) !== postPath(post);
    // A save that would change nothing is not refused, so a program can retry it if its answer was lost.
    if (!isChanged && post.revision !== seen.revision) return post;
    await assertUnchanged(post, seen);

    const row = Post.withPages().where({ id: post.id });
    if (isChanged) {
      if (isForReaders) await correctSpellings(post, content);
      // This comes first, so that a half-typed name does not hold the slug of the whole one.
      await dropUnused(post, content);
      const { tagIds, ...columns } = await resolved(content);
      await row.updateAll({
        ...EDITED,
        ...columns,
        ...changes,
        slug,
        kind,
        slugFollowsTitle:
          given.slug === undefined
            ? post.isUnreleased
            : post.slugFollowsTitle && slug === post.slug,
        ...(publication.status === "published" && RELEASED),
        autosavedSince,
        updatedAt: releasedAt(post.isUnreleased, publication) ?? sql`now()`,
      });
      if (hasNewContent && keepsVersion) {
        await post.versions().create({
          ...contentOf(post),
          revision: post.revision,
          savedAt: post.updatedAt,
          wasLive: post.status === "published",
        });
      }
      await endPreviewsOfPublished();
      await noteAddress(post.id, { slug, kind }, post);
      await link({ id: post.id, ...content }, tagIds);
    } else if (post.autosavedSince && !autosavedSince) {
      // This content was now saved by hand, so the next autosave keeps it as a version.
      await row.updateAll({ autosavedSince });
    }
    await settlePendingChanges(post, seen);
    return row.inFull().find(post.id);
  });
}

/** Saves an earlier version's content as a new one. The slug and the status stay as they are. */
export async function restoreVersion(seen: Seen, revision: number): Promise<FullPost> {
  const post = await Post.withPages().find(seen.id);
  const version = await post.versions().findBy({ revision });
  if (!version) throw new RecordNotFoundError();
  return updatePost(seen, { ...version, title: version.title || post.title, slug: post.slug });
}

/** Runs `write` in a transaction. If its slug is taken at the same moment, it runs again. */
export async function saving<Result>(
  { body }: { body: string },
  write: () => Promise<Result>,
): Promise<Result> {
  const inTransaction = (): Promise<Result> =>
    transaction(async () => {
      // Every search scans a GIN index's whole pending list, so keep that list short.
      await database().execute(sql`set local gin_pending_list_limit = '64kB'`);
      return write();
    });
  try {
    return await (isLongBody(body) ? withoutTimeout(inTransaction) : inTransaction());
  } catch (error) {
    if (isTaken(error, "posts_slug_unique")) return saving({ body }, write);
    throw error;
  }
}

function checkedPublication(before: Publication, given: Omit<PostChanges, "format">): Publication {
  const after = publicationAfter(before, given);
  const isPlainDraft = after.status === "draft" && !after.scheduledAt;
  if (!given.title && !isPlainDraft) throw invalidFields({ title: "Title is empty." });
  return after;
}

/** A post that readers see for the first time has not been updated since its date, however old. */
function releasedAt(
  wasUnreleased: boolean,
  { status, publishedAt }: Publication,
): Date | undefined {
  return (wasUnreleased && status === "published" && publishedAt) || undefined;
}

/** A time that stays is not written again, because a `Date` has lost its microseconds. */
function changedIn(
  before: Publication,
  { status, publishedAt, scheduledAt }: Publication,
): Changes {
  return {
    ...(status !== before.status && { status }),
    ...(publishedAt !== before.publishedAt && { publishedAt }),
    ...(scheduledAt !== before.scheduledAt && { scheduledAt }),
  };
}

type Resolved = Omit<VersionContent, "author" | "tags"> & {
  authorId: number | null;
  tagIds: number[];
};

/** The names must have come from `presentNames`, which leaves an old one only if it is taken back. */
async function resolved({ author, tags: names, ...text }: VersionContent): Promise<Resolved> {
  const tagIds: number[] = [];
  for (const name of names) tagIds.push(await idOfName(tags, name, { takesBack: true }));
  const authorId = author === null ? null : await idOfName(authors, author, { takesBack: true });
  return { ...text, tagIds, authorId };
}

async function link(post: VersionContent & { id: number }, tagIds: number[]): Promise<void> {
  await setTags(post, tagIds);
  await linkImages(post);
}
