import { arrayContains, eq, getTableName, inArray, type SQLWrapper, sql } from "drizzle-orm";
import { alias, type PgColumn } from "drizzle-orm/pg-core";
import { type Condition, rawCondition } from "../sql/conditions";
import type { DatabaseSource } from "../sql/database";
import { describe, fail } from "../sql/errors";
import { deferred, type Expression } from "../sql/fragments";
import type { Join, JoinType } from "../sql/joins";
import { appendTerms, type OrderTerm, orderTerm, termToSQL } from "../sql/ordering";
import { columnNamed, keyOf, tableOf } from "../sql/tables";
import { applyBody } from "./combining";
import { groupedByRow, totallyOrdered } from "./grouping";
import { type Body, isGrouped, isLimited, NO_LIMIT, withConditions } from "./options";
import { amend, type Query } from "./query";
import { type Association, type Model, queryOf, type State, withStep } from "./state";
import type { Replay } from "./steps";
import { selfContained, subqueryOf } from "./subqueries";

// Builds the queries behind associations. In `author.posts()`, the author is the owner and the posts
// are the targets. A link is a row of a join table between the two. The same association can be queried
// for one owner, for many owners at once (`includes`), as a join, or as a subquery (`whereHas`).

export function associationNamed({ associations, table }: Model, name: string): Association {
  if (typeof name !== "string") {
    fail(`Give an association's name, not ${describe(name)}. To nest, make its target a chain.`);
  }
  return associations.get(name) ?? fail(`${getTableName(table)} has no association "${name}".`);
}

/** The targets of all owners together, and the column that holds each target's owner id. */
export interface AllTargets {
  readonly targets: State;
  readonly ownerKey: PgColumn;
}

export function allTargets(association: Association, database: DatabaseSource): AllTargets {
  const { name, through } = association;
  const { state, column } = association.target();
  const targets = { ...state, database, receiver: undefined };
  if (!through) return { targets, ownerKey: column };

  // Under an alias, the join table stays free for the chain's own joins.
  const table = tableOf(through.from);
  const links = alias(table, `${name}_link`);
  const linked = (each: PgColumn): PgColumn => columnNamed(links, keyOf(table, each));
  const on = eq(linked(through.to), column);
  const join: Join = { type: "inner", table: links, on, origin: "owner" };
  const order: OrderTerm[] = through.orderBy
    ? [{ ...orderTerm(linked(through.orderBy)), origin: "owner" }]
    : [];
  return {
    targets: withStep(targets, (options) => ({
      ...options,
      joins: [...options.joins, join],
      order: appendTerms(options.order, order),
    })),
    ownerKey: linked(through.from),
  };
}

/** The targets of one owner: `author.posts()`. */
export function targetsOf(association: Association, id: unknown, database: DatabaseSource): State {
  const { through } = association;
  const copiedTo = through?.copiedTo;
  const { targets, ownerKey } = allTargets(
    copiedTo ? { ...association, through: undefined } : association,
    database,
  );
  const isOwned: Condition = copiedTo
    ? { kind: "sql", sql: arrayContains(copiedTo, [id]), origin: "owner" }
    : { kind: "equals", column: ownerKey, value: id, origin: "owner" };
  return withStep(targets, (options) => ({
    ...withConditions(options, [isOwned]),
    none: options.none || id === null,
    link: through && { from: through.from, to: through.to, ownerId: id },
    breaksTies: isLimited(options),
    // An `unscope` in the target's chain applies only to this association, so `merge` must not replay
    // it.
    removals: [],
  }));
}

/** The join to an association, under the target's own scope. As in Rails, its limit is left out. */
export function joinTo(association: Association, type: JoinType): (replay: Replay) => Join {
  const { ownerColumn, through } = association;
  const { state, column: targetColumn } = association.target();
  return (replay) => {
    const target = amend(queryOf(state, replay.nested()), { ...NO_LIMIT, lock: undefined });
    const { table, options } = target;
    const canExposeJoins = !options.none && !isGrouped(options);
    return {
      type,
      table,
      association,
      ownerColumn,
      targetColumn,
      through,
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
  const association = associationNamed(model, name);
  const { targets, ownerKey } = allTargets(association, database);
  if (narrow !== undefined && typeof narrow !== "function") {
    fail(`${method}: the second argument must be a function, not ${describe(narrow)}.`);
  }
  const narrowed = narrow ? applyBody(targets, narrow, [], `${method}("${name}")`) : targets;
  return (outer) => {
    const replay = outer.nested();
    const query = groupedPerOwner(queryOf(narrowed, replay), ownerKey);
    const owners = isLimited(replay.optionsOf(targets.step))
      ? limitedPerOwner(query, ownerKey, [ownerKey])
      : subqueryOf(query, [ownerKey]);
    const { ownerColumn } = association;
    // NOT IN would select nothing once a key is null, and cannot be planned as an anti-join.
    return rawCondition(
      method === "whereHas"
        ? inArray(ownerColumn, owners)
        : sql`not exists (select from ${owners} as "~owners"(key) where "~owners".key = ${ownerColumn})`,
    );
  };
}

/** Keeps the targets of different owners out of one another's groups. */
export function groupedPerOwner<Given extends Query>(given: Given, ownerKey: PgColumn): Given {
  const query = groupedByRow(given);
  const { options } = query;
  return isGrouped(options) ? amend(query, { group: [...options.group, ownerKey] }) : query;
}

/** The values of `expressions` in the rows that the limit and offset leave for each owner. */
export function limitedPerOwner(
  query: Query,
  ownerKey: PgColumn,
  expressions: readonly Expression[],
): SQLWrapper {
  return deferred(() => {
    const { order, limit, offset = 0 } = totallyOrdered(query).options;
    const sorted = sql.join(order.map(termToSQL), sql`, `);
    const rank = sql`row_number() over (partition by ${ownerKey} ${sql`order by ${sorted}`.if(order.length > 0)})`;
    const rows = subqueryOf(amend(query, { ...NO_LIMIT, lock: undefined }), [rank, ...expressions]);
    const names = sql.raw(expressions.map((_, index) => `value_${index}`).join(", "));
    const isBeforeEnd = limit === undefined ? sql`true` : sql`rank <= ${offset + limit}`;
    return sql`select ${names} from ${rows} as "~ranked"(rank, ${names}) where rank > ${offset} and ${isBeforeEnd}`;
  });
}
