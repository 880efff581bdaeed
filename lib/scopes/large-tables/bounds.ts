import { type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { canHold } from "../sql/column-types";
import type { Condition } from "../sql/conditions";
import { isSameColumn } from "../sql/tables";

const SIDES = {
  lower: { kinds: ["gt", "gte"], tightest: "greatest", loosest: "least" },
  upper: { kinds: ["lt", "lte"], tightest: "least", loosest: "greatest" },
};

/**
 * The lower or upper bound that `conditions` put on `column`, if there is one. PostgreSQL cannot derive
 * such a bound from an OR, so it needs the bound spelled out to end an index scan early.
 */
export function boundOf(
  column: PgColumn,
  side: keyof typeof SIDES,
  conditions: readonly Condition[],
): SQL | undefined {
  const { kinds, tightest, loosest } = SIDES[side];
  const bounds = conditions.map((condition) => {
    if (condition.kind === "any") {
      const ofBranches = condition.branches.map((branch) => boundOf(column, side, branch));
      return ofBranches.includes(undefined) ? undefined : extreme(loosest, ofBranches);
    }
    if (!("value" in condition && isSameColumn(condition.column, column))) return undefined;
    if (!kinds.includes(condition.kind) || !canHold(column, condition.value)) return undefined;
    return sql`${sql.param(condition.value, column)}::${sql.raw(column.getSQLType())}`;
  });
  return extreme(tightest, bounds);
}

function extreme(name: string, values: (SQL | undefined)[]): SQL | undefined {
  const given = values.filter((value) => value !== undefined);
  return given.length > 1 ? sql`${sql.raw(name)}(${sql.join(given, sql`, `)})` : given[0];
}
