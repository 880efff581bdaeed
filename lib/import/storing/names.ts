import { eq, sql } from "drizzle-orm";
import { database } from "../../../db/connection";
import { authors, tags } from "../../../db/schema";
import { fold, slugForName } from "../../helpers/text";
import { type NameTable, respellIfPrivate } from "../../tags-and-authors/spelling";
import { type ImportReport, quote } from "../report";
import type { IncomingPost } from "./batches";
import { isAnyOf, rowsOf } from "./queries";

export interface Names {
  readonly authorIds: ReadonlyMap<string, number>;
  readonly tagIds: ReadonlyMap<string, number>;
}

/** Finds or creates the authors and tags of `batch`, and gives their ids by name. */
export async function findNames(batch: IncomingPost[], report: ImportReport): Promise<Names> {
  return {
    authorIds: await idsByName(authors, batch, (post) => post.author ?? [], report),
    tagIds: await idsByName(tags, batch, (post) => post.tags, report),
  };
}

function isForReaders({ status, sample, scheduledAt }: IncomingPost): boolean {
  return status === "published" || sample || scheduledAt !== undefined;
}

/** People leave accents out by mistake, and seldom add them. */
function addsAccents(name: string, other: string): boolean {
  const isPlain = (text: string): boolean => fold(text) === text.toLowerCase();
  return fold(name) === fold(other) && isPlain(other) && !isPlain(name);
}

async function idsByName(
  table: NameTable,
  batch: IncomingPost[],
  namesOf: (post: IncomingPost) => string | string[],
  report: ImportReport,
): Promise<Map<string, number>> {
  // Readers must not get a draft's spelling, so those of the posts that they will see come first.
  const shown = new Set(batch.filter(isForReaders).flatMap(namesOf));
  const names = new Set([...shown, ...batch.flatMap(namesOf)]);
  if (names.size === 0) return new Map();
  const wanted = [...names].map((name) => ({ name, slug: slugForName(name) }));
  // Known names are left out first, because even a refused insert uses up an id.
  await database().execute(sql`
    insert into ${table} (slug, name)
    select slug, name from ${rowsOf(wanted)} as given(slug text, name text)
    where not exists (select from ${table} where slug = given.slug)
    on conflict do nothing`);

  const slugs = wanted.map(({ slug }) => slug);
  const rows = await database().select().from(table).where(isAnyOf(table.slug, slugs));
  const stored = new Map(rows.map((row) => [row.slug, row]));
  const spelled = new Set<string>();
  for (const { name, slug } of wanted) {
    const row = stored.get(slug);
    const isFirst = !spelled.has(slug);
    spelled.add(slug);
    if (!row || row.name === name || !shown.has(name)) continue;
    if (addsAccents(name, row.name))
      await database().update(table).set({ name }).where(eq(table.id, row.id));
    else if (
      !isFirst ||
      addsAccents(row.name, name) ||
      !(await respellIfPrivate(table, slug, name))
    )
      continue;
    row.name = name;
  }
  return new Map(
    wanted.map(({ name, slug }) => {
      const row = stored.get(slug);
      if (!row) throw new Error(`${quote(name)} was deleted during the import.`);
      if (row.name !== name) {
        report.note("Took two spellings as one name", `${quote(name)} as ${quote(row.name)}`);
      }
      return [name, row.id];
    }),
  );
}
