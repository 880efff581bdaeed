import { sql } from "drizzle-orm";
import { database, SERVER_NAME } from "../../../db/connection";

/** The statements that remove an index or a foreign key, and that make it again. */
type Removable = { drop: string; create: string };

/** An index scan by date is quickest on a table in date order. Clustering needs room for a copy. */
const STORE_IN_DATE_ORDER = [
  "create index posts_in_date_order on posts (updated_at desc)",
  "cluster posts using posts_in_date_order",
  "drop index posts_in_date_order",
];

/**
 * Drops the indexes and foreign keys that an import does not read, and gives the function that
 * makes them again: several times quicker than keeping them up row by row. Nobody can read posts
 * until the transaction ends, so it does nothing while the blog is being served.
 */
export async function setIndexesAside(): Promise<() => Promise<void>> {
  const removable = await database().execute<Removable>(sql`
    with owned as (
      select oid from pg_class
      where oid in ('posts'::regclass, 'post_tags'::regclass) and pg_has_role(relowner, 'usage')
        and not exists (
          select from pg_stat_activity
          where datname = current_database() and application_name = ${SERVER_NAME}
        )
    )
    select format('drop index %s', indexrelid::regclass) as drop,
      pg_get_indexdef(indexrelid) as create
    from pg_index where indrelid in (table owned) and not indisunique
    union all
    select format('alter table %s drop constraint %I', conrelid::regclass, conname),
      format('alter table %s add constraint %I %s',
        conrelid::regclass, conname, pg_get_constraintdef(oid))
    from pg_constraint where conrelid in (table owned) and contype = 'f'`);
  await run(removable.map(({ drop }) => drop));
  return () =>
    run([
      "set local maintenance_work_mem = '256MB'",
      "set local enable_seqscan = on",
      ...(removable.length > 0 ? STORE_IN_DATE_ORDER : []),
      ...removable.map(({ create }) => create),
    ]);
}

async function run(statements: string[]): Promise<void> {
  for (const statement of statements) await database().execute(sql.raw(statement));
}
