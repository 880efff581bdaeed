import type { SQLWrapper, View } from "drizzle-orm";
import type { Family, FamilyName, FamilyValue } from "./families";
import type {
  ArgumentFilterOptions,
  ChoiceFilterOptions,
  FacetOptions,
  FacetSource,
  FilterGroup,
} from "./filters/declaration";
import type {
  ChoiceOffer,
  FacetArgument,
  FacetValueOf,
  Offered,
  RangeBound,
} from "./filters/filter-types";
import type { RangeFilterOptions } from "./filters/range-filter";
import type { HasFilters } from "./filters/scopes-for";
import type { SortFilterOptions, SortValue } from "./filters/sort-filter";
import type { PageRequest } from "./filters/strategy";
import type { TextFilterOptions } from "./filters/text-filter";
import type { Counting } from "./large-tables/counting";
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
import type { BaseColumn, BaseTable, PostgresTable } from "./sql/drizzle-types";
import type { ForeignKey } from "./sql/foreign-keys";
import type { ViewTable } from "./sql/views";

/** What the layers above relation/ add to every relation. */
interface Layers extends HasFilters {
  readonly pageRequest: PageRequest;
}

/** A query of `Table` that has not run yet, with its model's scopes and methods as `Members`. */
export type Relation<Table extends BaseTable, Members = unknown, Associations = unknown> = Chain<
  Table,
  Members,
  Associations,
  Layers
>;

/** A relation without its model's scopes and methods. */
export type Chainable<Table extends BaseTable, Members, Associations> = ChainMethods<
  Table,
  Members,
  Associations,
  Layers
>;

/** Only the methods that run a relation or look into it. */
export type Collection<Table extends BaseTable, Associations> = ResultMethods<
  Table,
  Associations,
  Layers
>;

/**
 * Flattens an intersection of members into one object type. The compiler's time for an intersection
 * grows with the square of its parts, so one part for each scope would be slow. Going through a union
 * of entries stops the result from referring to the previous type, and `extends Members` keeps the
 * result usable in a generic function.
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

/**
 * What a default scope adds to a model's type. The body's result also carries the model's existing
 * marks (see relation/marks.ts), which are left out here so that they do not pile up.
 */
type Defaulted<Name extends string, Result, Enforced = false> = MarkOf<Result, "extensions"> &
  Marked<{
    enforced: Record<Enforced extends true ? Name : never, true>;
    defaults: Record<
      Name,
      { [Each in "preset" | "selected" | "included" | "extensions"]: MarkOf<Result, Each> }
    >;
  }>;

type Source = BaseTable | View | AnyRelation;
type Target = Source | (() => Source);

type RelationOf<To> = To extends BaseTable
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
    ([To, Key] extends [AnyRelation<infer Table>, ForeignKey]
      ? Marked<{ preset: Record<KeysOfForeignKey<Table, Key>, true> }>
      : unknown),
  RowOf<To>[]
>;

type KeysOfForeignKey<Table extends BaseTable, Key> = Key extends BaseColumn
  ? KeyOfColumn<Table, Key>
  : Key extends readonly (infer Column)[] | { readonly fields: readonly (infer Column)[] }
    ? Column extends unknown
      ? KeyOfColumn<Table, Column>
      : never
    : never;

