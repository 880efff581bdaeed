import {
  aliasedTable,
  arrayContains,
  getTableName,
  type SQL,
  type SQLWrapper,
  sql,
} from "drizzle-orm";
import { type Condition, rawCondition } from "../sql/conditions";
import type { DatabaseSource } from "../sql/database";
import { dialectOf } from "../sql/dialects";
import { describe, fail } from "../sql/errors";
import { keysMatch } from "../sql/foreign-keys";
import { deferred, type Expression, tupleOf } from "../sql/fragments";
import { columnsAs, type Join, type JoinTable, type JoinType } from "../sql/joins";
import { appendTerms, type OrderTerm, orderTerm, termToSQL } from "../sql/ordering";
import { isSameColumn, type Key, keyOf } from "../sql/tables";
import { applyBody } from "./combining";
import { expressionOf, groupedByRow, totallyOrdered } from "./grouping";
import { type Body, isGrouped, isLimited, type Link, NO_LIMIT, withConditions } from "./options";
import { amend, type Query, type Row } from "./query";
import {
  type Association,
  type Links,
  type Model,
  queryOf,
  type Sides,
  type State,
  withStep,
} from "./state";
import type { Replay } from "./steps";
import { derivedTable, selfContained, subqueryOf } from "./subqueries";

// Builds the queries behind associations. In `author.posts()`, the author is the owner and the posts
// are the targets. A link is a row of a join table between the two. The same association can be queried
// for one owner, for many owners at once (`includes`), as a join, or as a subquery (`whereHas`).

export function associationNamed({ associations, table }: Model, name: string): Association {
  if (typeof name !== "string") fail(`Give an association's name, not ${describe(name)}.`);
  return associations.get(name) ?? fail(`${getTableName(table)} has no association "${name}".`);
}

/** The targets of all owners together. */
export interface AllTargets {
  readonly targets: State;
  /** The columns of the targets' query that say whose each target is. */
  readonly ownerKey: Key;
  /** The owner's own columns, which those equal. */
  readonly ownerColumns: Key;
}

export function allTargets(association: Association, database: DatabaseSource): AllTargets {
  return targetsIn(association.resolve(), association.name, database);
}

function targetsIn(sides: Sides, name: string, database: DatabaseSource): AllTargets {
  const { target, ownerColumns, targetColumns, links } = sides;
  const targets = { ...target, database, receiver: undefined };
  if (!links) return { targets, ownerKey: targetColumns, ownerColumns };

  // Under an alias, the join table stays free for the chain's own joins.
  const { table } = links.state.model;
  const linked = columnsAs(`${name}_link`, table);
  const on = keysMatch(links.to.map(linked), targetColumns);
  const join = {
    type: "inner",
    table: aliasedTable(table, `${name}_link`),
    on,
    origin: "owner",
  } as const;
  const order: OrderTerm[] = links.orderBy
    ? [{ ...orderTerm(linked(links.orderBy)), origin: "owner" }]
    : [];
  return {
    targets: withStep(targets, (options, replay) => ({
      ...options,
      joins: [...options.joins, { ...join, links: joinTableOf(links, replay) }],
      order: appendTerms(options.order, order),
    })),
    ownerKey: links.from.map(linked),
    ownerColumns,
  };
}

function joinTableOf({ state, from, to }: Links, replay: Replay): JoinTable {
  const query = queryOf(state, replay.nested());
  return { table: query.table, from, to, where: selfContained(query) };
}

/** The targets of one owner: `author.posts()`. */
export function targetsOf(association: Association, owner: Row, { table, database }: Query): State {
  const sides = association.resolve();
  const { links, ownerColumns, targetColumns } = sides;
  const values = ownerColumns.map((column) => owner[keyOf(table, column)]);
  const copiedTo = links?.copiedTo;
  const joined = copiedTo ? { ...sides, links: undefined } : sides;
  const { targets, ownerKey } = targetsIn(joined, association.name, database);
  const isOwned: Condition[] = copiedTo
    ? [{ kind: "sql", sql: arrayContains(copiedTo, values), origin: "owner" }]
    : ownedBy(ownerKey, values);
  // If both keys of a join table have one column, such as a tenant's id, a new target needs that value.
  const shared = (links?.to ?? []).flatMap((column, index) => {
    const at = links?.from.findIndex((each) => isSameColumn(each, column)) ?? -1;
    return at < 0 ? [] : ownedBy(targetColumns.slice(index, index + 1), [values[at]]);
  });
  const link = links && linkOf(links, targetColumns, values, database);
  return withStep(targets, (options) => ({
    ...withConditions(options, [...isOwned, ...shared]),
    none: options.none || values.includes(null),
    link,
    breaksTies: isLimited(options),
    // An `unscope` in the target's chain applies only to this association, so `merge` must not replay
    // it.
    removals: [],
  }));
}

function ownedBy(key: Key, values: readonly unknown[]): Condition[] {
  return key.map((column, at) => ({ kind: "equals", column, value: values[at], origin: "owner" }));
}

function linkOf(
  { state, from, to }: Links,
  targetColumns: Key,
  ownerValues: readonly unknown[],
  database: DatabaseSource,
): Link {
  const rows = withStep({ ...state, database, receiver: undefined }, (options) =>
    withConditions(options, ownedBy(from, ownerValues)),
  );
  const reference = { fields: to, references: targetColumns };
  return { rows: state.model.relation(rows), from, ownerValues, to: reference };
}

