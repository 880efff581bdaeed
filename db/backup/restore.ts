import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import type { TransactionSql } from "postgres";
import { rootCause, UserError } from "../../lib/helpers/errors";
import { allMigrations, inOwnTransaction, latestApplied, migrateWithin } from "../migrate";
import { checkSearchPath } from "../migrate/requirements";
import { copyTarget, type Header, headerRule, Sections, type Table } from "./format";

const HEADER_BYTES = 1024 * 1024;
const DATE_OUT_OF_RANGE = "22008";
const DATE_ADVICE =
  "If the server that made it printed the day first, set PGDATESTYLE=DMY. If the month, MDY.";

/** Fills the unused database at `url` from a backup, and migrates it to this release: all or nothing. */
export async function restoreBackup(url: string, file: string): Promise<void> {
  const migrations = allMigrations();
  const bytes = createGunzip();
  // A failure here also ends `bytes`, whose reader reports it.
  pipeline(createReadStream(file), bytes).catch(() => {});
  const sections = new Sections(bytes);
  const { migration, tables, sequences } = await readHeader(sections, file);
  const upToBackup = migrations.filter(({ folderMillis }) => folderMillis <= migration);
  if (upToBackup.at(-1)?.folderMillis !== migration) {
    throw new UserError(`${file} was made by a newer release of the blog. Upgrade this copy.`);
  }

  await inOwnTransaction(url, "isolation level read committed", async (tx) => {
    if ((await latestApplied(tx)) > 0) {
      throw new UserError(
        "This database holds a blog already. Set BLOG_DATA_DIR to a new folder, or DATABASE_URL to an empty database.",
      );
    }
    await migrateWithin(tx, upToBackup);
    // Older releases wrote dates in their server's style. Year-first refuses 04/03/2020, where a guess
    // could swap the day and the month.
    await tx`select set_config('datestyle', ${process.env.PGDATESTYLE || "YMD"}, true)`;
    try {
      for (const table of tables) await restoreTable(tx, table, sections.next());
      await sections.finish();
      for (const [name, value] of Object.entries(sequences))
        await tx`select setval(${name}, ${value})`;
    } catch (error) {
      const { message, code } = rootCause(error);
      const advice = code === DATE_OUT_OF_RANGE ? ` ${DATE_ADVICE}` : "";
      throw new UserError(`Nothing was restored from ${file}: ${message}.${advice}`, {
        cause: error,
      });
    }
    await migrateWithin(tx, migrations);
    await checkSearchPath(tx);
  });
}

async function readHeader(sections: Sections, file: string): Promise<Header> {
  try {
    let json = "";
    for await (const bytes of sections.next()) {
      json += bytes;
      if (json.length > HEADER_BYTES) break;
    }
    return headerRule.parse(JSON.parse(json));
  } catch (error) {
    const cause = rootCause(error);
    if ("syscall" in cause) throw new UserError(`Cannot read ${file}: ${cause.message}.`);
    throw new UserError(`${file} is not a backup, or is damaged. For an export, use \`import\`.`);
  }
}

async function restoreTable(
  tx: TransactionSql,
  table: Table,
  rows: AsyncIterable<Buffer>,
): Promise<void> {
  // The backup already holds the rollup and tag ids, so the triggers must not add them again.
  await tx`alter table ${tx(table.name)} disable trigger user`;
  await pipeline(rows, await tx`copy ${copyTarget(tx, table)} from stdin`.writable());
  await tx`alter table ${tx(table.name)} enable trigger user`;
}
