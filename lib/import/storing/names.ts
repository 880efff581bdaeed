import { sql } from "drizzle-orm";
import { database } from "../../../db/connection";
import { authors, tags } from "../../../db/schema";
import { slugForName } from "../../helpers/text";
import { type ImportReport, quote } from "../report";
import type { IncomingPost } from "./batches";
import { isAnyOf, rowsOf } from "./queries";

export interface Names {
  readonly authorIds: ReadonlyMap<string, number>;
  readonly tagIds: ReadonlyMap<string, number>;
}

/** Finds or creates the authors and tags of `batch`, and gives their ids by name. */
export async function findNames(batch: IncomingPost[], report: ImportReport): Promise<Names> {
  const authorNames = batch.flatMap((post) => post.author ?? []);
  const tagNames = batch.flatMap((post) => post.tags);
  return {
    authorIds: await idsByName(authors, authorNames, report),
    tagIds: await idsByName(tags, tagNames, report),
  };
}

async function idsByName(
  table: typeof authors | typeof tags,
  names: string[],
  report: ImportReport,
): Promise<Map<string, number>> {
  if (names.length === 0) return new Map();
  const wanted = [...new Set(names)].map((name) => ({ name, slug: slugForName(name) }));
  // Known names are left out first, because even a refused insert uses up an id.
  await database().execute(sql`
    insert into ${table} (slug, name)
    select slug, name from ${rowsOf(wanted)} as given(slug text, name text)
    where not exists (select from ${table} where slug = given.slug)
    on conflict do nothing`);

  const slugs = wanted.map(({ slug }) => slug);
  const rows = await database().select().from(table).where(isAnyOf(table.slug, slugs));
  const stored = new Map(rows.map((row) => [row.slug, row]));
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
