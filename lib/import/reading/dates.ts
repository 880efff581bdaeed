import { DateTime, FixedOffsetZone, Info } from "luxon";
import { printInstant } from "../../models/post-record";

/** A UTC time in canonical form, or the reason why the text could not be read as one. */
export type DateReading = { instant: string; zoneAssumed: boolean } | Fault;

interface Fault {
  fault: string;
}

interface Day {
  year: number;
  month: number;
  day: number;
}

const LONGEST_DATE = 80;
const UNREADABLE = { fault: "is not a date. Write it like 2024-05-01T09:00:00Z" };
export const AMBIGUOUS = {
  fault: "is ambiguous: the day or the month could come first. Write it as YYYY-MM-DD",
};
const MONTHS = Info.months("long", { locale: "en" }).map((name) => name.toLowerCase());
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const TIME =
  /(?:T|,? (?:at )?)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)? ?(?<half>[ap]m)? ?(?<zone>Z|UTC?|GMT)? ?(?:(?<sign>[+-])(?<hours>[01]?\d):?(?<minutes>[0-5]\d)?)?$/i;

/** Reads the common spellings of a date, to the microsecond. One without a zone is in `zone`. */
export function readDate(given: string, zone: string): DateReading {
  const exact = readUtc(given);
  if (exact) return { instant: exact, zoneAssumed: false };
  if (given.length > LONGEST_DATE) return UNREADABLE;
  const text = given.trim().replace(/\s+/g, " ").replace(WEEKDAY, "");
  const match = TIME.exec(text);
  const day = readDay(text.slice(0, match?.index));
  if ("fault" in day) return day;

  const clock = match?.groups ?? {};
  const offset = readOffset(clock);
  const time = DateTime.fromObject(
    {
      ...day,
      hour: readHour(clock),
      minute: Number(clock.minute ?? 0),
      second: Number(clock.second ?? 0),
    },
    { zone: offset ?? zone },
  ).toUTC();
  if (!time.isValid || time.year < 1 || time.year > 9999) {
    return { fault: "is not a day and time that exists" };
  }
  return {
    instant: printInstant(`${time.toISO().slice(0, 19)}.${clock.fraction ?? ""}Z`),
    zoneAssumed: offset === undefined,
  };
}

/** Most dates of a large import are ISO times in UTC, which need no parser. */
function readUtc(text: string): string | undefined {
  if (!/^[1-9]\d{3}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,6})?Z$/.test(text)) return undefined;
  // `Date` rolls February 30 over into March.
  return new Date(text).getUTCDate() === Number(text.slice(8, 10)) ? printInstant(text) : undefined;
}

type Clock = Partial<Record<string, string>>;

function readHour({ hour = "0", half }: Clock): number {
  if (!half || Number(hour) > 12) return Number(hour);
  return (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0);
}

function readOffset({ zone, sign, hours, minutes = "0" }: Clock): FixedOffsetZone | undefined {
  if (!sign) return zone ? FixedOffsetZone.utcInstance : undefined;
  const offset = Number(hours) * 60 + Number(minutes);
  return FixedOffsetZone.instance(sign === "-" ? -offset : offset);
}

function readDay(text: string): Day | Fault {
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b/i, "").split(/[-/., ]+/);
  const [first = "", second = "", third = ""] = parts;
  if (parts.length !== 3) return UNREADABLE;
  if (/^\d{4}$/.test(first)) return dayOf(first, second, third);
  if (!/^\d{4}$/.test(third)) return UNREADABLE;
  if (monthNamed(first) || Number(second) > 12) return dayOf(third, first, second);
  if (monthNamed(second) || Number(first) > 12 || Number(first) === Number(second)) {
    return dayOf(third, second, first);
  }
  if (!/^\d+$/.test(first + second)) return UNREADABLE;
  return AMBIGUOUS;
}

function dayOf(year: string, month: string, day: string): Day | Fault {
  const monthNumber = /^\d\d?$/.test(month) ? Number(month) : monthNamed(month);
  if (monthNumber === undefined || !/^\d\d?$/.test(day)) return UNREADABLE;
  return { year: Number(year), month: monthNumber, day: Number(day) };
}

function monthNamed(name: string): number | undefined {
  if (!/^[a-z]{3,}$/i.test(name)) return undefined;
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1 || undefined;
}
