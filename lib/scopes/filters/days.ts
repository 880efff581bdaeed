import { fail } from "../sql/errors";

const DAY_MS = 86_400_000;

/** Whether `text` is a real `YYYY-MM-DD` day that has a four-digit year in every time zone. */
export function isDay(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text) || text < "1000" || text >= "9999") return false;
  return new Date(text).toJSON()?.startsWith(text) ?? false;
}

/** Gives the first instant of a day, or of the day so many days after it. */
export type StartOfDay = (day: string, daysLater?: number) => Date;

export function daysIn(timeZone: string): StartOfDay {
  const format = offsetFormat(timeZone);
  function offsetAt(time: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(time)) ?? [];
    return (sign === "-" ? -1000 : 1000) * (3600 * +hours + 60 * +minutes + +seconds);
  }
  return (day, daysLater = 0) => {
    const midnight = Date.parse(day) + daysLater * DAY_MS;
    // The clocks may change around midnight, so the offsets from before and after it are both tried.
    const starts = [-DAY_MS, DAY_MS].map((shift) => midnight - offsetAt(midnight + shift));
    return new Date(Math.min(...starts.filter((start) => start + offsetAt(start) >= midnight)));
  };
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  } catch {
    return fail(`There is no time zone "${timeZone}". Give a name such as "Europe/Paris".`);
  }
}