/** The join to an association, under the target's own scope. As in Rails, its limit is left out. */
export function joinTo(association: Association, type: JoinType): (replay: Replay) => Join {
  const { target: state, ownerColumns, targetColumns, links } = association.resolve();
  return (replay) => {
    const target = amend(queryOf(state, replay.nested()), { ...NO_LIMIT, lock: undefined });
    const { table, options } = target;
    const canExposeJoins = !options.none && !isGrouped(options);
    return {
      type,
      table,
      association,
      ownerColumns,
      targetColumns,
      links: links && joinTableOf(links, replay),
      where: options.where,
      joins: canExposeJoins ? options.joins : [],
      selfContained: () => selfContained(target),
    };
  };
}

/** The condition of `whereHas` or `whereMissing`. */
export function existence(
  method: "whereHas" | "whereMissing",
  { model, database }: State,
  name: string,
  narrow: Body | undefined,
): (replay: Replay) => Condition {
  const { targets, ownerKey, ownerColumns } = allTargets(associationNamed(model, name), database);
  if (narrow !== undefined && typeof narrow !== "function") {
    fail(`${method}: the second argument must be a function, not ${describe(narrow)}.`);
  }
  const narrowed = narrow ? applyBody(targets, narrow, [], `${method}("${name}")`) : targets;
  return (outer) => {
    const replay = outer.nested();
    const query = groupedPerOwner(queryOf(narrowed, replay), ownerKey);
    const isLimitedPerOwner = isLimited(replay.optionsOf(targets.step));
    if (method === "whereHas") {
      const owners = isLimitedPerOwner
        ? limitedPerOwner(query, ownerKey, ownerKey)
        : subqueryOf(query, ownerKey);
      return rawCondition(sql`${tupleOf(ownerColumns)} in ${owners}`);
    }
    // NOT IN would select nothing once a key is null, and cannot be planned as an anti-join.
    const owners = isLimitedPerOwner
      ? sql`${limitedPerOwner(query, ownerKey, ownerKey)} as ${OWNERS}`
      : derivedTable(OWNERS.value, query, asKeys(ownerKey));
    const { anything } = dialectOf(query.table);
    return rawCondition(
      sql`not exists (select ${anything}from ${owners} where ${isOfOwner(ownerColumns)})`,
    );
  };
}

/** For each row, the number of rows that its association would give. */
export function countOf({ model, database }: State, name: string): (replay: Replay) => SQL {
  const association = associationNamed(model, name);
  const { targets, ownerKey, ownerColumns } = allTargets(association, database);
  return (replay) => {
    const query = groupedPerOwner(queryOf(targets, replay.nested()), ownerKey);
    const { distinct, select, offset = 0 } = query.options;
    const limit =
      association.kind === "hasMany" ? query.options.limit : Math.min(query.options.limit ?? 1, 1);
    const told = distinct && select ? Object.values(select).map(expressionOf) : [];
    const owners = derivedTable(
      OWNERS.value,
      amend(query, { ...NO_LIMIT, lock: undefined }),
      asKeys([...ownerKey, ...told]),
    );
    return sql`(select ${sql.raw(countWithin(offset, limit))} from ${owners} where ${isOfOwner(ownerColumns)})`.mapWith(
      Number,
    );
  };
}

/** SQL for how many of the rows an offset and a limit would leave. */
function countWithin(offset: number, limit: number | undefined): string {
  if (offset === 0 && limit === undefined) return "count(*)";
  const atMost = limit === undefined ? "" : `when count(*) > ${offset + limit} then ${limit} `;
  return `case ${atMost}when count(*) > ${offset} then count(*) - ${offset} else 0 end`;
}

/** The targets' keys go in a subquery of this name, so that a target in the owner's table does not hide it. */
const OWNERS = sql.identifier("~owners");

function isOfOwner(ownerColumns: Key): SQL {
  const matches = Object.entries(asKeys(ownerColumns)).map(
    ([name, column]) => sql`${OWNERS}.${sql.raw(name)} = ${column}`,
  );
  return sql.join(matches, sql` and `);
}

/** Names the expressions `key`, `key_1`, `key_2` and so on. */
export function asKeys(expressions: readonly Expression[]): Record<string, Expression> {
  return Object.fromEntries(
    expressions.map((each, index) => [index === 0 ? "key" : `key_${index}`, each]),
  );
}

/** Keeps the targets of different owners out of one another's groups. */
export function groupedPerOwner<Given extends Query>(given: Given, ownerKey: Key): Given {
  const query = groupedByRow(given);
  const { options } = query;
  return isGrouped(options) ? amend(query, { group: [...options.group, ...ownerKey] }) : query;
}

/** The values of `expressions` in the rows that the limit and offset leave for each owner. */
export function limitedPerOwner(
  query: Query,
  ownerKey: Key,
  expressions: readonly Expression[],
): SQLWrapper {
  return deferred(() => {
    const { order, limit, offset = 0 } = totallyOrdered(query).options;
    const sorted = sql.join(order.map(termToSQL), sql`, `);
    const rank = sql`row_number() over (partition by ${sql.join([...ownerKey], sql`, `)} ${sql`order by ${sorted}`.if(order.length > 0)})`;
    const keys = asKeys(expressions);
    const ranked = derivedTable("~ranked", amend(query, { ...NO_LIMIT, lock: undefined }), {
      place: rank,
      ...keys,
    });
    const values = sql.join(Object.keys(keys).map(sql.identifier), sql`, `);
    const isBeforeEnd = limit === undefined ? sql`true` : sql`place <= ${offset + limit}`;
    return sql`select ${values} from ${ranked} where place > ${offset} and ${isBeforeEnd}`;
  });
}
