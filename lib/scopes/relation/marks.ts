/**
 * How a chain's type remembers its calls. Nothing here exists at run time.
 *
 * A chain's type is its model's relation type, intersected with one `Marked<…>` for each call that
 * teaches the compiler something. So a chain that keeps the row's shape is assignable to the plain
 * relation that it began as, and a variable can be built on conditionally. The marks are:
 *
 * - `preset` and `filled`: the columns that the chain and `fill` give to `create`
 * - `selected` and `included`: the fields of a row
 * - `grouped`: the terms of `group`
 * - `extensions`: the methods from `extending`
 * - `defaults`: by its name, the marks of each default scope
 * - `enforced`: the names of the default scopes that only their name lifts
 * - `lifted` and `withdrawn`: the default scopes that `unscoped` took away, and their extensions
 * - `removed`: the parts that `unscope` took away
 */
import type { SQLWrapper } from "drizzle-orm";
import type { BaseTable } from "../sql/drizzle-types";

declare const marks: unique symbol;

export interface Marked<Marks> {
  readonly [marks]: Marks;
}

export interface AnyRelation<Table extends BaseTable = BaseTable>
  extends SQLWrapper,
    Marked<unknown> {
  readonly table: Table;
}

export type MarksOf<Chain> = Chain extends Marked<infer Marks> ? Marks : unknown;

/** Over a union of marks, from a body with branches, this keeps what every branch agrees on. */
export type Mark<Marks, Name extends PropertyKey> =
  Marks extends Record<Name, infer Value> ? Value : unknown;

export type MarkOf<Chain, Name extends string> = Mark<MarksOf<Chain>, Name>;

/** It goes first in an intersection, so that an extension wins over a built-in of its name. */
export type Marking<Marks> = Marked<Marks> & Mark<Marks, "extensions"> & Mark<Marks, "withdrawn">;

/** What `and` and `merge` take from the other side. Its `unscoped` lifts nothing on this one. */
export type MergedMarks<Other> = Marking<Omit<MarksOf<Other>, "lifted" | "withdrawn">>;

/** The key in `defaults` of those with no name, and the key in `lifted` that stands for all. */
export type Unnamed = "";

export type DefaultScopeName<Chain> = Exclude<keyof MarkOf<Chain, "defaults">, Unnamed> & string;

export type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/**
 * The combined marks of the named default scopes. Each is wrapped first, because a union with `unknown`
 * would collapse to `unknown`.
 */
type MarksOfDefaults<Chain, Names, Defaults = MarkOf<Chain, "defaults">> = Mark<
  Intersection<{ [Name in keyof Defaults]: { boxed: Defaults[Name] } }[keyof Defaults & Names]>,
  "boxed"
>;

type NamesInForce<Chain> = Exclude<
  keyof MarkOf<Chain, Unnamed extends keyof MarkOf<Chain, "lifted"> ? "enforced" : "defaults">,
  keyof MarkOf<Chain, "lifted">
>;

/** The chain's own mark, and that of its default scopes unless `unscope(Part)` has removed it. */
export type InForce<Chain, Name extends string, Part extends string> = MarkOf<Chain, Name> &
  (unknown extends MarkOf<Chain, "defaults">
    ? unknown
    : Part extends keyof MarkOf<Chain, "removed">
      ? unknown
      : Mark<MarksOfDefaults<Chain, NamesInForce<Chain>>, Name>);

/** The marks that `unscoped(…Names)` adds. The extensions of those scopes can no longer be called. */
export type Lifted<Chain, Names extends string> = IfDefaults<
  Chain,
  {
    lifted: Record<[Names] extends [never] ? Unnamed : Names, true>;
    withdrawn: Record<
      keyof Mark<MarksOfDefaults<Chain, [Names] extends [never] ? string : Names>, "extensions">,
      never
    >;
  }
>;

type IfDefaults<Chain, Marks> = unknown extends MarkOf<Chain, "defaults"> ? unknown : Marks;

type UnscopedKeys<Part> = Part extends "where"
  ? string
  : Part extends { where: infer Keys }
    ? Keys extends readonly (infer Key)[]
      ? Key
      : Keys
    : never;

/** The marks that are left after `unscope(Part)`. */
export type Unscoped<Chain, Part> = Omit<
  MarksOf<Chain>,
  | "preset"
  | (Part extends "select" ? "selected" : never)
  | (Part extends "includes" ? "included" : never)
  | (Part extends "group" ? "grouped" : never)
> & {
  preset: Omit<MarkOf<Chain, "preset">, UnscopedKeys<Part> & string>;
} & IfDefaults<Chain, { removed: Record<Part extends string ? Part : "where", true> }>;

/** The marks that a body's result has gained. A body's own type is large, and is not kept. */
export type Scope<Args extends unknown[], Result = unknown> = [MarksOf<Result>] extends [
  infer Marks,
]
  ? MarkedScope<Args, Marks>
  : never;

export type MarkedScope<Args extends unknown[], Marks> = <Chain>(
  this: Chain,
  ...args: Args
) => Marking<Marks> & Chain;

// biome-ignore lint/suspicious/noConfusingVoidType: a body with no `return` has the type void.
type Nothing = undefined | null | false | void;

/** What a scope's body may return. */
export type BodyResult<Table extends BaseTable> = AnyRelation<Table> | Nothing;

/** A method that returns a relation of its own table keeps the chain's type, as a scope does. */
export type Method<Table extends BaseTable, Body> = Body extends (
  relation: never,
  ...args: infer Args
) => infer Result
  ? [Result] extends [AnyRelation<Table>]
    ? Scope<Args, Result>
    : (...args: Args) => Result
  : never;

export type Extension<Relation> = Record<string, (relation: Relation, ...args: never[]) => unknown>;
