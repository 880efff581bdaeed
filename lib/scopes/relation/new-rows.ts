import { isSQLWrapper, type Table } from "drizzle-orm";
import type { Condition } from "../sql/conditions";
import { describe, entriesOf, fail } from "../sql/errors";
import { columnNamed, isColumnOf, keyOf, nameOf } from "../sql/tables";
import { guardFor } from "./enforcing";
import type { Query, Row } from "./query";
import { initialState, type ModelQuery } from "./state";

// Works out the values of a row that a chain is about to insert.

/** Gives a row's values: the chain's equalities on its own table, then the explicit ones, then an owner's key. */
export function rowBuilderFor(method: string, query: Query): (explicit: Row) => Row {
  const { table, options } = query;
  const guard = guardFor(method, query);
  const presets = { ...guard.presets, ...equalitiesIn(table, options.where) };
  const ownerConditions = options.where.filter(({ origin }) => origin === "owner");
  for (const each of ownerConditions) {
    if (method === "build" || each.kind !== "equals" || each.value !== null) continue;
    fail(
      `${method}: the owner has no value for ${nameOf(each.column)}, so no row can point at it.`,
    );
  }
  // The first is the chain's own owner. Any others were merged in.
  const ownerKey = equalitiesIn(table, ownerConditions.reverse());
  return (explicit) => {
    const row = Object.assign({}, presets, checkedValues(method, table, explicit), ownerKey);
    guard.check(row, "new");
    return row;
  };
}

export function builtRows(method: string, query: Query, given: readonly Row[]): Row[] {
  if (!Array.isArray(given)) fail(`${method} takes a list of rows, not ${describe(given)}.`);
  return given.map(rowBuilderFor(method, query));
}

function equalitiesIn(table: Table, conditions: readonly Condition[]): Row {
  const row: Row = {};
  for (const condition of conditions) {
    if (condition.kind !== "equals" || isSQLWrapper(condition.value)) continue;
    const { column, value } = condition;
    if (isColumnOf(table, column) && !column.generated) row[keyOf(table, column)] = value;
  }
  return row;
}

/** The values that are not undefined. Throws for a key that is no column. */
export function checkedValues(method: string, table: Table, values: Row): Row {
  const row: Row = {};
  for (const [key, value] of entriesOf(method, values)) {
    columnNamed(table, key);
    if (value !== undefined) row[key] = value;
  }
  return row;
}

/** Copies of the rows, with the columns that the model's `fill` computes. */
export async function filled(
  { model, database }: ModelQuery,
  rows: readonly Row[],
): Promise<readonly Row[]> {
  if (model.fills.size === 0) return rows;
  const wholeModel = model.relation(initialState(model, database));
  const copies = rows.map((row) => ({ ...row }));
  for (const row of copies) {
    for (const [key, fill] of model.fills) {
      if (!(key in row)) row[key] = await fill(row, wholeModel as never);
    }
  }
  return copies;
}
