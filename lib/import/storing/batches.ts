import { hash } from "node:crypto";
import type { PostKind } from "../../../db/schema";
import { slugForName } from "../../helpers/text";
import type { CheckedPostRecord } from "../../models/post-record";
import { slugForTitle } from "../../models/slugs";
import type { SourcePost } from "../source";

const BATCH_POSTS = 2000;
const BATCH_CHARACTERS = 4_000_000;

/** A post on its way into the database. */
export interface IncomingPost extends CheckedPostRecord, Pick<SourcePost, "site" | "isLeftOut"> {
  readonly slug: string;
  readonly kind: PostKind;
  readonly place: string;
  readonly importKey: string;
}

/** Groups `posts` so that neither many small ones nor a few large ones fill the memory. */
export async function* inBatches(
  posts: AsyncIterable<SourcePost> | Iterable<SourcePost>,
  { sample = false }: { sample?: boolean },
): AsyncGenerator<IncomingPost[]> {
  let batch: IncomingPost[] = [];
  let characters = 0;
  const keyFor = importKeys();
  for await (const { record, place, identity, site, isLeftOut } of posts) {
    const content = contentOf(record);
    batch.push({
      // V8 is several times slower to add new keys after a spread.
      place,
      site,
      isLeftOut,
      importKey: keyFor(identity, content),
      ...record,
      kind: record.kind ?? "post",
      ...publicationIfDue(record),
      slug: record.slug ?? slugForTitle(record.title),
      sample: sample || record.sample,
    });
    characters += record.images.reduce((sum, { data }) => sum + data.length, content.length);
    if (batch.length >= BATCH_POSTS || characters >= BATCH_CHARACTERS) {
      yield batch;
      batch = [];
      characters = 0;
    }
  }
  if (batch.length > 0) yield batch;
}

/** A draft whose time has passed is published at once. */
function publicationIfDue({
  scheduledAt,
}: CheckedPostRecord): Partial<CheckedPostRecord> | undefined {
  if (!scheduledAt || Date.parse(scheduledAt) > Date.now()) return undefined;
  return { status: "published", publishedAt: scheduledAt, scheduledAt: undefined };
}

/**
 * Prepares each batch, and then reads the next while the write that `prepare` gave is running.
 * Reading keeps Node busy and writing keeps PostgreSQL busy, so the two overlap well.
 */
export async function forEachReadAhead<Batch>(
  batches: AsyncIterable<Batch>,
  prepare: (batch: Batch) => Promise<() => Promise<void>>,
): Promise<void> {
  let writing = Promise.resolve();
  try {
    for await (const batch of batches) {
      await writing;
      const write = await prepare(batch);
      writing = write();
      // A failure is thrown by the next `await writing`; until then it must not look unhandled.
      writing.catch(() => {});
    }
  } finally {
    // Wait even after a bad line, so that no statement is sent after the rollback.
    await writing;
  }
}

/**
 * Makes import keys. If two different posts share an identity, the second is keyed by its content.
 */
function importKeys(): (identity: string | undefined, content: string) => string {
  const firstContents = new Map<string, string>();
  return (identity, content) => {
    const contentKey = digest(content);
    if (identity === undefined) return contentKey;
    const key = digest(identity);
    if (!firstContents.has(key)) firstContents.set(key, contentKey);
    return firstContents.get(key) === contentKey ? key : contentKey;
  };
}

/**
 * Stored import keys are digests of this text. Changing it would duplicate posts on a re-import.
 */
function contentOf(record: CheckedPostRecord): string {
  const { slug, title, body, format, status, author, publishedAt, updatedAt } = record;
  // Of tags that give one slug, such as "ano" and "año", stored keys have only the first.
  const slugs = record.tags.map(slugForName);
  const tags = record.tags.filter((_, index) => slugs.indexOf(slugs[index] ?? "") === index);
  // No field can hold a NUL, so two different records never give one text.
  const text = [slug, title, body, format, status, author, publishedAt, updatedAt, ...tags].join(
    "\0",
  );
  // No tag is empty, so a page's text is never a post's.
  return record.kind === "page" ? `${text}\0` : text;
}

/** 128 bits of SHA-256, spelled as PostgreSQL prints a uuid. */
export function digest(text: string): string {
  return hash("sha256", text).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}
