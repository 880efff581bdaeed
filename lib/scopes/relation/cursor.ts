import { type SQL, sql } from "drizzle-orm";
import type { Dialect } from "../sql/dialect";
import { FilterError, UNREADABLE_CURSOR } from "../sql/errors";
import { type Expression, fingerprint } from "../sql/fragments";
import { nullsOf, type OrderTerm, termToSQL } from "../sql/ordering";

/** A row's sort keys as the database prints them. Text keeps the microseconds that a Date drops. */
export type Position = readonly (string | null)[];

/** The keyset condition: it selects the rows that sort after `position`. */
export function isAfter(
  dialect: Dialect,
  order: readonly OrderTerm[],
  position: Position,
  isNeverNull: (by: Expression) => boolean,
): SQL {
  const [term, ...laterTerms] = order;
  if (!term) return sql`false`;
  const keys = order.map(({ by }, index) => {
    const printed = position[index] ?? null;
    return printed === null ? null : dialect.readSortKey(by, printed);
  });
  const [key = null] = keys;
  const beyond = sql.raw(term.direction === "asc" ? ">" : "<");

  if (order.every(({ by, direction }) => isNeverNull(by) && direction === term.direction)) {
    const expressions = order.map(({ by }) => dialect.sortable(by));
    return sql`${expressions} ${beyond} ${keys}`;
  }
  const by = sql`(${dialect.sortable(term.by)})`;
  const nulls = nullsOf(dialect, term);
  const breaksTie = isAfter(dialect, laterTerms, position.slice(1), isNeverNull);
  if (key === null) {
    return nulls === "first"
      ? sql`(${by} is not null or ${breaksTie})`
      : sql`(${by} is null and ${breaksTie})`;
  }
  // Leading with "at or beyond" lets an index start at the cursor.
  const follows = sql`(${by} ${beyond}= ${key} and (${by} ${beyond} ${key} or ${breaksTie}))`;
  const endsInNulls = nulls === "last" && !isNeverNull(term.by);
  return endsInNulls ? sql`(${follows} or ${by} is null)` : follows;
}

/** A short number that tells one order from another. */
export function orderStamp(order: readonly OrderTerm[]): number {
  const text = fingerprint(sql.join(order.map(termToSQL)));
  return [...text].reduce((hash, each) => (hash * 31 + each.charCodeAt(0)) % 999_983, 0);
}

export function encodeCursor(stamp: number, position: Position): string {
  const bytes = new TextEncoder().encode(JSON.stringify([stamp, position]));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function decodeCursor(cursor: string, order: readonly OrderTerm[]): Position {
  const contents = readJSON(cursor);
  const [stamp, position]: unknown[] = Array.isArray(contents) ? contents : [];
  if (typeof stamp !== "number" || !isPosition(position)) throw new FilterError(UNREADABLE_CURSOR);
  if (stamp !== orderStamp(order)) {
    throw new FilterError("The page cursor belongs to another sort order.");
  }
  if (position.length !== order.length) throw new FilterError(UNREADABLE_CURSOR);
  return position;
}

function isPosition(value: unknown): value is Position {
  return Array.isArray(value) && value.every((key) => key === null || typeof key === "string");
}

function readJSON(cursor: string): unknown {
  try {
    const binary = atob(cursor.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (each) => each.charCodeAt(0));
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
