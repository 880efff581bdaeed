import type { Column, SQL, Query as Statement } from "drizzle-orm";
import type { BaseTable, CanReturn, DrizzleSelect, PostgresTable } from "../sql/drizzle-types";
import type {
  ColumnKey,
  Columns,
  GroupKey,
  NumericKey,
  ValuesOf,
  WhereValues,
} from "./column-keys";
import type { AnyRelation, Marked, MarkOf } from "./marks";
import type { Page, PageRequest } from "./paging";
import type { OnPostgres, PublicOptions } from "./public-options";
import type {
  ChainRow,
  Changes,
  HasAssociations,
  NewRow,
  NewValues,
  PlainRow,
  Remaining,
  WholeRow,
} from "./row-types";
import type { AppliedScope } from "./state";

type Grouped = Marked<{ grouped: unknown }>;
type PerGroup<Table extends BaseTable, Chain, Value> = Promise<Map<GroupKey<Table, Chain>, Value>>;

// A method that takes a column has one signature. With two, the compiler's message for a misspelt column
// would begin with "No overload matches this call".

/** One value, or after `group`, a Map with one for each group. */
type Calculated<Table extends BaseTable, Marks, Value> = Marks extends { grouped: unknown }
  ? Map<GroupKey<Table, Marked<Marks>>, Value>
  : Value;

type Extreme<Table extends BaseTable> = <Key extends ColumnKey<Table>, Marks>(
  this: Marked<Marks>,
  column: Key,
) => Promise<
  Calculated<
    Table,
    Marks,
    Columns<Table>[Key] | (Marks extends { grouped: unknown } ? never : null)
  >
>;

export interface WriteOptions<Returning extends boolean> {
  /** Gives the rows, in place of their number. */
  readonly returning?: Returning;
}

export interface UpsertOptions<Table extends BaseTable, Returning extends boolean>
  extends WriteOptions<Returning> {
  /** The columns of the unique index that says whether a row exists. By default, the primary key. */
  readonly uniqueBy?: ColumnList<Table>;
  /** The only columns to update. With none, a row that exists is skipped. */
  readonly update?: ColumnList<Table>;
  /** Values for only the rows that exist. In SQL here, a column has its stored value. */
  readonly set?: Changes<Table>;
}

type ColumnList<Table extends BaseTable> =
  ColumnKey<Table> | Column | readonly (ColumnKey<Table> | Column)[];

type Written<Table extends BaseTable, Associations, Returning> = Promise<
  Returning extends true ? WholeRow<Table, Associations>[] : number
>;

/** What the layers above this one add to the type of every relation. */
export interface Additions {
  readonly filters: unknown;
  readonly pageRequest: PageRequest;
}

