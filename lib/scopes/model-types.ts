import type { View } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Family, FamilyName, FamilyValue } from "./families";
import type {
  ArgumentFilterOptions,
  ChoiceFilterOptions,
  FacetOptions,
} from "./filters/declaration";
import type { HasFilters } from "./filters/scopes-for";
import type { Counting } from "./large-tables/counting";
import type { PageRequest } from "./large-tables/hints";
import type { Chain, ChainMethods } from "./relation/chainable";
import type { ResultMethods } from "./relation/collection";
import type { KeyOfColumn } from "./relation/column-keys";
import type {
  AnyRelation,
  BodyResult,
  Extension,
  Marked,
  MarkOf,
  Method,
  Scope,
  Unnamed,
} from "./relation/marks";
import type { Associated, Insert, RowOf } from "./relation/row-types";
import type { Through } from "./relation/state";
import type { ViewTable } from "./sql/views";

/** What the layers above relation/ add to every relation. */
interface Layers {
  readonly members: HasFilters;
  readonly pageRequest: PageRequest;
}

/** A query of `Table` that has not run yet, with its model's scopes and methods as `Members`. */
export type Relation<Table extends PgTable, Members = unknown, Associations = unknown> = Chain<
  Table,
  Members,
  Associations,
  Layers
>;

/** A relation without its model's scopes and methods. */
export type Chainable<Table extends PgTable, Members, Associations> = ChainMethods<
  Table,
  Members,
  Associations,
  Layers
> &
  HasFilters;

/** Only the methods that run a relation or look into it. */
export type Collection<Table extends PgTable, Associations> = ResultMethods<
  Table,
  Associations,
  PageRequest
> &
  HasFilters;

/**
 * The same members as one object type. The compiler's time for an intersection grows with the square of
 * its parts, so a part for each scope would be slow. Going through a union of entries keeps the result
 * from referring to the previous one, and `extends Members` keeps it usable in a generic function.
 */
type Flat<Members> = FromEntries<
  { [Name in keyof Members]: [Name, Members[Name]] }[keyof Members & string]
> &
  MarksPart<Members> extends infer Same extends Members
  ? Same
  : Members;

/** The marks stay apart, because their key is a symbol that a declaration file could not name. */
type MarksPart<Members> = Members extends Marked<infer Marks> ? Marked<Marks> : unknown;

type FromEntries<Entry extends [PropertyKey, unknown]> = { [Each in Entry as Each[0]]: Each[1] };

/** A body is given the model's own marks, which are left out here so that they do not pile up. */
type Defaulted<Name extends string, Result> = MarkOf<Result, "extensions"> &
  Marked<{
    defaults: Record<
      Name,
      { [Each in "preset" | "selected" | "included" | "extensions"]: MarkOf<Result, Each> }
    >;
  }>;

type Source = PgTable | View | AnyRelation;
type Target = Source | (() => Source);

type RelationOf<To> = To extends PgTable
  ? Relation<To>
  : To extends View
    ? Relation<ViewTable<To>>
    : To extends () => infer Given
      ? RelationOf<Given>
      : To;

/** The type of a `belongsTo` or a `hasOne`, for annotating a relation by hand. */
export type ToOne<To> = Associated<To, Promise<RowOf<To> | null>, RowOf<To> | null>;

/** The type of a `hasMany`, for annotating a relation by hand. */
export type ToMany<To, Key = unknown> = Associated<
  To,
  To &
    ([To, Key] extends [AnyRelation<infer Table>, PgColumn]
      ? Marked<{ preset: Record<KeyOfColumn<Table, Key>, true> }>
      : unknown),
  RowOf<To>[]
>;

/** The declarations of a model. Each returns a new builder, so one builder can start two models. */
export interface ModelBuilder<Table extends PgTable, Members, Associations> {
  /**
   * Declares a named piece of a query. The body runs on every call, and may return nothing.
   * @example .scope("cheaperThan", (shirts, price: number) => shirts.where({ price: range({ lt: price }) }))
   */
  scope<Name extends string, Args extends unknown[], Result extends BodyResult<Table>>(
    name: Name,
    body: (relation: Relation<Table, Members, Associations>, ...args: Args) => Result,
  ): ModelBuilder<Table, Flat<Members> & Record<Name, Scope<Args, Result>>, Associations>;

