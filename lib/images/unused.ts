import { setTimeout as sleep } from "node:timers/promises";
import { type SQL, sql } from "drizzle-orm";
import { database, transaction } from "../../db/connection";
import { rootCause, UserError } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { NAME_PATTERN } from "./index";

// Searching every body can take minutes, and must not keep authors from saving. So the search takes no
// lock. Writers are then held up just long enough to search the rows that have changed since it began.

/** Each table that can hold an image's address, and the text to look in. Trashed posts count too. */
const USES = {
  posts: sql`concat_ws(' ', body, cover)`,
  post_versions: sql`concat_ws(' ', body, cover)`,
  pending_changes: sql`fields::text`,
  site_values: sql`case name when 'icon' then '/images/' || value else value end`,
};
const LOCK_NOT_AVAILABLE = "55P03";
const LOCK_ATTEMPTS = 60;

export type UnusedImage = {
  readonly name: string;
  /** Of the original and its variants together. */
  readonly bytes: number;
};

const isOld = sql`stored_at < now() - make_interval(hours => ${limits.unusedImageHours})`;
const nameAndBytes = sql`name, octet_length(content) + (
  select coalesce(sum(octet_length(content)), 0)::integer from image_variants where image_name = name
) as bytes`;

/** The images over a day old that nothing uses. */
export async function unusedImages(): Promise<UnusedImage[]> {
  return database().execute<UnusedImage>(sql`
    select ${nameAndBytes} from images where ${isOld} and ${isUnusedIn(sql`true`)} order by name`);
}

/** Removes the `unusedImages`, with their variants, and returns those that went. */
export async function removeUnusedImages(): Promise<UnusedImage[]> {
  const [start] = await database().execute<{ xid: string }>(
    sql`select pg_snapshot_xmin(pg_current_snapshot())::xid::text as xid`,
  );
  const unused = await unusedImages();
  if (unused.length === 0) return [];
  const hasChanged = sql`age(xmin) <= age(${start?.xid}::text::xid)`;
  const removed = await withWritersHeldUp(() =>
    database().execute<{ name: string }>(sql`
      delete from images
      where name = any(${sql.param(unused.map(({ name }) => name))})
        and ${isOld} and ${isUnusedIn(hasChanged)}
      returning name`),
  );
  const names = new Set(removed.map(({ name }) => name));
  return unused.filter(({ name }) => names.has(name));
}

/** Whether none of the rows that meet `condition` uses an image. */
function isUnusedIn(condition: SQL): SQL {
  const texts = Object.entries(USES).map(
    ([table, text]) => sql`select ${text} as text from ${sql.identifier(table)} where ${condition}`,
  );
  return sql`name in (
    select name from images
    except select image_name from post_images
    except select found[1] collate "C"
    from (${sql.join(texts, sql` union all `)}) as uses,
      regexp_matches(text, ${`/images/(${NAME_PATTERN})`}, 'g') as found
  )`;
}

/** Waits for the saves under way, and keeps later ones waiting until `work` is committed. */
async function withWritersHeldUp<Result>(work: () => Promise<Result>): Promise<Result> {
  const tables = [...Object.keys(USES), "post_images"].map((table) => sql.identifier(table));
  for (let attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
    try {
      return await transaction(
        async () => {
          // Giving way soon means that no save queues for long, or loses a deadlock with this.
          await database().execute(sql`set local lock_timeout = '150ms'`);
          await database().execute(sql`lock table ${sql.join(tables, sql`, `)} in share mode`);
          return work();
        },
        { isolationLevel: "read committed" },
      );
    } catch (error) {
      if (rootCause(error).code !== LOCK_NOT_AVAILABLE) throw error;
      await sleep(350);
    }
  }
  throw new UserError(
    "Nothing was removed, because an import or another long change is under way. Try again after it.",
  );
}
