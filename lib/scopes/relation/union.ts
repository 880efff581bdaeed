import { sql } from "drizzle-orm";
import { type Condition, isSameCondition } from "../sql/conditions";
import { fail } from "../sql/errors";
import { fingerprint } from "../sql/fragments";
import { isSameJoin, type Join, wouldRename } from "../sql/joins";
import { termToSQL } from "../sql/ordering";
import { combinedLink } from "./merger";
import { isLimited, NO_LIMIT, type Options } from "./options";
import { amend, type Query } from "./query";
import { isAmong } from "./subqueries";

// Works out the options of `left.or(right)`. The result is one SELECT with an OR in its WHERE clause,
// and not an SQL UNION, so the two sides must agree on everything but their conditions.

/** The rows of either side, each under its own default scopes and its own owner's key. */
export function union(one: Query, other: Query): Options {
  const [left, right] = [one.options, other.options];
  if (left.none || right.none) return left.none ? right : left;

  assertCanUnite(left, right);

  // `assertSameStructure` has passed, so a join or a limit that only one side has is a default
  // scope's. It must not narrow the other side, so it goes into a subquery.
  const joins = left.joins.filter((join) => hasJoin(right, join));
  const limits = left.limit === right.limit && left.offset === right.offset ? {} : NO_LIMIT;
  const conditionsOf = (side: Query): readonly Condition[] => {
    const { options } = side;
    const hasOwnLimit = limits === NO_LIMIT && isLimited(options);
    const hasOwnJoins = options.joins.some((join) => !hasJoin({ joins }, join));
    if (hasOwnLimit) return [isAmong(side)];
    const isPlain = !hasOwnJoins && !wouldRename(joins, options.joins);
    return isPlain ? options.where : [isAmong(amend(side, NO_LIMIT))];
  };
  return {
    ...left,
    ...limits,
    joins,
    where: either(conditionsOf(one), conditionsOf(other)),
    having: either(left.having, right.having),
    link: combinedLink(left.link, right.link),
  };
}

/**
 * Throws if the sides differ in a way that would make one statement return rows that are in neither
 * side.
 */
function assertCanUnite(left: Options, right: Options): void {
  const differ = (part: "group" | "order" | "limit" | "offset"): boolean =>
    STRUCTURE[part](left) !== STRUCTURE[part](right);
  if (differ("group"))
    fail("or: the default scopes of the two sides group their rows differently.");
  const sharesLimit = isLimited(left) && !differ("limit") && !differ("offset");
  if (sharesLimit && differ("order")) fail("or: both sides have one limit, but not one order.");
  const differIn = (part: "where" | "having"): boolean =>
    hasMore(left[part], right[part]) || hasMore(right[part], left[part]);
  if (differIn("having") && differIn("where"))
    fail("or: the sides differ in both where and having.");
}

function hasMore(conditions: readonly Condition[], than: readonly Condition[]): boolean {
  return conditions.some((condition) => !than.some((each) => isSameCondition(each, condition)));
}

/** Conditions that both sides share stay outside the OR, where `create` and `unscope` can see them. */
function either(left: readonly Condition[], right: readonly Condition[]): Condition[] {
  const twinIn = (side: readonly Condition[], condition: Condition): Condition | undefined =>
    side.find((each) => isSameCondition(each, condition));
  const shared = left.flatMap((condition) => {
    const twin = twinIn(right, condition);
    return !twin ? [] : condition.origin || !twin.origin ? condition : twin;
  });
  const sides = [
    left.filter((condition) => !twinIn(right, condition)),
    right.filter((condition) => !twinIn(left, condition)),
  ];
  if (sides.some((side) => side.length === 0)) return shared;
  // An OR of ORs stays flat, so that a thousand of them do not nest a thousand deep.
  const branches = sides.flatMap((side) => {
    const [only] = side;
    return side.length === 1 && only?.kind === "any" ? only.branches : [side];
  });
  return [...shared, { kind: "any", branches }];
}

function hasJoin({ joins }: Pick<Options, "joins">, wanted: Join): boolean {
  return joins.some((join) => join.type === wanted.type && isSameJoin(join, wanted));
}

const STRUCTURE = {
  limit: ({ limit }) => limit,
  offset: ({ offset }) => offset,
  select: ({ select }) => Object.keys(select ?? {}).join(),
  order: ({ order }) => order.length > 0 && fingerprint(sql.join(order.map(termToSQL))),
  group: ({ group }) => group.length > 0 && fingerprint(sql.join([...group], sql`, `)),
  distinct: ({ distinct }) => distinct,
  lock: ({ lock }) => JSON.stringify(lock),
} satisfies Record<string, (options: Options) => unknown>;

export function assertSameStructure(left: Options, right: Options): void {
  if (left.none || right.none) return;
  const differing = Object.entries(STRUCTURE).flatMap(([part, read]) =>
    read(left) === read(right) || (part === "order" && hasGivenUpOrder(right)) ? [] : part,
  );
  const hasJoinsOf = (one: Options, other: Options): boolean =>
    other.joins.every((join) => hasJoin(one, join));
  if (!hasJoinsOf(left, right) || !hasJoinsOf(right, left)) differing.push("joins");
  if (differing.length === 0) return;
  fail(`or: both sides may differ only in their conditions, not in ${differing.join(", ")}.`);
}

function hasGivenUpOrder({ order, removals }: Options): boolean {
  return order.length === 0 && removals.some(({ part }) => part === "order");
}
