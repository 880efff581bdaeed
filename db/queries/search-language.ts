import { sql } from "drizzle-orm";
import { database, transaction, withoutTimeout } from "../connection";
import { siteValues } from "../schema";

/**
 * Makes search stem words for the language with this tag, such as "pt-BR". If that is a change, the
 * words of every post are stemmed again, in one transaction: reading goes on meanwhile, and writing waits.
 */
export async function setSearchLanguage(tag: string, onChange?: () => void): Promise<void> {
  if (!(await newConfigurationFor(tag))) return;
  onChange?.();
  await withoutTimeout(() =>
    transaction(async () => {
      await database().execute(sql`set local statement_timeout = 0`);
      await database().execute(sql`lock table posts in share row exclusive mode`);
      // Another copy of the blog may have made the change while this one waited.
      const value = await newConfigurationFor(tag);
      if (!value) return;
      await database()
        .insert(siteValues)
        .values({ name: "search_language", value })
        .onConflictDoUpdate({ target: siteValues.name, set: { value } });
      await database().execute(sql`select relearn_words()`);
    }),
  );
}

/** The name of PostgreSQL's configuration for the language, unless that is in use already. */
async function newConfigurationFor(tag: string): Promise<string | undefined> {
  // They have the languages' English names. The first word of "Norwegian Bokmål" is that name.
  const language = new Intl.DisplayNames("en", { type: "language" }).of(tag.split("-")[0] ?? "");
  const wanted = language?.split(" ")[0]?.toLowerCase() ?? "";
  const [found] = await database().execute<{ name: string; isInUse: boolean }>(sql`
    select cfgname as name, oid = search_language() as "isInUse" from pg_ts_config
    where cfgname in (${wanted}, 'simple') and cfgnamespace = 'pg_catalog'::regnamespace
    order by cfgname = 'simple' limit 1`);
  return found?.isInUse ? undefined : found?.name;
}
