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

/** A time as a `datetime-local` input shows it: to the minute, in the blog's time zone. */
export function localTime(time: Date): string {
  return inBlogZone(time).toFormat("yyyy-MM-dd'T'HH:mm");
}

/** Reads an ISO time. One without a zone is in the blog's. Gives what is wrong with it otherwise. */
export function readTime(text: string): Date | { fault: string } {
  const zone = settings().BLOG_TIME_ZONE;
  const time = DateTime.fromISO(text, { zone });
  const { year } = time.toUTC();
  if (!/^\d{4}-\d\d-\d\d(?:T|$)/.test(text) || !(year >= YEARS.first && year <= YEARS.last)) {
    return { fault: "must be a time such as 2024-05-01T09:00" };
  }
  const isSkipped = /T[\d:.]{5,}$/.test(text) && !text.startsWith(localTime(time.toJSDate()));
  return isSkipped ? { fault: `does not exist in ${zone}, whose clocks skip it` } : time.toJSDate();
}

/** A stored time has a year of four digits in UTC, which a time zone can carry past either end. */
const YEARS = { first: 1, last: 9999 } as const;

/** The times in a year. The first and the last year take in whatever lies beyond them. */
export function boundsOfYear(year: number): { gte?: Date; lt?: Date } {
  const start = DateTime.fromObject({ year }, { zone: settings().BLOG_TIME_ZONE });
  return {
    ...(year > YEARS.first && { gte: start.toJSDate() }),
    ...(year < YEARS.last && { lt: start.plus({ years: 1 }).startOf("year").toJSDate() }),
  };
}

/** The first and last day of a `YYYY-MM` month. */
export function daysOfMonth(month: string): [first: string, last: string] {
  return [`${month}-01`, `${month}-${DateTime.fromISO(month).daysInMonth}`];
}

/** `seconds[n]` is in force after `n` of the `changes`, which are ISO times. */
export interface Offsets {
  readonly changes: readonly string[];
  readonly seconds: readonly number[];
}

/** No zone changed its offset before these years, and none has planned past them. */
const YEARS_OF_CHANGE = { first: 1840, last: 2100 };
const offsets = new Map<string, Offsets>();

/** How far ahead of UTC the blog's clocks are at the start of each year or month. */
export function offsetsAtStartOf(unit: "year" | "month"): Offsets {
  const zone = settings().BLOG_TIME_ZONE;
  const known = offsets.get(`${zone} ${unit}`);
  if (known) return known;
  const [changes, seconds]: [string[], number[]] = [[], []];
  const { first, last } = YEARS_OF_CHANGE;
  for (let start = DateTime.utc(first); start.year <= last; start = start.plus({ [unit]: 1 })) {
    const local = start.setZone(zone, { keepLocalTime: true });
    const offset = Math.round(start.diff(local).as("seconds"));
    if (offset === seconds.at(-1)) continue;
    // Far from any month's start, a wrong hour cannot put a time in the wrong month.
    if (seconds.push(offset) > 1) changes.push(start.minus({ days: 14 }).toJSDate().toISOString());
  }
  offsets.set(`${zone} ${unit}`, { changes, seconds });
  return { changes, seconds };
}

const formats = new Map<string, Intl.DateTimeFormat>();

function formatWith(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const { BLOG_LANGUAGE, BLOG_TIME_ZONE } = settings();
  const key = JSON.stringify([BLOG_LANGUAGE, BLOG_TIME_ZONE, options]);
  // Plain English puts the day first, and "en-US" the month.
  const locale = BLOG_LANGUAGE === "en" ? "en-GB" : BLOG_LANGUAGE;
  const format =
    formats.get(key) ??
    new Intl.DateTimeFormat([locale, "en-GB"], { timeZone: BLOG_TIME_ZONE, ...options });
  formats.set(key, format);
  return format;
}

/** "21 December 2026", and with `timeStyle` the time of day too. */
export function formatDate(time: Date, timeStyle?: "short"): string {
  return formatWith({ dateStyle: "long", timeStyle }).format(time);
}

/** "May", for "2024-05". */
export function nameOfMonth(month: string): string {
  const inThatMonth = new Date(`2000${month.slice(4)}-15`);
  return formatWith({ month: "long", calendar: "gregory" }).format(inThatMonth);
}