  /**
   * Declares one scope for each value of an enum or list, or for each key of an object.
   * @example .scopes(colorEnum, (shirts, color) => shirts.where({ color }))
   */
  scopes<const Source extends Family, Result extends BodyResult<Table>>(
    family: Source,
    body: (relation: Relation<Table, Members, Associations>, value: FamilyValue<Source>) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> & Record<FamilyName<Source>, Scope<[], Result>>,
    Associations
  >;

  /**
   * Declares a scope that a URL can reach, with all that a form needs to offer it.
   * @example .filter("named", { argument: z.string() }, (shirts, name) => shirts.where({ name }))
   */
  filter<Name extends string, Argument, Result extends BodyResult<Table>>(
    name: Name,
    options: ArgumentFilterOptions<Argument>,
    body: (relation: Relation<Table, Members, Associations>, argument: Argument) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> & Record<Name, Scope<[argument: Argument], Result>>,
    Associations
  >;
  filter<Name extends string, Result extends BodyResult<Table>>(
    name: Name,
    options: ChoiceFilterOptions,
    body: (relation: Relation<Table, Members, Associations>) => Result,
  ): ModelBuilder<Table, Flat<Members> & Record<Name, Scope<[], Result>>, Associations>;

  /** Like `scopes`, for filters. Each is labelled by its name. */
  filters<const Source extends Family, Result extends BodyResult<Table>>(
    family: Source,
    options: Pick<ChoiceFilterOptions, "group">,
    body: (relation: Relation<Table, Members, Associations>, value: FamilyValue<Source>) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> & Record<FamilyName<Source>, Scope<[], Result>>,
    Associations
  >;

  /**
   * Declares a filter with an argument, and where its values come from, so that `facetsFor` can list
   * and count them. Without a body, it selects the rows that have the value.
   * @example .facet("ownedBy", { association: "owner", values: owners.name, argument: z.string() })
   */
  facet<Name extends string, Argument, Result extends BodyResult<Table> = undefined>(
    name: Name,
    options: FacetOptions<Argument, keyof Associations & string>,
    body?: (relation: Relation<Table, Members, Associations>, argument: Argument) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> & Record<Name, Scope<[argument: Argument], Result>>,
    Associations
  >;

  /**
   * Declares a scope that starts every chain. Its body runs each time that a query does. `unscoped()`
   * lifts every default scope, and `unscoped(name)` lifts one.
   * @example .defaultScope("kept", (posts) => posts.where({ deletedAt: null }))
   */
  defaultScope<Name extends string, Result extends BodyResult<Table>>(
    name: Name,
    body: (relation: Relation<Table, Members, Associations>) => Result,
  ): ModelBuilder<Table, Members & Defaulted<Name, Result>, Associations>;
  defaultScope<Result extends BodyResult<Table>>(
    body: (relation: Relation<Table, Members, Associations>) => Result,
  ): ModelBuilder<Table, Members & Defaulted<Unnamed, Result>, Associations>;

  /**
   * Declares a method of every chain. It is given the chain, and may return anything.
   * @example .method("names", (shirts) => shirts.pluck("name"))
   */
  method<
    Name extends string,
    Body extends Extension<Relation<Table, Members, Associations>>[string],
  >(
    name: Name,
    body: Body,
  ): ModelBuilder<Table, Flat<Members> & Record<Name, Method<Table, Body>>, Associations>;

  /**
   * Computes a column for `create` when neither the chain nor the caller gives it.
   * @example .fill("slug", ({ name }) => name.toLowerCase())
   */
  fill<Key extends keyof Insert<Table> & string>(
    column: Key,
    compute: (
      values: Omit<Insert<Table>, Key>,
      model: Relation<Table, Members, Associations>,
    ) => Insert<Table>[Key] | Promise<Insert<Table>[Key]>,
  ): ModelBuilder<Table, Members & Marked<{ filled: Record<Key, true> }>, Associations>;

  /**
   * Each row points at one row of `target`: a model, a chain or a plain table, or a function that
   * gives one and is called on each use.
   * @example .belongsTo("owner", owners, shirts.ownerId)
   */
  belongsTo<Name extends string, To extends Target>(
    name: Name,
    target: To,
    foreignKey: PgColumn,
  ): ModelBuilder<Table, Members, Associations & Record<Name, ToOne<RelationOf<To>>>>;

  /**
   * At most one row of `target` points at each row. If several do, it is the first in the target's order.
   * @example .hasOne("dearest", () => Shirt.order({ price: "desc" }), shirts.ownerId)
   */
  hasOne<Name extends string, To extends Target>(
    name: Name,
    target: To,
    foreignKey: PgColumn,
  ): ModelBuilder<Table, Members, Associations & Record<Name, ToOne<RelationOf<To>>>>;

  /**
   * Each row has many rows of `target`, by their foreign key or through a join table.
   * @example .hasMany("shirts", Shirt, shirts.ownerId)
   * @example .hasMany("instructions", Instruction, { from: labels.shirtId, to: labels.instructionId })
   */
  hasMany<Name extends string, To extends Target, Key extends PgColumn | Through>(
    name: Name,
    target: To,
    key: Key,
  ): ModelBuilder<Table, Members, Associations & Record<Name, ToMany<RelationOf<To>, Key>>>;

  /**
   * Keeps `countsFor` quick on a large table. Without it, every count is exact and reads the rows.
   * @example .counting({ cap: 1000 })
   */
  counting(options: Counting): ModelBuilder<Table, Members, Associations>;

  /** The model: the relation of all rows, from which every chain starts. */
  define(): Relation<Table, Members, Associations>;
}
