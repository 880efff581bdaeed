import { addsAccents } from "../../helpers/text";
import { findOrCreate } from "../../tags-and-authors/assigning";
import { AUTHOR, type NameKind, TAG } from "../../tags-and-authors/kinds";
import { respellIfPrivate } from "../../tags-and-authors/spelling";
import { type ImportReport, quote } from "../report";
import type { IncomingPost } from "./batches";

export interface Names {
  readonly authorIds: ReadonlyMap<string, number>;
  readonly tagIds: ReadonlyMap<string, number>;
}

/** Finds or creates the authors and tags of `batch`, and gives their ids by name. */
export async function findNames(batch: IncomingPost[], report: ImportReport): Promise<Names> {
  return {
    authorIds: await idsByName(AUTHOR, batch, (post) => post.author ?? [], report),
    tagIds: await idsByName(TAG, batch, (post) => post.tags, report),
  };
}

function isForReaders({ status, sample, scheduledAt }: IncomingPost): boolean {
  return status === "published" || sample || scheduledAt !== undefined;
}

async function idsByName(
  kind: NameKind,
  batch: IncomingPost[],
  namesOf: (post: IncomingPost) => string | string[],
  report: ImportReport,
): Promise<Map<string, number>> {
  // Readers must not get a draft's spelling, so those of the posts that they will see come first.
  const shown = new Set(batch.filter(isForReaders).flatMap(namesOf));
  const names = [...new Set([...shown, ...batch.flatMap(namesOf)])];
  const rows = await findOrCreate(kind, names, (name) => shown.has(name));

  const spellings = new Map<number, string>();
  for (const [name, row] of rows) {
    const [isFirst, stored] = [!spellings.has(row.id), spellings.get(row.id) ?? row.name];
    spellings.set(row.id, stored);
    if (stored === name || !shown.has(name)) continue;
    // People leave the accents out of an author's name by mistake, and seldom add them.
    if (addsAccents(name, stored)) await kind.where({ id: row.id }).updateAll({ name });
    else if (!isFirst || addsAccents(stored, name) || !(await respellIfPrivate(kind, row, name)))
      continue;
    spellings.set(row.id, name);
  }
  for (const [name, { id }] of rows) {
    const stored = spellings.get(id) ?? name;
    if (stored === name) continue;
    report.note("Took two spellings as one name", `${quote(name)} as ${quote(stored)}`);
  }
  return new Map([...rows].map(([name, { id }]) => [name, id]));
}
