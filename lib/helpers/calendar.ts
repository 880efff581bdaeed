import { DateTime, type DurationLike } from "luxon";
import { settings } from "./settings";

function inBlogZone(time: Date): DateTime {
  return DateTime.fromJSDate(time, { zone: settings().BLOG_TIME_ZONE });
}

export function startOfThisMonth(): Date {
  return inBlogZone(new Date()).startOf("month").toJSDate();
}

/** Subtracts calendar units, so a month before 31 March is the last day of February. */
export function ago(duration: DurationLike): Date {
  return inBlogZone(new Date()).minus(duration).toJSDate();
}

/** The first instant of a `YYYY-MM-DD` day, or of the day so many days after it. */
export function startOfDay(day: string, daysLater = 0): Date {
  return DateTime.fromISO(day, { zone: settings().BLOG_TIME_ZONE })
    .plus({ days: daysLater })
    .startOf("day")
    .toJSDate();
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** "21 December 2026", and with `timeStyle` the time of day too. */
export function formatDate(time: Date, timeStyle?: "short"): string {
  const timeZone = settings().BLOG_TIME_ZONE;
  const key = `${timeZone} ${timeStyle}`;
  const format =
    formats.get(key) ??
    new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle, timeZone });
  formats.set(key, format);
  return format.format(time);
}
