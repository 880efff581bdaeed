import type { Sql } from "postgres";
import { UserError } from "../../lib/helpers/errors";

const TIMESTAMPTZ = 1184;
const READ_RIGHTLY_BY_DATE = /^[1-9]\d{3}-.*\+00$|infinity$/;

/**
 * Gives a parser for the text of a time, which Drizzle will pass to `new Date`. That takes the year
 * 50 for 1950, and fails on an offset with seconds, so the driver's own parser reads those first.
 */
export function timeParserOf(client: Sql): Record<number, (text: string) => string> {
  const parse = client.options.parsers[TIMESTAMPTZ] as (text: string) => Date;
  function rewrite(text: string): string {
    if (READ_RIGHTLY_BY_DATE.test(text)) return text;
    if (/^\d{4,}-/.test(text)) return parse(text).toISOString();
    // Only a pooler that drops a client's DateStyle leads here. To guess could swap day and month.
    throw new UserError(
      "The database prints dates in a style other than ISO. Run `alter role current_user set datestyle = 'ISO'` on it, and restart its pooler.",
    );
  }
  return { [TIMESTAMPTZ]: rewrite };
}
