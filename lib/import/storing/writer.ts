import { sql, TransactionRollbackError } from "drizzle-orm";
import { database, isInTransaction, transaction } from "../../../db/connection";
import { rootCause } from "../../helpers/errors";
import { Post } from "../../models/post";
import { ImportReport } from "../report";
import type { Source } from "../source";
import { forEachReadAhead, inBatches } from "./batches";
import { withoutCopies, withoutImported } from "./duplicates";
import { EarlierImports } from "./earlier-imports";
import { setIndexesAside } from "./indexes";
import { insertPosts } from "./insert";
import { LocalLinks } from "./links";
import { tryImportLock, waitForImportLock } from "./lock";
import { findNames } from "./names";
import { OldLists } from "./old-lists";
import { claimSlugs, findTakenPaths, numberWaitingSlugs } from "./slugs";

/** An import that adds this many posts, and more than the blog held, rebuilds the indexes. */
export const LARGE_IMPORT = 10_000;

export interface ImportOptions {
  /** Marks every post as a sample. */
  sample?: boolean;
  /** Does all the work, for an exact report, and then rolls it back. */
  dryRun?: boolean;
  /** Stops the import and leaves the blog as it was. */
  signal?: AbortSignal;
  /** Called with every example of every note, of which the report keeps only the first few. */
  onExample?: (message: string, example: string) => void;
  /** Called when another import has to finish first. */
  onWait?: () => void;
  /** Called after each batch, with the number of posts dealt with so far. */
  onProgress?: (posts: number) => void;
  /** Called when a large import has read everything, and starts to rebuild the indexes. */
  onIndexing?: () => void;
  /** Called once the posts are saved, before the upkeep that a large import ends with. */
  onSaved?: () => void;
}

/** Stores all the posts of `source`, or none. */
export async function writePosts(source: Source, options: ImportOptions): Promise<ImportReport> {
  const report = new ImportReport(options.onExample);
  try {
    await transaction(async () => {
      await prepareTransaction(options);
      await writeSource(source, report, options);
      await database().execute(
        sql`select recount_posts(), set_config('blog.importing', 'off', true)`,
      );
      options.signal?.throwIfAborted();
      if (options.dryRun) throw new TransactionRollbackError();
    });
  } catch (error) {
    if (error instanceof TransactionRollbackError) return report;
    throw error;
  }
  options.onSaved?.();
  await refreshStatistics(report);
  return report;
}

async function prepareTransaction({ onWait }: ImportOptions): Promise<void> {
  // The statistics go stale during an import, so a plan chosen for 60 posts would run on a million.
  await database().execute(sql`
    select set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true),
      set_config('statement_timeout', '0', true), set_config('gin_pending_list_limit', '128MB', true)`);
  // This skips the triggers: the import fills tag_ids itself, and updates the rollup at its end.
  await database().execute(sql`set local blog.importing = on`);
  if (await tryImportLock()) return;
  onWait?.();
  await waitForImportLock();
}

async function writeSource(
  source: Source,
  report: ImportReport,
  options: ImportOptions,
): Promise<void> {
  const { signal, onProgress, onIndexing } = options;
  const [lastOldId, held] = [(await Post.everything().maximum("id")) ?? 0, await Post.count()];
  const [earlier, lists, links] = [new EarlierImports(lastOldId), new OldLists(), new LocalLinks()];
  let restoreIndexes: (() => Promise<void>) | undefined;
  await forEachReadAhead(inBatches(lists.takeFrom(source(report)), options), async (batch) => {
    signal?.throwIfAborted();
    const unseen = await withoutImported(batch, earlier, report);
    const takenPaths = await findTakenPaths(unseen);
    const fresh = await withoutCopies(unseen, { takenPaths, lastOldId }, report);
    const names = await findNames(fresh, report);
    return async () => {
      links.watch(fresh, await insertPosts(claimSlugs(fresh, takenPaths), names, report));
      onProgress?.(report.totalAdded + report.skipped);
      const isLarge = report.totalAdded >= Math.max(LARGE_IMPORT, held);
      if (isLarge) restoreIndexes ??= await setIndexesAside();
    };
  });
  await numberWaitingSlugs(report);
  if (restoreIndexes) onIndexing?.();
  await restoreIndexes?.();
  await lists.store();
  await links.follow(report, signal);
}

/** The posts are saved by now, so a failure here is a note and not a failed import. */
async function refreshStatistics(report: ImportReport): Promise<void> {
  if (report.totalAdded === 0 || isInTransaction()) return;
  // Vacuuming enables index-only scans, and flushes the GIN indexes' pending lists.
  try {
    await database().execute(sql`vacuum (analyze) posts, post_tags, post_tallies, tags, authors`);
  } catch (error) {
    report.note("Left the statistics to autovacuum", rootCause(error).message);
  }
}
