import type { Column } from "drizzle-orm";
import type { LinkInsert } from "../sql/dialect";
import { dialectOf } from "../sql/dialects";
import { insertsOf } from "../sql/inserts";
import { keyOf } from "../sql/tables";
import { runAtomically } from "../sql/transactions";
import { withAssociations } from "./loading";
import { builtRows, filled, rowBuilderFor } from "./new-rows";
import type { Link } from "./options";
import type { Row } from "./query";
import type { ModelQuery } from "./state";
import { linkOf, linkRowsOf, perform, writerFor } from "./writing";

export async function createRow(query: ModelQuery, explicit: Row): Promise<Row> {
  const [row = {}] = await createEach("create", query, [explicit]);
  return row;
}

export async function insertRows(
  query: ModelQuery,
  given: readonly Row[],
  returning: boolean,
): Promise<number | Row[]> {
  if (query.options.link) {
    const created = await createEach("insertAll", query, given);
    return returning ? created : created.length;
  }
  const database = writerFor("insertAll", query);
  const rows = await filled(query, builtRows("insertAll", query, given));
  return perform("insertAll", query, insertsOf(database, query.table, rows), returning);
}

/** Inserts the rows one at a time, each along with the row of the join table that points at it. */
async function createEach(
  method: string,
  query: ModelQuery,
  given: readonly Row[],
): Promise<Row[]> {
  const { table } = query;
  const link = linkOf(method, query);
  const database = writerFor(method, query);
  const rows = await filled(query, builtRows(method, query, given));
  const links = link ? await linkInserts(method, query, link, rows.length) : [];
  const creations = rows.map((row, index) => dialectOf(table).creating(table, row, links[index]));
  const results = await runAtomically(
    method,
    table,
    database,
    creations.flatMap(({ steps }) => steps),
  );

  const created: Row[] = [];
  for (const [index, { steps, rowIn }] of creations.entries()) {
    created.push(withAssociations(await rowIn(results[index * steps.length], database), query));
  }
  return created;
}

async function linkInserts(
  method: string,
  query: ModelQuery,
  link: Link,
  count: number,
): Promise<LinkInsert[]> {
  const links = linkRowsOf(method, query, link);
  writerFor(method, links);
  const build = rowBuilderFor(method, links);
  const rows = await filled(
    links,
    Array.from({ length: count }, () => build({})),
  );
  const { fields, references } = link.to;
  return rows.map((row) => (database, inserted) => {
    const key = fields.map((field, index) => [
      keyOf(links.table, field),
      inserted(keyOf(query.table, references[index] as Column)),
    ]);
    return database.insert(links.table).values({ ...row, ...Object.fromEntries(key) });
  });
}
