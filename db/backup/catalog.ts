import type { TransactionSql } from "postgres";
import type { Header, Table } from "./format";

// A backup asks the database what it holds, because it may belong to an older or a newer release.

/** Each table with its stored columns, after the tables that it refers to. */
export async function tablesIn(tx: TransactionSql): Promise<Table[]> {
  const found = await tx<(Table & { parents: string[] })[]>`
    select relname::text as name,
      array(
        select attname::text from pg_attribute
        where attrelid = pg_class.oid and attnum > 0 and not attisdropped and attgenerated = ''
        order by attnum
      ) as columns,
      array(
        select parent.relname::text from pg_constraint join pg_class parent on parent.oid = confrelid
        where conrelid = pg_class.oid and contype = 'f' and confrelid <> conrelid
      ) as parents
    from pg_class
    where relkind = 'r' and relnamespace = 'public'::regnamespace
      and oid not in (select objid from pg_depend where deptype = 'e')
    order by relname`;
  const ordered = new Map<string, Table>();
  function add({ parents, ...table }: (typeof found)[number]): void {
    for (const parent of found) if (parents.includes(parent.name)) add(parent);
    ordered.set(table.name, table);
  }
  found.forEach(add);
  return [...ordered.values()];
}

export async function sequencesIn(tx: TransactionSql): Promise<Header["sequences"]> {
  const used = await tx<{ name: string; value: string }[]>`
    select sequencename as name, last_value::text as value from pg_sequences
    where schemaname = 'public' and last_value is not null`;
  return Object.fromEntries(used.map(({ name, value }) => [name, value]));
}
