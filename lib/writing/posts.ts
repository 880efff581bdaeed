import { isDeepStrictEqual } from "node:util";
import { sql } from "drizzle-orm";
import { database, transaction, withoutTimeout } from "../../db/connection";
import { isTaken } from "../../db/connection/failures";
import { authors, redirects } from "../../db/schema";
import { Refusal } from "../helpers/errors";
import { invalidFields } from "../helpers/validation";
import { type FullPost, Post } from "../models/post";
import { freeSlug } from "../models/slugs";
import { RecordNotFoundError } from "../scopes";
import { addressKey } from "../urls/address-key";
import { postPath } from "../urls/paths";
import { becoming, EDITED } from "./changes";
import { linkImages } from "./images";
import { idOfName, setTags } from "./names";
import type { PostChanges } from "./post-form";

const LONG_BODY = 100_000;

type Words = Pick<PostChanges, "title" | "author" | "tags" | "body">;

/** A post, as of the revision that somebody was looking at. */
export interface Seen {
  readonly id: number;
  readonly revision: number;
}

export function createPost(given: PostChanges): Promise<FullPost> {
  const { title, slug, body, format, status = "draft" } = given;
  return untilSlugIsFree(given, () =>
    saving(given, (authorId) => Post[status]().create({ title, slug, body, format, authorId })),
  );
}

/** Refuses, and overwrites nothing, if the post has changed since it was `seen`. */
export function updatePost(seen: Seen, given: Omit<PostChanges, "format">): Promise<FullPost> {
  return untilSlugIsFree(given, () => applyChanges(seen, given));
}

async function applyChanges(seen: Seen, given: Omit<PostChanges, "format">): Promise<FullPost> {
  const post = await Post.inFull().find(seen.id);
  const { title, body, status = post.status } = given;
  const isTakenByOther = async (slug: string): Promise<boolean> =>
    slug !== post.slug && Post.exists({ slug });
  const slug = given.slug ?? (await freeSlug(title, isTakenByOther));
  const hasNewWords = !isDeepStrictEqual(wordsOf(post), {
    title,
    body,
    author: given.author,
    tags: given.tags,
  });
  // This also makes a retried save succeed, if the response to the first one was lost.
  if (!hasNewWords && slug === post.slug && status === post.status) return post;
  if (post.revision !== seen.revision) throw await conflictOver(seen);

  return saving(given, async (authorId) => {
    const change = status === post.status ? { ...EDITED, updatedAt: sql`now()` } : becoming(status);
    const count = await Post.where(seen).updateAll({ ...change, title, slug, body, authorId });
    if (count === 0) throw await conflictOver(seen);
    const { revision, updatedAt: savedAt } = post;
    if (hasNewWords) await post.versions().create({ ...wordsOf(post), revision, savedAt });
    if (slug !== post.slug && (post.isPublic || post.publishedAt)) await leaveRedirect(post);
    return post;
  });
}

/** Saves an earlier version's words as a new one. The slug and the status stay as they are. */
export async function restoreVersion(seen: Seen, revision: number): Promise<FullPost> {
  const post = await Post.find(seen.id);
  const version = await post.versions().findBy({ revision });
  if (!version) throw new RecordNotFoundError();
  return updatePost(seen, { ...version, slug: post.slug });
}

export async function deletePost(seen: Seen): Promise<void> {
  const count = await Post.where(seen).deleteAll();
  if (count === 0) throw await conflictOver(seen);
}

/** A slug made from the title may be taken just before the save, which then picks the next one. */
async function untilSlugIsFree(
  given: Pick<PostChanges, "slug">,
  save: () => Promise<FullPost>,
): Promise<FullPost> {
  try {
    return await save();
  } catch (error) {
    if (!isTaken(error, "posts_slug_unique")) throw error;
    if (given.slug === undefined) return untilSlugIsFree(given, save);
    throw invalidFields({ slug: "Another post has this slug." });
  }
}

/** Writes a post's row, author, tags and image links in one transaction. */
function saving(
  { author, tags, body }: Words,
  writeRow: (authorId: number | null) => Promise<{ id: number }>,
): Promise<FullPost> {
  const write = async (): Promise<FullPost> => {
    // Every search scans a GIN index's whole pending list, so keep that list short.
    await database().execute(sql`set local gin_pending_list_limit = '64kB'`);
    const { id } = await writeRow(author === null ? null : await idOfName(authors, author));
    await setTags({ id }, tags);
    await linkImages({ id, body });
    return Post.inFull().find(id);
  };
  // Indexing a very long body for search can take longer than a query is allowed.
  return body.length > LONG_BODY ? withoutTimeout(() => transaction(write)) : transaction(write);
}

function wordsOf({ title, body, author, tags }: FullPost): Words {
  return { title, body, author: author?.name ?? null, tags: tags.map(({ name }) => name) };
}

async function leaveRedirect(post: FullPost): Promise<void> {
  const path = addressKey(postPath(post));
  if (!path) return;
  await database()
    .insert(redirects)
    .values({ path, postId: post.id })
    .onConflictDoUpdate({ target: redirects.path, set: { postId: post.id } });
}

async function conflictOver({ id }: Seen): Promise<Refusal> {
  const current = await Post.select("slug", "revision").find(id);
  return new Refusal("conflict", "This post was changed elsewhere after you opened it.", {
    current,
  });
}
