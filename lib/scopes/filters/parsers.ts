// How the text in an address becomes a scope's argument, for the filters that declare no schema.
import type { Column } from "drizzle-orm";
import { canHold, elementsOf, isNumber, kindOf } from "../sql/column-types";
import { isDay } from "./days";

/** A fault continues the field's name, as in "Hours: must be a number". */
export type Parsed = { readonly value: unknown } | { readonly fault: string };
export type Parser = (text: string) => Parsed;

export const parseText: Parser = (value) => ({ value });

export const parseDay: Parser = (value) =>
  isDay(value) ? { value } : { fault: "must be a date such as 2024-05-01" };

export function parseOneOf(values: readonly string[]): Parser {
  const fault = `must be one of ${values.join(", ")}`;
  return (value) => (values.includes(value) ? { value } : { fault });
}

/** Gives the type in which Drizzle holds the column's numbers, unless that would round the value. */
export function parseNumberFor({ dataType }: Column): Parser {
  return (text) => {
    if (!isNumber(text) || !Number.isFinite(Number(text))) return { fault: "must be a number" };
    const isWhole = /^[+-]?\d+$/.test(text);
    if (dataType.startsWith("bigint") && isWhole) return { value: BigInt(text) };
    const fits = /^(?:number|custom)/.test(dataType) && (!isWhole || Number.isSafeInteger(+text));
    return { value: fits ? Number(text) : text };
  };
}

/** Reads one value of the column, or one element if it holds arrays. */
export function parseValueOf(given: Column): Parser {
  const column = elementsOf(given);
  const kind = kindOf(column);
  const takesDates = column.dataType.includes("date") && !column.dataType.startsWith("string");
  if (column.enumValues?.length) return parseOneOf(column.enumValues);
  if (kind === "number") return parseNumberFor(column);
  if (kind === "boolean") {
    const fault = "must be true or false";
    return (text) => (/^(?:true|false)$/.test(text) ? { value: text === "true" } : { fault });
  }
  if (kind === "date" || kind === "timestamp") {
    return (text) =>
      isDay(text.slice(0, 10)) && !Number.isNaN(Date.parse(text))
        ? { value: takesDates ? new Date(text) : text }
        : parseDay(text);
  }
  return (value) => (canHold(column, value) ? { value } : { fault: "is not valid" });
}
