import { sql } from "drizzle-orm";
import { database } from "../../../db/connection";
import { postPath } from "../../urls/paths";
import { type ImportReport, quote } from "../report";
import { addAliases } from "./attachments";
import type { IncomingPost } from "./batches";
import type { EarlierImports } from "./earlier-imports";
import { rowsOf } from "./queries";

/** Drops the posts that were imported before, even if they have been edited since. */
export async function withoutImported(
  batch: IncomingPost[],
  earlier: EarlierImports,
  report: ImportReport,
): Promise<IncomingPost[]> {
  const matches = await earlier.matchesFor(batch);
  const seen = new Set<string>();
  const again: IncomingPost[] = [];
  const unseen = batch.filter((post) => {
    const stored = matches.get(post.importKey);
    const isRepeated = seen.has(post.importKey);
    seen.add(post.importKey);
    if (stored?.status === "published" && post.site && post.status !== "published") {
      const example = `${postPath(stored)} ${quote(stored.title)}, from ${post.place}`;
      report.note(
        "Left public a stored post that now reads as private. Unpublish it if it is",
        example,
      );
    }
    if (post.isLeftOut) return false;
    if (stored && post.site && !isRepeated) again.push(post);
    return stored || isRepeated ? skip(post, report) : true;
  });
  await addAliases(again, new Map([...matches].map(([key, { id }]) => [key, id])));
  return unseen;
}

/**
 * Drops the posts that stood at their address, word for word, before this import began: the
 * blog's own export, say. Samples are dated when they are added, so their dates may differ.
 */
export async function withoutCopies(
  batch: IncomingPost[],
  { takenPaths, lastOldId }: { takenPaths: ReadonlySet<string>; lastOldId: number },
  report: ImportReport,
): Promise<IncomingPost[]> {
  const suspects = batch.filter((post) => takenPaths.has(postPath(post)));
  if (suspects.length === 0) return batch;
  const copies = await database().execute<{ importKey: string }>(sql`
    select "importKey" from ${rowsOf(suspects)} as given(
      "importKey" uuid, slug text, kind post_kind, title text, body text, "publishedAt" timestamptz,
      sample boolean
    )
    where (
      select id <= ${lastOldId} and title = given.title and body = given.body
        and (published_at is not distinct from "publishedAt" or (is_sample and sample))
      from posts where slug = given.slug and kind = given.kind and trashed_at is null
    )`);
  const keys = new Set(copies.map((row) => row.importKey));
  return batch.filter((post) => !keys.has(post.importKey) || skip(post, report));
}

function skip({ place, title }: IncomingPost, report: ImportReport): false {
  report.skipped += 1;
  report.note("Skipped a post that the blog already has", `${place}: ${quote(title)}`);
  return false;
}
