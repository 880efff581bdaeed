import { DateTime } from "luxon";
import { settings } from "../../../helpers/settings";
import { readDate } from "../../reading/dates";

/**
 * A date with the site's zone applied. It stays as written if the site names no zone, so that it is
 * read in the blog's, or if it cannot be read, so that the error quotes it.
 */
export function inZone(date: string | undefined, zone: string | undefined): string | undefined {
  if (!date || !zone) return date;
  const reading = readDate(date, zone);
  return "instant" in reading ? reading.instant : date;
}

/** For the engines that take a time without a zone as UTC. A day alone stays that day in the blog's zone. */
export function utcIfTimed(date: string | undefined): string | undefined {
  return date?.includes(":") ? "UTC" : undefined;
}

/** Milliseconds since 1970, or NaN. */
export function timeOf(date: string | undefined, zone = settings().BLOG_TIME_ZONE): number {
  const reading = readDate(date ?? "", zone);
  return "instant" in reading ? Date.parse(reading.instant) : Number.NaN;
}

/** What a clock showed at `date`: one in `zone`, or else one in the zone that the date is written in. */
export function clockAt(date: string | undefined, zone?: string): DateTime | undefined {
  const written = zone ? date : date?.replace(/(?<=:\d\d(?:\.\d+)?) ?[+-]\d\d?:?(?:\d\d)?$/, "");
  const clock = DateTime.fromMillis(timeOf(written, zone ?? "UTC") || Number.NaN, {
    zone: zone ?? "UTC",
    locale: "en",
  });
  return clock.isValid ? clock : undefined;
}

/** Jekyll and Hexo use the zone of the machine that builds, unless told one: the author's, or UTC. */
export function buildClocks(
  date: string | undefined,
  zone: string | undefined,
): (DateTime | undefined)[] {
  return zone ? [clockAt(date, zone)] : [clockAt(date), clockAt(date, "UTC")];
}

/** The date in the front matter, unless it is mistyped and the file's name has one. */
export function dateOrDay(given: string | undefined, day: string | undefined): string | undefined {
  return given && (!day || clockAt(given)) ? given : day;
}
