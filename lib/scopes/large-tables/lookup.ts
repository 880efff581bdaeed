import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Condition } from "../sql/conditions";

// A GIN index finds a rare value quickly, but a common value is found sooner by scanning rows in the
// sort order and testing each. PostgreSQL often misjudges whether a value is rare, and uses an index
// whenever the condition is written for it. So a lookup holds the same condition in both forms, and the
// engine picks one by testing a sample of the table (see sampling.ts).

/** Ways to write one condition. Each must select the very same rows. */
export interface LookupForms {
  /** The form that an index of its own answers, such as a GIN index. */
  readonly byIndex: SQL;
  /** The form that is quickest to test on a row at hand. */
  readonly byRow: SQL;
  /** For a query without a hint. It is `byIndex`, unless given. */
  readonly usual?: SQL;
  /** Says that testing a row is slow, as for a long text, so that even a small table needs the index. */
  readonly isSlowByRow?: boolean;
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

export function isLookup(condition: Condition): condition is Condition & { sql: Lookup } {
  return condition.kind === "sql" && condition.sql instanceof Lookup;
}

/**
 * Replaces each lookup with its `byRow` form, or with its `byIndex` form if its position among the
 * lookups is in `indexed`.
 */
export function withLookups(
  conditions: readonly Condition[],
  indexed: readonly number[] = [],
): Condition[] {
  const lookups: Condition[] = conditions.filter(isLookup);
  return rewritten(conditions, ({ byIndex, byRow }, condition) =>
    indexed.includes(lookups.indexOf(condition)) ? byIndex : byRow,
  );
}

/**
 * The same conditions, with each lookup by row and inside `coalesce`, which PostgreSQL assumes to hold
 * for half of the rows. Its own estimate can be a hundred times too low, and it would then find and
 * sort every match where scanning the sort index fills a page sooner.
 */
export function withCommonLookups(conditions: readonly Condition[]): Condition[] {
  return rewritten(conditions, ({ byRow }) => sql`coalesce(${byRow})`);
}

function rewritten(
  conditions: readonly Condition[],
  formOf: (forms: LookupForms, condition: Condition) => SQL,
): Condition[] {
  return conditions.map((condition) =>
    isLookup(condition) ? { kind: "sql", sql: formOf(condition.sql.forms, condition) } : condition,
  );
}
