import { is, sql } from "drizzle-orm";
import { getTableConfig, PgTable } from "drizzle-orm/pg-core";
import * as schema from "../schema";
import { currentPools } from "./pools";

const COLUMNS = JSON.stringify(
  Object.values(schema)
    .filter((each) => is(each, PgTable))
    .map(getTableConfig)
    .flatMap(({ name, columns }) => columns.map((column) => ({ name, field: column.name }))),
);

/**
 * Throws unless the primary can read a post, and every column exists and may be read. It asks the
 * catalog about the columns, so that it does not wait for a lock that most pages never meet.
 */
export async function checkHealth(): Promise<void> {
  const [found] = await currentPools().primary.execute<{ forbidden: string | null }>(sql`
    select (select id from posts order by id limit 1), min(name) as forbidden
    from json_to_recordset(${COLUMNS}::text::json) as columns(name text, field text)
    where not has_column_privilege(name, field, 'select')`);
  if (found?.forbidden) throw new Error(`permission denied for table ${found.forbidden}`);
}
