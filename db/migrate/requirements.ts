import type { TransactionSql } from "postgres";
import { UserError } from "../../lib/helpers/errors";

const OLDEST_POSTGRESQL = 15;

/** Throws unless the server can hold a blog. */
export async function checkServer(tx: TransactionSql): Promise<void> {
  const [server] = await tx<[{ version: number; encoding: string; hasIcu: boolean }]>`
    select current_setting('server_version_num')::int / 10000 as version,
      current_setting('server_encoding') as encoding,
      exists (select from pg_collation where collname = 'und-x-icu') as "hasIcu"`;
  if (server.version < OLDEST_POSTGRESQL) {
    throw new UserError(
      `The database runs PostgreSQL ${server.version}. Upgrade it to ${OLDEST_POSTGRESQL} or later.`,
    );
  }
  if (server.encoding !== "UTF8") {
    throw new UserError(
      `The database's encoding is ${server.encoding}. Use one made with \`createdb --encoding=UTF8 --template=template0\`.`,
    );
  }
  if (!server.hasIcu) {
    throw new UserError("The database has no ICU collations. Use a PostgreSQL built with ICU.");
  }
}

/** Throws unless the role may add to the schema `public`, which is made if it has been dropped. */
export async function preparePublicSchema(tx: TransactionSql): Promise<void> {
  const [schema] = await tx<{ mayCreate: boolean; role: string }[]>`
    select has_schema_privilege(oid, 'create') as "mayCreate", quote_ident(current_user) as role
    from pg_namespace where nspname = 'public'`;
  if (!schema) await tx`create schema public`;
  else if (!schema.mayCreate) {
    throw new UserError(
      `The blog keeps its tables in the schema public. Have its owner run \`grant all on schema public to ${schema.role}\`.`,
    );
  }
}

/** Throws unless, under the session's own search path, each of the blog's names means the blog's. */
export async function checkSearchPath(tx: TransactionSql): Promise<void> {
  await tx`set local search_path to default`;
  const [hidden] = await tx<{ name: string; role: string; database: string }[]>`
    select name, quote_ident(session_user) as role, quote_ident(current_database()) as database
    from (
      select relname as name from pg_class
      where relnamespace = 'public'::regnamespace and relkind = 'r' and not pg_table_is_visible(oid)
      union all
      select proname from pg_proc
      where pronamespace = 'public'::regnamespace and not pg_function_is_visible(oid)
        and oid not in (select objid from pg_depend where deptype = 'e')
    ) as names
    where current_schema() is distinct from 'public' limit 1`;
  if (!hidden) return;
  throw new UserError(
    `The database's search_path does not lead to public.${hidden.name}, and its pooler does not let the blog set another. Run \`alter role ${hidden.role} in database ${hidden.database} set search_path = public\`, and restart the pooler.`,
  );
}
