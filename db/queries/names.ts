import { type Column, type SQL, sql } from "drizzle-orm";
import { IGNORED_IN_NAMES, slugForName } from "../../lib/helpers/text";
import { tags } from "../schema";

/** The slug is `base`, alone or with a number: "ban" or "ban-2". The range lets its index find it. */
export function isSlugFrom(slug: Column, base: SQL): SQL {
  return sql`(${slug} >= ${base} and ${slug} < ${base} || '-:'
    and substr(${slug}, length(${base}) + 1) ~ '^(-[0-9]+)?$')`;
}

/** The tag has one of these names. It compares as `nameKey` does. */
export function isTagCalled(names: readonly string[]): SQL {
  const conditions = names.map(
    (name) => sql`(${isSlugFrom(tags.slug, sql`${slugForName(name)}::text`)}
      and ${lettersOf(tags.name)} = ${lettersOf(sql`${name}::text`)})`,
  );
  return sql`(${sql.join([sql`false`, ...conditions], sql` or `)})`;
}

function lettersOf(name: Column | SQL): SQL {
  const lowerCase = sql`lower(normalize(${name}, NFKC) collate "und-x-icu")`;
  return sql`regexp_replace(${lowerCase}, ${IGNORED_IN_NAMES.source}, '', 'g')`;
}
