import { getTableName, is, SQL, sql } from "drizzle-orm";
import { isProtected, NO_ROW, rawCondition } from "../sql/conditions";
import { connect } from "../sql/connecting";
import type { Select } from "../sql/database";
import { dialectOf } from "../sql/dialects";
import type { Fields } from "../sql/fragments";
import { joinClauses } from "../sql/joins";
import { type OrderTerm, termToSQL } from "../sql/ordering";
import { allOf } from "../sql/where-clause";
import { prepareGroups } from "./grouping";
import type { Options } from "./options";
import { fieldsOf, type Query } from "./query";

export function conditionOf({ options }: Query): SQL | undefined {
  if (options.none) return sql`false`;
  return options.where.length > 0 ? allOf(options.where) : undefined;
}

/** Builds the Drizzle query in one go, because a second `.where()` would replace the first. */
export function compile(given: Query, extraFields: Fields = {}): Select {
  const isWholeRow = !given.options.select && Object.keys(extraFields).length === 0;
  const fields = isWholeRow ? fieldsOf(given) : qualified({ ...fieldsOf(given), ...extraFields });
  const query = prepareGroups(given, fields);
  const { table, options } = query;
  const { joins, group, having, order, limit, offset, lock } = options;

  const database = connect(query);
  const start = options.distinct ? database.selectDistinct(fields) : database.select(fields);
  let select = start.from(table);
  for (const { type, source, on } of joinClauses(table, joins)) {
    select = select[`${type}Join`](source, allOf(on));
  }
  select = select.where(conditionOf(query));
  if (group.length > 0) select = select.groupBy(...group);
  if (having.length > 0) select = select.having(allOf(having));
  if (order.length > 0)
    select = select.orderBy(...order.map((term) => termToSQL(byPosition(term, options, fields))));
  const most = limit ?? (offset ? dialectOf(table).noLimit : undefined);
  if (most !== undefined) select = select.limit(most);
  if (offset !== undefined) select = select.offset(offset);
  if (!lock) return select;
  // The missing side of a left join cannot be locked. OF takes a name without its schema.
  const of =
    joins.some(({ type }) => type === "left") &&
    dialectOf(table).emptyTable(getTableName(table), undefined);
  return select.for(lock.strength, { ...lock.wait, ...(of && { of }) });
}

/** A count that is selected and also sorts is named by its position, so that it is worked out once. */
function byPosition(term: OrderTerm, { counts }: Options, fields: Fields): OrderTerm {
  const [name = ""] = Object.entries(counts).find(([, count]) => count === term.by) ?? [];
  return name in fields
    ? { ...term, by: sql.raw(String(Object.keys(fields).indexOf(name) + 1)) }
    : term;
}

/** The query for a caller to build on. A new `where` keeps the default scopes and the owner's key. */
export function compileForCaller(query: Query): Select {
  const { where: conditions, none, counts } = query.options;
  const select = compile(query, counts);
  const { where } = select;
  function withKept(given: SQL | undefined): SQL | undefined {
    const kept = none ? [NO_ROW] : conditions.filter(isProtected);
    return kept.length > 0 ? allOf([...kept, ...(given ? [rawCondition(given)] : [])]) : given;
  }
  select.where = (given) =>
    where.call(
      select,
      typeof given === "function" ? (fields) => withKept(given(fields)) : withKept(given),
    );
  return select;
}

/**
 * With one table, Drizzle drops the table name from the columns of a selected expression, which
 * breaks a correlated subquery. It leaves nested SQL alone.
 */
function qualified(fields: Fields): Fields {
  const nest = (inner: SQL): SQL => Object.assign(sql`${inner}`, inner, { queryChunks: [inner] });
  const entries = Object.entries(fields).map(([key, field]) => {
    if (is(field, SQL.Aliased)) return [key, nest(field.sql).as(field.fieldAlias)];
    return [key, is(field, SQL) ? nest(field) : field];
  });
  return Object.fromEntries(entries);
}
