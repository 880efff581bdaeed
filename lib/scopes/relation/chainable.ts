import type { SQL, SQLWrapper, View } from "drizzle-orm";
import type { DatabaseSource } from "../sql/database";
import type { BaseTable, TableWithLocks } from "../sql/drizzle-types";
import type { Additions, ResultMethods } from "./collection";
import type {
  Checked,
  ColumnKey,
  CountName,
  CountOrdering,
  Equalities,
  GroupTerm,
  Ordering,
  Selectable,
  Selected,
  Unscopable,
  WhereValues,
} from "./column-keys";
import type {
  AnyRelation,
  BodyResult,
  DefaultScopeName,
  Extension,
  Lifted,
  Marked,
  Marking,
  MarksOf,
  MergedMarks,
  Method,
  Unscoped,
} from "./marks";
import type { LockStrength, LockWait } from "./options";
import type { Includable, IncludedBy, Side } from "./row-types";

/** `Members` come first, so that a model's own `lock` or `group` wins over the built-in one. */
export type Chain<
  Table extends BaseTable,
  Members,
  Associations,
  Added extends Additions,
> = Members & ChainMethods<Table, Members, Associations, Added>;

/** The methods that return a new relation and leave this one as it is. */
export interface ChainMethods<
  Table extends BaseTable,
  Members,
  Associations,
  Added extends Additions,
