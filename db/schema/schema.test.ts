import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createBlogDatabase, createEmptyDatabase } from "../../test/database";
import { withSql } from "../../test/database-server";

const FOLDER = new URL("sql/", import.meta.url);
const NEEDED_BY_TABLES = "expressions.sql";

/** The statements that build the schema from db/schema/ alone, without any migration. */
function declaredSchema(): string[] {
  const read = (name: string): string => readFileSync(new URL(name, FOLDER), "utf8");
  const tables = execFileSync("npx", ["drizzle-kit", "export"], { encoding: "utf8" });
  const others = readdirSync(FOLDER).filter((name) => name !== NEEDED_BY_TABLES);
  return [read(NEEDED_BY_TABLES), tables, ...others.sort().map(read)];
}

/** Every object in the database, as PostgreSQL itself prints it. */
async function definitionsIn(url: string): Promise<string[]> {
  const rows = await withSql(
    url,
    (sql) => sql`
      with ours as (select * from pg_class where relnamespace = 'public'::regnamespace)
      select pg_get_functiondef(oid) as definition
        from pg_proc where pronamespace = 'public'::regnamespace
      union all select concat_ws(' ', pg_get_triggerdef(oid), tgenabled)
        from pg_trigger where not tgisinternal
      union all select pg_get_statisticsobjdef(oid) from pg_statistic_ext
      union all select pg_get_indexdef(oid) from ours where relkind = 'i'
      union all select concat_ws(' ', relname, relkind, reloptions, pg_get_viewdef(oid))
        from ours where relkind <> 'i'
      union all select concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid))
        from pg_constraint where connamespace = 'public'::regnamespace and contype <> 'n'
      union all select concat_ws(' ', relname, attname, format_type(atttypid, atttypmod),
          attcollation::regcollation, attnotnull, attstorage, attidentity,
          attgenerated, pg_get_expr(adbin, adrelid))
        from ours join pg_attribute on attrelid = ours.oid
        left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
        where relkind = 'r' and attnum > 0 and not attisdropped
      union all select concat_ws(' ', enumtypid::regtype, array_agg(enumlabel order by enumsortorder))
        from pg_enum group by enumtypid`,
  );
  return rows.map(({ definition }) => definition).sort();
}

test("db/schema/ defines exactly what the migrations build", async () => {
  const declared = await createEmptyDatabase();
  await withSql(declared, async (sql) => {
    for (const statements of declaredSchema()) await sql.unsafe(statements);
  });
  const migrated = await definitionsIn(await createBlogDatabase());
  expect(migrated).toContainEqual(expect.stringContaining("FUNCTION public.fold_text"));
  expect(await definitionsIn(declared)).toEqual(migrated);
});
