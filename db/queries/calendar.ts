import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { offsetsAtStartOf } from "../../lib/helpers/calendar";

// PostgreSQL's time zones are not always Node's: it lacks some names, and reads "CET" as having no
// summer time. A count by year must agree with the filter by year, so both use Node's.

/** The year of a time in the blog's time zone. */
export function yearOf(time: SQLWrapper): SQL<number> {
  return sql`date_part('year', ${onLocalClock(time, "year")})::integer`;
}

/** The month of a time in the blog's time zone, as "2024-05". */
export function monthOf(time: SQLWrapper): SQL<string> {
  return sql`date_trunc('month', ${onLocalClock(time, "month")})`.mapWith((start) =>
    String(start).slice(0, "2024-05".length),
  );
}

/** Near enough to local time to fall in the right `unit`. The settings are read when a query runs. */
function onLocalClock(time: SQLWrapper, unit: "year" | "month"): SQLWrapper {
  function getSQL(): SQL {
    const { changes, seconds } = offsetsAtStartOf(unit);
    const offsets = sql`${`{${seconds}}`}::interval[]`;
    const place = sql`width_bucket(${time}, ${`{${changes}}`}::timestamptz[])`;
    const local = sql`timezone('UTC', ${time}) + (${offsets})[${place} + 1]`;
    // As in `boundsOfYear`, the first and the last year take in whatever lies beyond them.
    return sql`least(greatest(${local}, '0001-01-01'), '9999-12-31')`;
  }
  return { getSQL };
}