> extends ResultMethods<Table, Associations, Added> {
  /**
   * Returns a relation to build on, with the same rows.
   * @example let found = Shirt.all()
   */
  all(): this;

  /**
   * Adds conditions with AND, by column or as a Drizzle condition. A list means IN, null means IS NULL,
   * and a relation means a subquery. `undefined` adds nothing.
   * @example Shirt.where({ color: ["red", "blue"], ownerId: null }) // color in (…) and owner_id is null
   * @example Shirt.where(ilike(shirts.name, "%linen%"))
   */
  where<const Values extends WhereValues<Table> | SQLWrapper | undefined = undefined>(
    conditions: Checked<Table, Values> | SQLWrapper | undefined,
  ): this & Marked<{ preset: Equalities<Table, Values> }>;

  /**
   * Negates the conditions as a whole. As in SQL, a row is left out if a comparison with null makes the
   * result unknown.
   * @example Shirt.whereNot({ color: "red", ownerId: null }) // not (color = 'red' and owner_id is null)
   */
  whereNot(conditions: SQLWrapper | WhereValues<Table>): this;

  /**
   * Keeps the rows that have an associated row. Unlike a join, it never repeats one.
   * @example Owner.whereHas("shirts", (shirts) => shirts.red()) // id in (select owner_id from shirts …)
   */
  whereHas<Name extends keyof Associations>(
    association: Name,
    narrow?: (targets: Side<Associations[Name], "target">) => BodyResult<BaseTable>,
  ): this;

  /**
   * Keeps the rows that `whereHas` leaves out.
   * @example Owner.whereMissing("shirts") // not exists (select from shirts …)
   */
  whereMissing<Name extends keyof Associations>(
    association: Name,
    narrow?: (targets: Side<Associations[Name], "target">) => BodyResult<BaseTable>,
  ): this;

  /**
   * Appends to the order.
   * @example Shirt.order({ price: "desc" }, "name") // order by price desc, name asc
   */
  order(...terms: (Ordering<Table> | CountOrdering<Associations>)[]): this;

  /**
   * Replaces the order.
   * @example Shirt.order("name").reorder({ price: "desc" }) // order by price desc
   */
  reorder(...terms: (Ordering<Table> | CountOrdering<Associations>)[]): this;

  /**
   * Keeps at most this many rows. A second call replaces the first.
   * @example Shirt.order("price").limit(3)
   */
  limit(count: number): this;

  /**
   * Skips this many rows. For deep pages, `page` is quicker.
   * @example Shirt.order("price").offset(20).limit(10)
   */
  offset(count: number): this;

  /**
   * Narrows the row to these columns and expressions. A second call adds to the first.
   * @example Shirt.select("name", { loud: sql<string>`upper(${shirts.name})` })
   */
  select<const Fields extends readonly Selectable<Table>[]>(
    ...fields: Fields
  ): this & Marked<{ selected: Selected<Table, Fields> }>;

  /**
   * Adds an inner join to an association. Asking twice gives one join. If the table is already in the
   * query, it is aliased to the association's name.
   * @example Shirt.joins("owner").merge(Owner.active())
   */
  joins(association: keyof Associations): this;
  /**
   * Adds an inner join to any table or view, on this condition.
   * @example Shirt.joins(owners, eq(owners.id, shirts.ownerId))
   */
  joins(table: BaseTable | View, on: SQL): this;

  /**
   * Like `joins`, but it keeps the rows that have no match.
   * @example Owner.leftJoins("shirts").where(isNull(shirts.id)) // owners with no shirt
   */
  leftJoins(association: keyof Associations): this;
  /**
   * Adds a left join to any table or view, on this condition.
   * @example Shirt.leftJoins(owners, eq(owners.id, shirts.ownerId))
   */
  leftJoins(table: BaseTable | View, on: SQL): this;

  /**
   * Groups the rows. `count`, `sum` and the like then give a Map, with an entry for each group.
   * @example Shirt.group("color").count() // Map { "red" => 2, "blue" => 3 }
   */
  group<const Terms extends readonly [GroupTerm<Table>, ...GroupTerm<Table>[]]>(
    ...terms: Terms
  ): this & Marked<{ grouped: () => Terms }>;

  /**
   * Keeps the groups that meet a condition.
   * @example Shirt.group("color").having(gt(count(), 2))
   */
  having(condition: SQLWrapper | WhereValues<Table> | undefined): this;

  /**
   * Leaves out repeated rows, or with `select` or `pluck`, repeated values.
   * @example Shirt.distinct().pluck("color") // select distinct color from shirts
   */
  distinct(isDistinct?: boolean): this;

  /**
   * Locks the rows that are read, until the transaction ends. SQLite has no such locks.
   * @example db.transaction((tx) => Shirt.using(tx).lock().find(1)) // select … for update
   * @example db.transaction((tx) => Shirt.using(tx).lock("update", { skipLocked: true }).first())
   */
  lock<Chain extends { readonly table: TableWithLocks }>(
    this: Chain,
    strength?: LockStrength,
    wait?: LockWait,
  ): Chain;

  /**
   * Loads associations with one more query each, and puts them on the rows as data.
   * @example (await Shirt.includes("owner")).map((shirt) => shirt.owner?.name)
   */
  includes<Name extends keyof Associations>(
    ...associations: Name[]
  ): this & Marked<{ included: { [Each in Name]: Side<Associations[Each], "included"> } }>;
  /**
   * Also loads the associations of the included rows, to any depth.
   * @example await Owner.includes({ shirts: ["instructions", { owner: "shirts" }] })
   */
  includes<const Included extends Includable<Associations>[]>(
    ...associations: Included
  ): this & Marked<{ included: IncludedBy<Associations, Included[number]> }>;

  /**
   * Adds to each row the number of rows that an association has, as `NAMECount`. `order` can use it.
   * @example await Owner.withCount("shirts").order({ shirtsCount: "desc" })
   */
  withCount<Name extends keyof Associations>(
    ...associations: Name[]
  ): this & Marked<{ included: Record<CountName<Name>, number> }>;

  /**
   * A relation with no rows, that can still be chained.
   * @example await Shirt.none().red() // []
   */
  none(): this;

  /**
   * Keeps the rows that are in both relations. It adds the conditions, order, joins and default scopes
   * of `other`.
   * @example Shirt.red().and(Shirt.cheap()) // color = 'red' and price < 20
   */
  and<Other extends AnyRelation<Table>>(other: Other): MergedMarks<Other> & this;

  /**
   * The rows of either relation. They may differ only in their conditions.
   * @example Shirt.red().or(Shirt.cheap()) // color = 'red' or price < 20
   */
  or(
    other: AnyRelation<Table>,
  ): Marking<Omit<MarksOf<this>, "preset">> & Chain<Table, Members, Associations, Added>;

  /**
   * Like `and`, but a condition of `other` replaces earlier conditions on the same column. It never
   * replaces a default scope's condition or an association's foreign key. `other` may also be a
   * relation of a joined table.
   * @example Shirt.red().merge(Shirt.blue()) // color = 'blue'
   */
  merge<Other extends AnyRelation>(
    other: Other,
  ): Other extends AnyRelation<Table> ? MergedMarks<Other> & this : this;

  /**
   * Removes parts of the chain so far, default scopes included, but no condition of an enforced one.
   * @example Shirt.red().order("name").unscope("order", { where: "color" })
   */
  unscope<const Parts extends Unscopable<ColumnKey<Table>>[]>(
    ...parts: Parts
  ): Marking<Unscoped<this, Parts[number]>> & Chain<Table, Members, Associations, Added>;

  /**
   * Removes all default scopes, or only the named ones, and keeps the rest of the chain. An enforced
   * default scope is removed only by its name.
   * @example Shirt.unscoped().red()
   * @example Post.unscoped("kept") // Deleted posts too, but still only this tenant's.
   */
  unscoped<Names extends DefaultScopeName<this> = never>(
    ...names: Names[]
  ): this & Marking<Lifted<this, Names>>;

  /**
   * Adds methods to this chain and to every chain built from it. Each method receives the chain that it
   * is called on.
   * @example Shirt.red().extending({ total: (shirts) => shirts.sum("price") }).cheap().total()
   */
  extending<Methods extends Extension<Chain<Table, Members, Associations, Added>>>(
    methods: Methods,
  ): Marking<{ extensions: { [Name in keyof Methods]: Method<Table, Methods[Name]> } }> & this;

  /**
   * Runs on another connection, as do the associations of the rows that it loads.
   * @example db.transaction((tx) => Shirt.using(tx).red().deleteAll())
   */
  using(database: DatabaseSource): this;
}
