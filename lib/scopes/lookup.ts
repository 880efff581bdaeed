import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Condition } from "./conditions";

/** Ways to write one condition. Each must select the very same rows. */
export interface LookupForms {
  /** The form that an index of its own answers, such as a GIN index. */
  readonly byIndex: SQL;
  /** The form that is quickest to test on a row at hand. */
  readonly byRow: SQL;
  /** For a query that has asked no sample. It is `byIndex`, unless given. */
  readonly usual?: SQL;
}

export class Lookup implements SQLWrapper {
  constructor(readonly forms: LookupForms) {}

  getSQL(): SQL {
    return this.forms.usual ?? this.forms.byIndex;
  }
}

/**
 * A condition for `where`, which `countsFor` writes in whichever form suits how common it is.
 * @example lookup({ byIndex: sql`sizes @> array[${size}]`, byRow: sql`${size} = any(sizes)` })
 */
export function lookup(forms: LookupForms): Lookup {
  return new Lookup(forms);
}

export function isLookup(condition: Condition): condition is { kind: "sql"; sql: Lookup } {
  return condition.kind === "sql" && condition.sql instanceof Lookup;
}

/** The same conditions, with those of `indexed` in their index's form, and other lookups by row. */
export function withLookups(
  conditions: readonly Condition[],
  indexed: readonly Condition[] = [],
): Condition[] {
  return reworded(conditions, ({ byIndex, byRow }, condition) =>
    indexed.includes(condition) ? byIndex : byRow,
  );
}

/**
 * The same conditions, with each lookup by row and in words that PostgreSQL takes to hold for half of
 * the rows. Its own guess can be a hundred times too low, and it then sorts where it should walk.
 */
export function withCommonLookups(conditions: readonly Condition[]): Condition[] {
  return reworded(conditions, ({ byRow }) => sql`coalesce(${byRow})`);
}

function reworded(
  conditions: readonly Condition[],
  formOf: (forms: LookupForms, condition: Condition) => SQL,
): Condition[] {
  return conditions.map((condition) =>
    isLookup(condition) ? { kind: "sql", sql: formOf(condition.sql.forms, condition) } : condition,
  );
}
