import { is } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import type { BaseRelation } from "../relation/relation";
import { isArrayColumn, kindOf } from "../sql/column-types";
import { type Comparison, range } from "../sql/conditions";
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

/** The filters `NAMEFrom` and `NAMETo`. */
export function rangeFilters(
  name: string,
  column: PgColumn,
  { label = sentenceCase(name), timeZone = "UTC" }: RangeFilterOptions = {},
): Declaration[] {
  const kind = is(column, PgColumn) && !isArrayColumn(column) ? kindOf(column) : undefined;
  if (kind !== "number" && kind !== "date" && kind !== "timestamp") {
    fail(`The range "${name}" needs a column of numbers, dates or timestamps.`);
  }
  const key = keyOf(tableOf(column), column);
  const startOf = daysIn(kind === "timestamp" ? timeZone : "UTC");

  function bounds(isLower: boolean, value: unknown): Partial<Record<Comparison, unknown>> {
    if (kind === "number") return isLower ? { gte: value } : { lte: value };
    if (typeof value !== "string" || !isDay(value)) {
      fail(`The range "${name}" takes a day such as "2024-05-01", not ${describe(value)}.`);
    }
    const time = startOf(value, isLower ? 0 : 1);
    const bound = column.dataType.startsWith("string") ? time.toISOString() : time;
    return isLower ? { gte: bound } : { lt: bound };
  }

  const parse = kind === "number" ? parseNumberFor(column) : parseDay;
  return ["From", "To"].map((end) => ({
    scope: name + end,
    options: {
      label: `${label} ${end.toLowerCase()}`,
      control: kind === "number" ? "number" : "date",
    },
    extras: { parse, range: { name, label } },
    body: (rows: BaseRelation, value: unknown) =>
      rows.where({ [key]: range(bounds(end === "From", value)) }),
  }));
}