/** The methods that run a relation or look into it. */
export interface ResultMethods<Table extends BaseTable, Associations, Added extends Additions>
  extends AnyRelation<Table>,
    HasAssociations<Associations> {
  /**
   * Awaiting a relation runs its query. Results are not cached, so each `await` runs it again.
   * @example const rows = await Shirt.red()
   */
  then: Promise<ChainRow<Table, Associations, this>[]>["then"];

  /**
   * Runs the query and handles its failure, as on a promise.
   * @example const rows = await Shirt.red().catch(() => null)
   */
  catch: Promise<ChainRow<Table, Associations, this>[]>["catch"];

  /**
   * Runs the query, and returns a real promise of its rows.
   * @example const loading = Shirt.red().toArray()
   */
  toArray(): Promise<ChainRow<Table, Associations, this>[]>;

  /**
   * `for await` walks the rows in order, loading 1,000 at a time.
   * @example for await (const shirt of Shirt.order("price")) console.log(shirt.name)
   */
  [Symbol.asyncIterator](): AsyncIterator<ChainRow<Table, Associations, this>>;

  /**
   * Walks the rows in order, as arrays of at most `size` rows. The default is 1,000.
   * @example for await (const batch of Shirt.inBatches(100)) console.log(batch.length)
   */
  inBatches(size?: number): AsyncIterable<ChainRow<Table, Associations, this>[]>;

  /**
   * Loads one page by cursor. Pass its `next` as `after` to get the following page. Throws
   * `FilterError` for a cursor that is malformed or belongs to another order.
   * @example const { rows, next } = await Shirt.order("price").page({ size: 20 })
   */
  page(request: Added["pageRequest"]): Promise<Page<ChainRow<Table, Associations, this>>>;

  /**
   * The first row in the chain's order, or null. The primary key breaks ties.
   * @example await Shirt.order("price").first() // the cheapest shirt
   */
  first(): Promise<ChainRow<Table, Associations, this> | null>;

  /**
   * The last row in the chain's order, or null. The primary key breaks ties.
   * @example await Shirt.order("price").last() // the dearest shirt
   */
  last(): Promise<ChainRow<Table, Associations, this> | null>;

  /**
   * The row with this primary key. Throws `RecordNotFoundError` if the chain has none.
   * @example await Shirt.red().find(2)
   */
  find(id: string | number | bigint): Promise<ChainRow<Table, Associations, this>>;

  /**
   * One of the chain's rows that has these values, or null.
   * @example await Shirt.findBy({ name: "Polo" })
   */
  findBy(values: WhereValues<Table>): Promise<ChainRow<Table, Associations, this> | null>;

  /**
   * Whether the chain has any row, or any row with these values.
   * @example await Shirt.red().exists({ name: "Polo" })
   */
  exists(values?: WhereValues<Table>): Promise<boolean>;

  /**
   * One column as a list of values, or several as a list of tuples.
   * @example await Shirt.red().pluck("name") // ["Oxford", "Polo"]
   * @example await Shirt.red().pluck("name", "price") // [["Oxford", 40], ["Polo", 15]]
   */
  pluck<const Keys extends readonly [ColumnKey<Table>, ...ColumnKey<Table>[]]>(
    ...columns: Keys
  ): Promise<ValuesOf<Table, Keys>[]>;

  /**
   * Counts the rows of each group.
   * @example await Shirt.group("color").count() // Map { "red" => 2, … }
   */
  count<Chain extends Grouped>(this: Chain): PerGroup<Table, Chain, number>;
  /**
   * Counts the rows that awaiting the chain would return.
   * @example await Shirt.red().count() // 2
   */
  count(): Promise<number>;

  /**
   * Adds up a column. The sum of no rows is zero. After `group`, it gives a Map.
   * @example await Shirt.red().sum("price") // 55
   * @example await Shirt.group("color").sum("price") // Map { "red" => 55, … }
   */
  sum<Key extends NumericKey<Table>, Marks = unknown>(
    this: Marked<Marks>,
    column: Key,
  ): Promise<Calculated<Table, Marks, NonNullable<Columns<Table>[Key]>>>;

  /**
   * The mean of a column, or null if there are no rows. After `group`, it gives a Map.
   * @example await Shirt.red().average("price") // 27.5
   */
  average<Marks = unknown>(
    this: Marked<Marks>,
    column: NumericKey<Table>,
  ): Promise<Calculated<Table, Marks, number | null>>;

  /**
   * The lowest value of a column, or null if there are no rows. After `group`, it gives a Map.
   * @example await Shirt.red().minimum("price") // 15
   */
  minimum: Extreme<Table>;

  /**
   * The highest value of a column, or null if there are no rows. After `group`, it gives a Map.
   * @example await Shirt.red().maximum("price") // 40
   */
  maximum: Extreme<Table>;

  /**
   * Returns values for an insert, and saves nothing. They come from the chain's equality conditions,
   * overridden by the values that you pass.
   * @example Shirt.red().build({ name: "Oxford" }) // { color: "red", name: "Oxford" }
   */
  build(...values: NewValues<Table, this>): Remaining<Table, keyof MarkOf<this, "filled">>;

  /**
   * Inserts what `build` gives, and returns the saved row.
   * @example await Shirt.red().create({ name: "Rugby" })
   */
  create(...values: NewValues<Table, this>): Promise<WholeRow<Table, Associations>>;

  /**
   * Inserts any number of rows, all or none, and returns how many. Each gets its values as in `create`.
   * @example await Shirt.red().insertAll([{ name: "Rugby" }, { name: "Flannel" }]) // 2
   */
  insertAll<Returning extends CanReturn<Table> = false>(
    rows: readonly NewRow<Table, this>[],
    options?: WriteOptions<Returning>,
  ): Written<Table, Associations, Returning>;

  /**
   * Like `insertAll`, but a row that exists is updated with the values given. One that exists outside the
   * chain's conditions is left alone, and is not counted.
   * @example await Shirt.red().upsertAll([{ id: 2, name: "Polo", price: 18 }], { uniqueBy: "id" }) // 1
   */
  upsertAll<Returning extends CanReturn<Table> = false>(
    rows: readonly NewRow<Table, this>[],
    options?: UpsertOptions<Table, Returning>,
  ): Written<Table, Associations, Returning>;

  /**
   * Updates the chain's rows in one statement, and returns how many.
   * @example await Shirt.red().updateAll({ price: 20 }) // 2
   * @example const rows = await Shirt.red().updateAll({ price: 20 }, { returning: true })
   */
  updateAll<Returning extends CanReturn<Table> = false>(
    values: Changes<Table>,
    options?: WriteOptions<Returning>,
  ): Written<Table, Associations, Returning>;

  /**
   * Deletes the chain's rows, and returns how many. On an association through a join table, it deletes
   * only the rows of the join table.
   * @example await Shirt.where({ ownerId: null }).deleteAll() // 1
   */
  deleteAll<Returning extends CanReturn<Table> = false>(
    options?: WriteOptions<Returning>,
  ): Written<Table, Associations, Returning>;

  /**
   * The scopes that a URL can reach.
   * @example Shirt.filters.map(({ name }) => name) // ["red", "blue", "off_white"]
   */
  readonly filters: Added["filters"];

  /**
   * Every scope that the model declares.
   * @example Owner.scopeNames // ["active"]
   */
  readonly scopeNames: readonly string[];

  /**
   * The scopes called on this chain, with their arguments.
   * @example Shirt.cheaperThan(20).appliedScopes // [{ name: "cheaperThan", args: [20] }]
   */
  readonly appliedScopes: readonly AppliedScope[];

  /**
   * The conditions, order, limit and so on of the chain, including its default scopes.
   * @example Shirt.red().limit(3).options.limit // 3
   */
  readonly options: Table extends PostgresTable ? OnPostgres<PublicOptions> : PublicOptions;

  /**
   * The query's SQL text and parameters, without running it.
   * @example const { sql, params } = Shirt.red().toSQL()
   */
  toSQL(): Statement;

  /**
   * The chain as a new Drizzle query, for what the engine lacks. Calling Drizzle's `.where()` on it
   * replaces the chain's conditions, apart from those of default scopes and an association's foreign key.
   * @example await Shirt.red().select("name").toDrizzle().union(Shirt.cheap().select("name").toDrizzle())
   */
  toDrizzle(): DrizzleSelect<Table, PlainRow<Table, this>>;

  /**
   * The chain's conditions, for the `where` of any Drizzle query.
   * @example await db.select().from(shirts).where(Shirt.red().toCondition())
   */
  toCondition(): SQL | undefined;
}
