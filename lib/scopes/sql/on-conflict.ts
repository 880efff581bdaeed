import { aliasedTableColumn } from "drizzle-orm";
import type { Dialect } from "./dialect";

/** An upsert by ON CONFLICT, which PostgreSQL and SQLite spell alike. */
export const upsertingOnConflict: Dialect["upserting"] = (upsert) => {
  const { uniqueBy: target, indexCondition, updated, changes, condition } = upsert;
  const proposed = Object.entries(updated).map(([key, column]) => [
    key,
    aliasedTableColumn(column, "excluded"),
  ]);
  const set = { ...Object.fromEntries(proposed), ...changes };
  return {
    writesEveryRow: false,
    onConflict: (insert) =>
      Object.keys(set).length === 0
        ? insert.onConflictDoNothing({ target, where: indexCondition })
        : insert.onConflictDoUpdate({
            target,
            targetWhere: indexCondition,
            set,
            setWhere: condition,
          }),
  };
};
