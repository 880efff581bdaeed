import { getTableName, type Table } from "drizzle-orm";
import {
  type Condition,
  columnOf,
  isFromDefaultScope,
  isOnAnyOf,
  isProtected,
  isSameCondition,
} from "../sql/conditions";
import { tableNamesOf, wouldRename } from "../sql/joins";
import { appendTerms, isSameExpression } from "../sql/ordering";
import { isColumnOf, isSameColumn } from "../sql/tables";
import { type Link, NO_OPTIONS, type Options, type Removal, without } from "./options";
import type { Query } from "./query";
import { isAmong } from "./subqueries";

// `and` and `merge` both add the options of another chain to this one. `and` only ever adds conditions.
// `merge` also lets the other chain replace or unscope conditions, but it never replaces a default
// scope's condition or an association's foreign key. A default scope on the other chain never replaces
// a condition either. If it did, `Post.deleted().merge(Post.draft())` would select posts that are not
// deleted.

/** @param inherited What both sides began with. It replaces and unscopes nothing a second time. */
export function intersection(left: Options, right: Query, inherited: Options): Options {
  const removals = right.options.removals.filter(
    ({ part }) => part !== "where" && part !== "having",
  );
  const incoming = { ...withNamesKept(left, right), removals };
  return appended(unscopedLike(left, incoming, inherited), incoming);
}

export function merged(left: Options, right: Query, inherited: Options): Options {
  return mergedOptions(left, withNamesKept(left, right), inherited);
}

/** Merges a relation of a table that is joined to `table`. */
export function mergedAcrossJoin(left: Options, right: Query, table: Table): Options {
  const joinsBack = right.options.joins.flatMap(tableNamesOf).includes(getTableName(table));
  const options = withNamesKept(left, right, joinsBack);
  const incoming: Options = {
    ...options,
    // These are about the joined model's own rows.
    select: undefined,
    includes: [],
    counts: {},
    link: undefined,
    breaksTies: false,
    defaultExtensions: {},
    removals: options.removals.filter(
      ({ part, columns }) =>
        part === "order" || columns?.every((each) => isColumnOf(right.table, each)),
    ),
  };
  return mergedOptions(left, incoming, NO_OPTIONS);
}

function mergedOptions(given: Options, right: Options, inherited: Options): Options {
  const left = unscopedLike(given, right, inherited);
  const remaining = (part: "where" | "having"): Condition[] => {
    const columns = right[part]
      .filter((each) => !inherited[part].includes(each) && !isFromDefaultScope(each))
      .map(columnOf);
    return left[part].filter((each) => isProtected(each) || !isOnAnyOf(columns, each));
  };
  const isReplaced = (condition: Condition): boolean =>
    inherited.where.includes(condition) && !where.includes(condition);
  const where = remaining("where");
  return appended(
    { ...left, where, having: remaining("having") },
    { ...right, where: right.where.filter((condition) => !isReplaced(condition)) },
  );
}

/** Repeats the calls of `unscope` and `reorder` that the other side has made. */
function unscopedLike(left: Options, right: Options, inherited: Options): Options {
  const isNew = (removal: Removal): boolean => !inherited.removals.includes(removal);
  return right.removals.filter(isNew).reduce(without, left);
}

export function appended(left: Options, right: Options): Options {
  const isGroupedAlready = (by: Options["group"][number]): boolean =>
    left.group.some((each) => isSameExpression(each, by));
  return {
    where: allConditions(left.where, right.where),
    order: appendTerms(left.order, right.order),
    limit: right.limit ?? left.limit,
    offset: right.offset ?? left.offset,
    select: (left.select ?? right.select) && { ...left.select, ...right.select },
    joins: [...new Set([...left.joins, ...right.joins])],
    includes: [...new Set([...left.includes, ...right.includes])],
    counts: { ...left.counts, ...right.counts },
    group: [...left.group, ...right.group.filter((by) => !isGroupedAlready(by))],
    having: allConditions(left.having, right.having),
    distinct: left.distinct || right.distinct,
    lock: right.lock ?? left.lock,
    none: left.none || right.none,
    link: combinedLink(left.link, right.link),
    breaksTies: left.breaksTies || right.breaksTies,
    removals: left.removals,
    defaultExtensions: { ...left.defaultExtensions, ...right.defaultExtensions },
  };
}

/** A repeated condition is dropped, unless it is protected in a way that the first one is not. */
function allConditions(left: readonly Condition[], right: readonly Condition[]): Condition[] {
  const isRepeat = (condition: Condition): boolean =>
    left.some(
      (each) =>
        isSameCondition(each, condition) &&
        (!condition.origin || each.origin === condition.origin) &&
        (!condition.enforcedBy || each.enforcedBy === condition.enforcedBy),
    );
  return [...left, ...right.filter((condition) => !isRepeat(condition))];
}

export function combinedLink(left: Link | undefined, right: Link | undefined): Link | undefined {
  if (!left || !right) return left ?? right;
  const isSame = left.from.every(
    (column, index) =>
      isSameColumn(column, right.from[index]) &&
      left.ownerValues[index] === right.ownerValues[index],
  );
  return isSame && !right.isAmbiguous ? left : { ...left, isAmbiguous: true };
}

/**
 * If one side joins `authors` as the author and the other as the editor, only the first keeps that
 * name. The second side's conditions on joined tables then move into a subquery, where it still has it.
 */
function withNamesKept(left: Options, right: Query, isRenamed = false): Options {
  const { table, options } = right;
  if (!isRenamed && !wouldRename(left.joins, options.joins)) return options;
  const isOwn = (condition: Condition): boolean => {
    const column = columnOf(condition);
    return column !== undefined && isColumnOf(table, column);
  };
  const where = options.where.filter((condition) => !isOwn(condition));
  if (where.length === 0) return options;
  const joined = isAmong({ ...right, options: { ...NO_OPTIONS, joins: options.joins, where } });
  return { ...options, where: [...options.where.filter(isOwn), joined] };
}
