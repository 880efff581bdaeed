import { eq, notExists } from "drizzle-orm";
import { database, transaction } from "../../db/connection";
import { readSamplePosts } from "../../db/samples";
import { authors, posts, postTags, siteValues, tags } from "../../db/schema";
import { Post } from "../models/post";
import { readRecord } from "./reading/read-record";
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
        identity: `sample ${sample.slug}`,
      })),
    { sample: true },
  );
  return report.totalAdded;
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

/** Deletes the sample posts, and the tags and authors left without posts. Gives their number. */
export function removeSamples(): Promise<number> {
  return transaction(async () => {
    await waitForImportLock();
    const db = database();
    const count = await Post.everything().samples().whereMissing("pendingChanges").deleteAll();
    await db
      .delete(tags)
      .where(notExists(db.select().from(postTags).where(eq(postTags.tagId, tags.id))));
    await db
      .delete(authors)
      .where(notExists(db.select().from(posts).where(eq(posts.authorId, authors.id))));
    return count;
  });
}