/** The declarations of a model. Each returns a new builder, so one builder can start two models. */
export interface ModelBuilder<Table extends BaseTable, Members, Associations> {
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
   * @example .scopes(color, (shirts, color) => shirts.where({ color })) // red(), blue(), offWhite()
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
   * Declares a scope with an argument that a URL can reach. The `argument` schema parses the URL's
   * text.
   * @example .filter("named", { argument: z.string() }, (shirts, name) => shirts.where({ name }))
   */
  filter<Name extends string, Argument, Result extends BodyResult<Table>>(
    name: Name,
    options: ArgumentFilterOptions<Argument>,
    body: (relation: Relation<Table, Members, Associations>, argument: Argument) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> & Record<Name, Scope<[argument: Argument], Result> & Offered<"field", Name>>,
    Associations
  >;
  /**
   * Declares a scope with no argument that a URL can reach. By default, a form shows it as a checkbox.
   * @example .filter("unowned", { label: "No owner" }, (shirts) => shirts.where({ ownerId: null }))
   */
  filter<
    Name extends string,
    Result extends BodyResult<Table>,
    Group extends FilterGroup | undefined = undefined,
    Link extends "link" | undefined = undefined,
  >(
    name: Name,
    options: ChoiceFilterOptions<Group, Link>,
    body: (relation: Relation<Table, Members, Associations>) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> & Record<Name, Scope<[], Result> & ChoiceOffer<Name, Group, Link>>,
    Associations
  >;

  /**
   * Declares one filter for each value of an enum or list, or for each key of an object. Each is
   * labelled by its name.
   * @example .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
   */
  filters<
    const Source extends Family,
    Result extends BodyResult<Table>,
    Group extends FilterGroup | undefined = undefined,
  >(
    family: Source,
    options: Pick<ChoiceFilterOptions<Group>, "group">,
    body: (relation: Relation<Table, Members, Associations>, value: FamilyValue<Source>) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> &
      Record<FamilyName<Source>, Scope<[], Result> & ChoiceOffer<FamilyName<Source>, Group>>,
    Associations
  >;

  /**
   * Declares a filter whose values a list offers, each with its count. Without a body, it selects the
   * rows that have the value. The `argument` schema parses the URL's text.
   * @example .facet("tens", { argument: z.coerce.number().int(), values: sql`${shirts.price} / 10` })
   */
  facet<
    Name extends string,
    Argument,
    Result extends BodyResult<Table> = undefined,
    Multiple extends boolean = false,
  >(
    name: Name,
    options: FacetOptions<Argument, keyof Associations & string, Multiple>,
    body?: (relation: Relation<Table, Members, Associations>, argument: Argument) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> &
      Record<
        Name,
        Scope<[argument: FacetArgument<Argument, Multiple>], Result> & Offered<"facet", Name>
      >,
    Associations
  >;
  /**
   * Declares a filter that offers the values of a column, each with its count. The column's type checks
   * the URL's text, so it needs no `argument`.
   * @example .facet("color", { values: shirts.color, multiple: true })
   * @example .facet("ownedBy", { association: "owner", values: owners.id, labels: owners.name })
   */
  facet<
    Name extends string,
    Column extends BaseColumn,
    Result extends BodyResult<Table> = undefined,
    Multiple extends boolean = false,
  >(
    name: Name,
    options: FacetSource<keyof Associations & string, Multiple> & { readonly values: Column },
    body?: (
      relation: Relation<Table, Members, Associations>,
      value: FacetValueOf<Column>,
    ) => Result,
  ): ModelBuilder<
    Table,
    Flat<Members> &
      Record<
        Name,
        Scope<[value: FacetArgument<FacetValueOf<Column>, Multiple>], Result> &
          Offered<"facet", Name>
      >,
    Associations
  >;

  /**
   * Declares a search box. It selects the rows in which any of the columns holds the text, literally
   * and ignoring case.
   * @example .textFilter("q", [shirts.name], { label: "Search" })
   */
  textFilter<Name extends string>(
    name: Name,
    columns: SQLWrapper | readonly SQLWrapper[],
    options?: TextFilterOptions,
  ): ModelBuilder<
    Table,
    Flat<Members> & Record<Name, Scope<[text: string]> & Offered<"field", Name>>,
    Associations
  >;

  /**
   * Declares the filters `NAMEFrom` and `NAMETo`, which both include their bound. For a date or a
   * timestamp they take a whole day, as "2024-05-01".
   * @example .rangeFilter("price", shirts.price) // Shirt.priceFrom(10).priceTo(20)
   */
  rangeFilter<Name extends string, Column extends BaseColumn>(
    name: Name,
    column: Column,
    options?: RangeFilterOptions,
  ): ModelBuilder<
    Table,
    Flat<Members> &
      Record<
        `${Name}${"From" | "To"}`,
        Scope<[bound: RangeBound<Column>]> & Offered<"field", Name>
      >,
    Associations
  >;

  /**
   * Declares the filter `sort`. Its argument is a key, such as "price", or "-price" for descending
   * order. The chosen sort comes before any other order in the chain.
   * @example .sortFilter({ name: shirts.name, price: shirts.price }, { default: "-price" })
   */
  sortFilter<Key extends string>(
    columns: Readonly<Record<Key, SQLWrapper>>,
    options?: SortFilterOptions<NoInfer<SortValue<Key>>>,
  ): ModelBuilder<
    Table,
    Flat<Members> & Record<"sort", Scope<[by: SortValue<Key>]> & Offered<"field", "sort">>,
    Associations
  >;

  /**
   * Declares a scope that starts every chain. Its body runs each time that a query does. `unscoped()`
   * removes every default scope, and `unscoped(name)` removes one. If it is `enforced`, only
   * `unscoped(name)` removes it, and no write may set a value against its equalities.
   * @example .defaultScope("owned", (shirts) => shirts.whereNot({ ownerId: null }))
   * @example .defaultScope("tenant", (shirts) => shirts.where({ ownerId: currentOwner() }), { enforced: true })
   */
  defaultScope<
    Name extends string,
    Result extends BodyResult<Table>,
    Enforced extends boolean = false,
  >(
    name: Name,
    body: (relation: Relation<Table, Members, Associations>) => Result,
    options?: { readonly enforced?: Enforced },
  ): ModelBuilder<Table, Members & Defaulted<Name, Result, Enforced>, Associations>;
  /**
   * Declares a default scope with no name, which `unscoped()` removes along with all the others.
   * @example .defaultScope((shirts) => shirts.order("name"))
   */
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
   * @example .fill("price", ({ color }) => (color === "red" ? 40 : 30))
   */
  fill<Key extends keyof Insert<Table> & string>(
    column: Key,
    compute: (
      values: Omit<Insert<Table>, Key>,
      model: Relation<Table, Members, Associations>,
    ) => Insert<Table>[Key] | Promise<Insert<Table>[Key]>,
  ): ModelBuilder<Table, Members & Marked<{ filled: Record<Key, true> }>, Associations>;

  /**
   * Declares that each row points at one row of `target`. The target is a model, a chain or a plain
   * table, or a function that returns one and is called on each use. The schema's foreign key says
   * which columns of the target are meant.
   * @example .belongsTo("owner", owners, shirts.ownerId)
   */
  belongsTo<Name extends string, To extends Target>(
    name: Name,
    target: To,
    foreignKey: ForeignKey,
  ): ModelBuilder<Table, Members, Associations & Record<Name, ToOne<RelationOf<To>>>>;

  /**
   * At most one row of `target` points at each row. If several do, it is the first in the target's order.
   * @example .hasOne("dearest", () => Shirt.order({ price: "desc" }), shirts.ownerId)
   */
  hasOne<Name extends string, To extends Target>(
    name: Name,
    target: To,
    foreignKey: ForeignKey,
  ): ModelBuilder<Table, Members, Associations & Record<Name, ToOne<RelationOf<To>>>>;

  /**
   * Each row has many rows of `target`, by their foreign key or through a join table.
   * @example .hasMany("shirts", Shirt, shirts.ownerId)
   * @example .hasMany("instructions", Instruction, { from: labels.shirtId, to: labels.instructionId })
   * @example .hasMany("members", User, { from: seats.teamId, to: seats.userId, through: Seat.active() })
   */
  hasMany<Name extends string, To extends Target, Key extends ForeignKey | Through>(
    name: Name,
    target: To,
    key: Key,
  ): ModelBuilder<Table, Members, Associations & Record<Name, ToMany<RelationOf<To>, Key>>>;

  /**
   * Keeps `listFor` and `countsFor` quick on a large table of PostgreSQL. Without it, every count is exact and reads the rows.
   * @example .counting({ cap: 1000 })
   */
  counting(
    this: { define(): { readonly table: PostgresTable } },
    options: Counting,
  ): ModelBuilder<Table, Members, Associations>;

  /**
   * Ends the declarations and returns the model: the relation from which every chain starts.
   * @example const Shirt = model(db, shirts).define()
   */
  define(): Relation<Table, Members, Associations>;
}
