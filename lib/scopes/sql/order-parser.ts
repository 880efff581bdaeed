import { Column, is, SQL, type SQLChunk, StringChunk } from "drizzle-orm";
import { fail } from "./errors";
import { type Expression, flatten, textOf } from "./fragments";

// Drizzle's `desc(column)`, like hand-written SQL, is text mixed with columns and parameters. To
// reverse an order or to continue it from a cursor, the engine has to read the terms back out.

interface ParsedTerm {
  readonly by: Expression;
  readonly direction: "asc" | "desc" | undefined;
  readonly nulls: "first" | "last" | undefined;
}

/** Quoted text and comments come first, so that the brackets and commas inside them are skipped. */
const TOKENS =
  /\bE'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(\$\w*\$).*?\1|--[^\n]*|\/\*.*?\*\/|[()[\]]|,\s*/gis;
const MODIFIERS = /(?:\s+(asc|desc))?(?:\s+nulls\s+(first|last))?\s*$/i;

/** @example parseOrder(sql`${a}, lower(${b}) desc`) // [{ by: a }, { by: lower(b), direction: "desc" }] */
export function parseOrder(order: SQL): ParsedTerm[] {
  return splitAtCommas(flatten(order)).map(parseTerm);
}

function splitAtCommas(chunks: SQLChunk[]): SQLChunk[][] {
  const terms: SQLChunk[][] = [];
  let term: SQLChunk[] = [];
  let depth = 0;
  for (const chunk of chunks) {
    const text = textOf(chunk);
    let start = 0;
    for (const { 0: token, index } of text?.matchAll(TOKENS) ?? []) {
      if (token === "(" || token === "[") depth++;
      if (token === ")" || token === "]") depth--;
      if (!token.startsWith(",") || depth > 0) continue;
      terms.push([...term, new StringChunk(text?.slice(start, index) ?? "")]);
      [term, start] = [[], index + token.length];
    }
    term.push(text === undefined ? chunk : new StringChunk(text.slice(start)));
  }
  return [...terms, term];
}

function parseTerm(chunks: SQLChunk[]): ParsedTerm {
  const tail = textOf(chunks.at(-1));
  const [, direction, nulls] = MODIFIERS.exec(tail?.toLowerCase() ?? "") ?? [];
  const expression =
    tail === undefined
      ? chunks
      : [...chunks.slice(0, -1), new StringChunk(tail.replace(MODIFIERS, ""))];
  const [first, ...others] = expression.filter((chunk) => textOf(chunk) !== "");
  if (first === undefined) fail("order: a term of the SQL is empty.");
  const by = others.length === 0 && is(first, Column) ? first : new SQL(expression);
  return { by, direction, nulls } as ParsedTerm;
}
