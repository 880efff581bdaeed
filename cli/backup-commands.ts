import type { Command } from "commander";
import { sql } from "drizzle-orm";
import { restoreBackup } from "../db/backup/restore";
import { writeBackup } from "../db/backup/write";
import { database } from "../db/connection";
import { databaseUrl } from "../db/connection/url";
import { countOf } from "../lib/helpers/text";
import { Post } from "../lib/models/post";
import { untilInterrupted } from "./interruption";
import { checkReadable, refuseStandardOutput } from "./paths";
import { savingTo } from "./saving";
import { withDatabase } from "./with-database";

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("save everything to one file: posts, versions, images and accounts")
    .argument("<file>")
    .action(backUp);
  program
    .command("restore")
    .description("fill a new data folder, or an empty database, from a backup")
    .argument("<file>")
    .action(restore);
}

async function backUp(file: string): Promise<void> {
  refuseStandardOutput(file);
  // A backup is what people make before an upgrade, so it migrates nothing.
  const opening = { mustExist: true, prepare: async (): Promise<void> => {} };
  await savingTo(file, () => withDatabase(() => writeBackup(databaseUrl(), file), opening));
  console.log(`Saved the blog to ${file}.`);
}

async function restore(file: string): Promise<void> {
  checkReadable(file, "Nothing was restored.");
  const prepare = (url: string): Promise<void> =>
    Promise.race([restoreBackup(url, file), untilInterrupted()]);
  const count = await withDatabase(settle, { prepare });
  console.log(`Restored the blog, with ${countOf(count, "post")}.`);
}

/** A database without statistics plans its queries badly. */
async function settle(): Promise<number> {
  await database().execute(sql`vacuum (analyze)`);
  return Post.count();
}
