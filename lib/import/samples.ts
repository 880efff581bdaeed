import { eq, notExists } from "drizzle-orm";
import { database, transaction, withoutTimeout } from "../../db/connection";
import { readSamplePosts, type SamplePost } from "../../db/samples";
import { authors, posts, postTags, siteValues, tags } from "../../db/schema";
import { assertConfirmed, type PostSet } from "../confirmations";
import { countOf } from "../helpers/text";
import { Post } from "../models/post";
import { readRecord } from "./reading/read-record";
import { digest } from "./storing/batches";
import { tryImportLock, waitForImportLock } from "./storing/lock";
import { writePosts } from "./storing/writer";

/** Adds the sample posts that the blog lacks, dated back from `now`. Gives their number. */
export async function addSamples(now: Date = new Date()): Promise<number> {
  const samples = await readSamplePosts(now);
  const report = await writePosts(
    (notes) =>
      samples.map((sample) => ({
        ...readRecord(sample, `${sample.slug}.md`, notes),
        // Their dates change with every reading, so their content cannot identify them.
        identity: identityOf(sample),
      })),
    { sample: true },
  );
  return report.totalAdded;
}

function identityOf({ slug }: SamplePost): string {
  return `sample ${slug}`;
}

/** Adds the samples only to a blog that has never held a post. Gives their number. */
export function addSamplesToNewBlog(): Promise<number> {
  // A blog that is in the middle of an import is about to hold posts.
  return transaction(async () => ((await tryImportLock()) && (await isNew()) ? addSamples() : 0));
}

async function isNew(): Promise<boolean> {
  const [post] = await database().select({ id: posts.id }).from(posts).limit(1);
  if (post) return false;
  return (await database().$count(siteValues, eq(siteValues.name, "post_deleted"))) === 0;
}

/** Deletes the unedited samples, and the tags and authors left without posts. Gives their number. */
export function removeSamples(confirmed?: PostSet): Promise<number> {
  async function remove(): Promise<number> {
    await waitForImportLock();
    if (confirmed) await assertConfirmed(Post.uneditedSamples(), confirmed);
    const db = database();
    const count = await Post.uneditedSamples().deleteAll();
    await db
      .delete(tags)
      .where(notExists(db.select().from(postTags).where(eq(postTags.tagId, tags.id))));
    await db
      .delete(authors)
      .where(notExists(db.select().from(posts).where(eq(posts.authorId, authors.id))));
    return count;
  }
  // One snapshot, so that the posts deleted are the posts checked.
  return withoutTimeout(() =>
    transaction(remove, confirmed && { isolationLevel: "repeatable read" }),
  );
}

/** How many samples a removal keeps. One that was edited is known by the key of its import. */
export async function countEditedSamples(): Promise<number> {
  const keys = (await readSamplePosts(new Date())).map((sample) => digest(identityOf(sample)));
  const edited = await Post.withPages().where({ importKey: keys, isSample: false }).count();
  return edited + (await Post.withPages().samples().withPendingChanges().count());
}

/** What to say once `removed` samples are gone. */
export async function describeRemoval(removed: number): Promise<string> {
  const edited = await countEditedSamples();
  const kept = edited > 0 ? ` Kept ${edited} that ${edited === 1 ? "was" : "were"} edited.` : "";
  return `Removed ${countOf(removed, "sample post")}.${kept}`;
}
