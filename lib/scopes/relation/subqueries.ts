import { getTableName, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { type Condition, NO_ROW, rawCondition } from "../sql/conditions";
import { dialectOf } from "../sql/dialects";
import { fail } from "../sql/errors";
import { deferred, type Expression, type Fields } from "../sql/fragments";
import { idColumnOf, primaryKeyOf } from "../sql/tables";
import { compile } from "./compile";
import { groupedByRow } from "./grouping";
import { isGrouped, isLimited, NO_LIMIT } from "./options";
import { amend, type Query, unordered } from "./query";
import { queryOf, type State } from "./state";
import { type Replay, WITHOUT_DEFAULTS } from "./steps";

/** The same rows, with another select list. */
export function selecting(query: Query, select: Fields): Query {
  return amend(groupedByRow(query), { select });
}

/** The values of `expressions` in the query's rows, in no particular order. */
export function subqueryOf(query: Query, expressions: readonly Fields[string][]): SQLWrapper {
  return asSubquery(selecting(unordered(query), Object.fromEntries(expressions.entries())));
}

function asSubquery(query: Query): SQLWrapper {
  const { copied } = dialectOf(query.table);
  return deferred(() =>
    isLimited(query.options) ? copied(compile(query).getSQL()) : compile(query),
  );
}

/** The same as a FROM item called `name`, with a column for each key of `expressions`. */
export function derivedTable(
  name: string,
  query: Query,
  expressions: Readonly<Record<string, Expression>>,
): SQL {
  const entries = Object.entries(expressions);
  if (dialectOf(query.table).hasColumnLists) {
    const rows = subqueryOf(query, Object.values(expressions));
    return sql`${rows} as ${sql.identifier(name)}(${sql.raw(Object.keys(expressions).join(", "))})`;
  }
  const named = entries.map(([key, expression]) => sql`${expression}`.as(key));
  return sql`${subqueryOf(query, named)} as ${sql.identifier(name)}`;
}

/** What a relation stands for as a value in `where`: the column that it selects, or else its ids. */
export function valuesOf(state: State, replay: Replay): SQLWrapper {
  const query = queryOf(state, replay.nested());
  const { select } = queryOf(state, WITHOUT_DEFAULTS).options;
  const [only, ...others] = Object.values(select ?? query.options.select ?? {});
  if (only && others.length === 0) {
    return asSubquery(amend(unordered(query), { select: { only } }));
  }
  if (select) fail(`where: a subquery on ${getTableName(query.table)} must select one column.`);
  // A default scope that selects several columns says how to load rows, not which values were meant.
  return subqueryOf(amend(query, { select }), [idColumnOf(query.table)]);
}

/** "The primary key is among those that `query` selects." */
export function isAmong(query: Query): Condition {
  const { options, table } = query;
  if (options.distinct && options.select && isLimited(options)) {
    fail("distinct: a limit on selected values does not say which rows of the table are meant.");
  }
  const key = primaryKeyOf(table);
  const rows = subqueryOf(amend(query, { select: undefined }), key);
  return rawCondition(sql`${[...key]} in ${rows}`);
}

/** Conditions that select the query's rows from its table alone, with no join, group or limit. */
export function selfContained(query: Query): readonly Condition[] {
  const { options } = query;
  if (options.none) return [NO_ROW];
  const isPlain = options.joins.length === 0 && !isGrouped(options) && !isLimited(options);
  return isPlain ? options.where : [isAmong(query)];
}

/** Narrows the rows that `query` selects, so inside its limit and offset and not before them. */
export function within<Given extends Query>(query: Given, conditions: readonly Condition[]): Given {
  const { options } = query;
  const kept = isLimited(options) ? [isAmong(query)] : [];
  return amend(query, { ...NO_LIMIT, where: [...options.where, ...kept, ...conditions] });
}
