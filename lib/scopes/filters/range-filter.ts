import { Column, is, SQL } from "drizzle-orm";
import type { BaseRelation } from "../relation/relation";
import { isArrayColumn, isCustomNumber, kindOf, mayHoldDatesAsText } from "../sql/column-types";
import { range } from "../sql/conditions";
import { dialectOf } from "../sql/dialects";
import { describe, fail } from "../sql/errors";
import { keyOf, tableOf } from "../sql/tables";
import { daysIn, isDay } from "./days";
import type { Declaration } from "./declaration";
import { sentenceCase } from "./names";
import { parseDay, parseNumberFor } from "./parsers";

export interface RangeFilterOptions {
  /** By default, the name in words. */
  readonly label?: string;
  /** Where a timestamp's days begin and end, such as "Europe/Paris". By default, UTC. */
  readonly timeZone?: string;
}

const IN_UTC = daysIn("UTC");

/** The filters `NAMEFrom` and `NAMETo`. */
export function rangeFilters(
  name: string,
  column: Column,
  { label = sentenceCase(name), timeZone = "UTC" }: RangeFilterOptions = {},
): Declaration[] {
  const kind = is(column, Column) ? kindOfRange(column) : undefined;
  if (kind !== "number" && kind !== "date" && kind !== "timestamp") {
    fail(`The range "${name}" needs a column of numbers, dates or timestamps.`);
  }
  const key = keyOf(tableOf(column), column);
  const startOf = daysIn(kind === "timestamp" ? timeZone : "UTC");

  function within(isLower: boolean, value: unknown): object {
    if (kind === "number") return { [key]: range(isLower ? { gte: value } : { lte: value }) };
    if (typeof value !== "string" || !isDay(value)) {
      fail(`The range "${name}" takes a day such as "2024-05-01", not ${describe(value)}.`);
    }
    const time = startOf(value, isLower ? 0 : 1);
    const comparison = isLower ? "gte" : "lt";
    const day = IN_UTC(value, isLower ? 0 : 1)
      .toISOString()
      .slice(0, 10);
    const isText = column.dataType.startsWith("string");
    const bound = isText
      ? dialectOf(tableOf(column)).compareTextTime(column, comparison, time, day)
      : time;
    return is(bound, SQL) ? bound : { [key]: range({ [comparison]: bound }) };
  }

  const parse = kind === "number" ? parseNumberFor(column) : parseDay;
  return ["From", "To"].map((end) => ({
    scope: name + end,
    options: {
      label: `${label} ${end.toLowerCase()}`,
      control: kind === "number" ? "number" : "date",
    },
    extras: { parse, range: { name, label } },
    body: (rows: BaseRelation, value: unknown) => rows.where(within(end === "From", value)),
  }));
}

function kindOfRange(column: Column): ReturnType<typeof kindOf> {
  if (isArrayColumn(column)) return undefined;
  if (isCustomNumber(column)) return "number";
  return mayHoldDatesAsText(column) ? "timestamp" : kindOf(column);
}
