import { createWriteStream, existsSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { constants, createGzip } from "node:zlib";
import type { TransactionSql } from "postgres";
import { UserError, writeFailure } from "../../lib/helpers/errors";
import { withStagingFolder } from "../../lib/helpers/staging";
import { inOwnTransaction, latestApplied } from "../migrate";
import { sequencesIn, tablesIn } from "./catalog";
import { copyTarget, FORMAT, type Header, SECTION_END } from "./format";

/** Writes everything in the database at `url` to a new `file`, as it stood at one instant. */
export async function writeBackup(url: string, file: string): Promise<void> {
  if (existsSync(file)) throw new UserError(`${file} exists already. Choose another name.`);
  if (!existsSync(dirname(file))) throw new UserError(`There is no folder ${dirname(file)}.`);
  await withStagingFolder(dirname(file), async (staging) => {
    const draft = join(staging, "backup");
    await writeDraft(url, draft);
    renameSync(draft, file);
  }).catch((error: unknown) => {
    throw writeFailure(error, file);
  });
}

function writeDraft(url: string, draft: string): Promise<void> {
  return new Promise((resolve, reject) => {
    // A write that fails leaves a COPY half read. The driver's trouble with that is not the cause,
    // so the first failure is the one that counts.
    const write = (tx: TransactionSql): Promise<void> =>
      pipeline(
        sections(tx),
        createGzip({ level: constants.Z_BEST_SPEED }),
        // It holds password hashes and the secret that signs sessions.
        createWriteStream(draft, { mode: 0o600, flush: true }).once("error", reject),
      );
    inOwnTransaction(url, "isolation level repeatable read read only", write).then(resolve, reject);
  });
}

async function* sections(tx: TransactionSql): AsyncGenerator<Buffer | string> {
  const migration = await latestApplied(tx);
  if (migration === 0) throw new UserError("The database holds no blog, so nothing was saved.");
  const [tables, sequences] = [await tablesIn(tx), await sequencesIn(tx)];
  const header: Header = { format: FORMAT, migration, tables, sequences };
  yield* [JSON.stringify(header), SECTION_END];
  for (const table of header.tables) {
    yield* await tx`copy ${copyTarget(tx, table)} to stdout`.readable();
    yield SECTION_END;
  }
}
