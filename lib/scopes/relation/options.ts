import type { Column, SQL } from "drizzle-orm";
import { type Condition, isOnAnyOf } from "../sql/conditions";
import type { Reference } from "../sql/foreign-keys";
import type { Expression, Fields } from "../sql/fragments";
import type { Join } from "../sql/joins";
import type { OrderTerm } from "../sql/ordering";
import type { Key } from "../sql/tables";

/** The body of a scope or a method, with its types erased. */
export type Body = (relation: never, ...args: unknown[]) => unknown;

/** The rows of a join table that tie targets to the owner of their association. */
export interface Link {
  /** The relation of this owner's rows in the join table. */
  readonly rows: object;
  readonly from: Key;
  readonly ownerValues: readonly unknown[];
  /** How a row of the join table points at its target. */
  readonly to: Reference;
  /** The chain combines the associations of several owners, so it is unclear whose link to write. */
  readonly isAmbiguous?: boolean;
}

export const LOCK_STRENGTHS = ["update", "no key update", "share", "key share"] as const;
export type LockStrength = (typeof LOCK_STRENGTHS)[number];

/** What to do about a row that is locked already, in place of waiting for it. */
export type LockWait = { readonly noWait: true } | { readonly skipLocked: true };

export const REMOVABLE_PARTS = [
  "where",
  "order",
  "limit",
  "offset",
  "select",
  "joins",
  "leftJoins",
  "includes",
  "group",
  "having",
  "distinct",
  "lock",
] as const;
export type RemovablePart = (typeof REMOVABLE_PARTS)[number];

/** One argument of `unscope`: a whole part, or only the conditions on some columns. */
export interface Removal {
  readonly part: RemovablePart;
  readonly columns?: readonly Column[];
}

/** The names of the associations that lead from a row to included rows: `["team", "members"]`. */
export type IncludePath = readonly [string, ...string[]];

/** Everything that a chain has asked for so far. */
export interface Options {
  readonly where: readonly Condition[];
  readonly order: readonly OrderTerm[];
  readonly limit: number | undefined;
  readonly offset: number | undefined;
  readonly select: Fields | undefined;
  readonly joins: readonly Join[];
  readonly includes: readonly IncludePath[];
  /** What `withCount` adds to each row, by its name there. */
  readonly counts: Readonly<Record<string, SQL>>;
  readonly group: readonly Expression[];
  readonly having: readonly Condition[];
  readonly distinct: boolean;
  readonly lock: { readonly strength: LockStrength; readonly wait?: LockWait } | undefined;
  readonly none: boolean;
  readonly link: Link | undefined;
  /**
   * Set if an association has a limit. The order then gets a tie-break, so that `includes` and the
   * association's method pick the same rows.
   */
  readonly breaksTies: boolean;
  /**
   * What `unscope` removed. `merge` removes the same parts from the relation that this one is merged
   * into.
   */
  readonly removals: readonly Removal[];
  /** The methods that default scopes have added with `extending`. */
  readonly defaultExtensions: Readonly<Record<string, Body>>;
}

export const NO_OPTIONS: Options = Object.freeze({
  where: [],
  order: [],
  limit: undefined,
  offset: undefined,
  select: undefined,
  joins: [],
  includes: [],
  counts: {},
  group: [],
  having: [],
  distinct: false,
  lock: undefined,
  none: false,
  link: undefined,
  breaksTies: false,
  removals: [],
  defaultExtensions: {},
});

export const NO_LIMIT = { limit: undefined, offset: undefined };

/** Whether there is a limit or an offset. */
export function isLimited({ limit, offset }: Options): boolean {
  return limit !== undefined || offset !== undefined;
}

export function isGrouped({ group, having }: Options): boolean {
  return group.length > 0 || having.length > 0;
}

export function withConditions(options: Options, conditions: readonly Condition[]): Options {
  return { ...options, where: [...options.where, ...conditions] };
}

export function without(options: Options, removal: Removal): Options {
  return { ...options, ...remainder(options, removal), removals: [...options.removals, removal] };
}

function remainder({ where, joins }: Options, { part, columns }: Removal): Partial<Options> {
  if (part === "where") {
    const stays = (each: Condition): boolean => columns !== undefined && !isOnAnyOf(columns, each);
    return { where: where.filter((each) => each.enforcedBy || stays(each)) };
  }
  if (part === "includes") return { includes: [], counts: {} };
  if (part !== "joins" && part !== "leftJoins") return { [part]: NO_OPTIONS[part] };
  const type = part === "joins" ? "inner" : "left";
  // The join that leads to an association's owner stays, as the owner's key is tested on it.
  return { joins: joins.filter((join) => join.type !== type || "origin" in join) };
}
