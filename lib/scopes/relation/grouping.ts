import { Column, getTableName, is, SQL, sql, type Table } from "drizzle-orm";
import { columnOf, leavesOf } from "../sql/conditions";
import { fail } from "../sql/errors";
import { type Expression, type Fields, fingerprint } from "../sql/fragments";
import { type OrderTerm, totalOrder } from "../sql/ordering";
import { columnsOf, isColumnOf, keyColumnsOf, tableOf } from "../sql/tables";
import { standsForView } from "../sql/views";
import { isGrouped, type Options } from "./options";
import { amend, fieldsOf, type Query } from "./query";

// With `group` or `distinct`, one row of the result stands for several rows of the table. PostgreSQL
// then lets a query select and sort by only what those rows have in common.

export function combinesRows(options: Options): boolean {
  return options.distinct || isGrouped(options);
}

/** What tells one row of the result from another. It is empty for a table with no primary key. */
export function uniqueKeyOf({ table, options }: Query): readonly Expression[] {
  if (isGrouped(options)) return options.group;
  if (options.distinct && options.select) return Object.values(options.select).map(expressionOf);
  return keyColumnsOf(table);
}

export function totallyOrdered<Given extends Query>(query: Given): Given {
  return amend(query, { order: totalOrder(usableOrder(query), uniqueKeyOf(query)) });
}

/** Turns `distinct` on whole rows into GROUP BY, which gives the same rows whatever is selected. */
export function groupedByRow<Given extends Query>(query: Given): Given {
  const { table, options } = query;
  if (!options.distinct || options.select || isGrouped(options)) return query;
  const key = determinantOf(table);
  const group = key.length > 0 ? key : Object.values(columnsOf(table));
  return amend(query, { distinct: false, group });
}

/** The columns from which PostgreSQL knows the rest of a row. It knows no key of a view. */
function determinantOf(table: Table): Column[] {
  return standsForView(table) ? [] : keyColumnsOf(table);
}

/** Whether `column` has one value in each row of the result. */
export function isAvailable(query: Query, column: Column): boolean {
  const { table, options } = query;
  if (!isGrouped(options)) {
    return !options.distinct || positionOf(column, Object.values(fieldsOf(query))) > 0;
  }
  const isInGroup = (each: Column): boolean => positionOf(each, options.group) > 0;
  const key = determinantOf(isColumnOf(table, column) ? table : tableOf(column));
  return isInGroup(column) || (key.length > 0 && key.every(isInGroup));
}

/** The order without the terms, from default scopes and associations, that cannot sort this result. */
function usableOrder(query: Query): readonly OrderTerm[] {
  const { options } = query;
  if (!combinesRows(options)) return options.order;
  const hasWholeRows = Object.values(columnsOf(query.table)).every((each) =>
    isAvailable(query, each),
  );
  return options.order.filter(
    ({ by, origin }) => !origin || (is(by, Column) ? isAvailable(query, by) : hasWholeRows),
  );
}

/** The query as PostgreSQL will take it, if it combines rows. Throws if it cannot be run. */
export function prepareGroups(given: Query, fields: Fields): Query {
  if (!combinesRows(given.options)) return given;
  const usable = amend(given, { order: usableOrder(given) });
  const query = defeatsDistinct(usable) ? groupedByRow(usable) : usable;
  const { group, having, order, lock } = query.options;
  const method = given.options.distinct ? "distinct" : "group";
  if (lock) fail(`lock cannot be used with ${method}, which gives no rows of the table to lock.`);

  // SQLite and MariaDB would take such a column's value from any one row of the group.
  const selected = Object.values(fields);
  const tested = leavesOf(having).map(columnOf);
  for (const each of [...selected, ...order.map(({ by }) => by), ...tested]) {
    if (!is(each, Column) || isAvailable(query, each)) continue;
    const name = `${getTableName(tableOf(each))}.${each.name}`;
    const remedy = tested.includes(each)
      ? "use where"
      : selected.includes(each)
        ? "select what is grouped"
        : "use reorder";
    fail(
      `${method}: one row can stand for several values of ${name}. Add that column, or ${remedy}.`,
    );
  }
  // Two copies of an expression get different parameter numbers, and PostgreSQL then takes them for
  // different expressions. A position in the select list names the very same one.
  const byPosition = (by: Expression): Expression => {
    const position = is(by, Column) ? 0 : positionOf(by, selected);
    return position > 0 ? sql.raw(String(position)) : by;
  };
  return amend(query, {
    group: group.map(byPosition),
    order: order.map((term) => ({ ...term, by: byPosition(term.by) })),
  });
}

/** SELECT DISTINCT cannot compare json, or sort by an expression that it does not select. */
function defeatsDistinct({ table, options }: Query): boolean {
  const hasJson = Object.values(columnsOf(table)).some(({ columnType }) => columnType === "PgJson");
  return hasJson || options.order.some(({ by }) => !is(by, Column));
}

/** Counts from 1, as SQL does, and gives 0 for an expression that is not in the list. */
function positionOf(wanted: Expression, list: readonly Fields[string][]): number {
  const text = fingerprint(sql`${wanted}`);
  return 1 + list.findIndex((each) => fingerprint(sql`${expressionOf(each)}`) === text);
}

export function expressionOf(field: Fields[string]): Expression {
  return is(field, SQL.Aliased) ? field.sql : field;
}
