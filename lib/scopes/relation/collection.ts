import type { SQL, Query as Statement } from "drizzle-orm";
import type { PgTable, PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { DrizzleSelect } from "../sql/database";
import type {
  ColumnKey,
  Columns,
  GroupKey,
  NumericKey,
  ValuesOf,
  WhereValues,
} from "./column-keys";
import type { AnyRelation, Marked, MarkOf } from "./marks";
import type { Options } from "./options";
import type { Page } from "./paging";
import type { ChainRow, NewValues, PlainRow, Remaining, WholeRow } from "./row-types";
import type { AppliedScope } from "./state";

type Grouped = Marked<{ grouped: unknown }>;
type PerGroup<Table extends PgTable, Chain, Value> = Promise<Map<GroupKey<Table, Chain>, Value>>;

interface Extreme<Table extends PgTable> {
  <Chain extends Grouped, Key extends ColumnKey<Table>>(
    this: Chain,
    column: Key,
  ): PerGroup<Table, Chain, Columns<Table>[Key]>;
  <Key extends ColumnKey<Table>>(column: Key): Promise<Columns<Table>[Key] | null>;
}

/** The methods that run a relation or look into it. */
export interface ResultMethods<Table extends PgTable, Associations, Request>
  extends AnyRelation<Table> {
  /** Awaiting a relation runs it, each time anew. */
  then: Promise<ChainRow<Table, Associations, this>[]>["then"];
  catch: Promise<ChainRow<Table, Associations, this>[]>["catch"];
  toArray(): Promise<ChainRow<Table, Associations, this>[]>;

  /** `for await` walks the rows in order, loading 1,000 at a time. */
  [Symbol.asyncIterator](): AsyncIterator<ChainRow<Table, Associations, this>>;
  inBatches(size?: number): AsyncIterable<ChainRow<Table, Associations, this>[]>;

  /**
   * One page by cursor. Throws `FilterError` for a cursor that this order did not give out.
   * @example const { rows, next } = await Shirt.order("price").page({ size: 20, after })
   */
  page(request: Request): Promise<Page<ChainRow<Table, Associations, this>>>;

  /** The first row in the chain's order, with the primary key to break ties. */
  first(): Promise<ChainRow<Table, Associations, this> | null>;
  last(): Promise<ChainRow<Table, Associations, this> | null>;

  /** The row with this primary key. Throws `RecordNotFoundError` if the chain has none. */
  find(id: string | number | bigint): Promise<ChainRow<Table, Associations, this>>;
  findBy(values: WhereValues<Table>): Promise<ChainRow<Table, Associations, this> | null>;
  exists(values?: WhereValues<Table>): Promise<boolean>;

  /** One column as a list of values, or several as a list of tuples. */
  pluck<const Keys extends readonly [ColumnKey<Table>, ...ColumnKey<Table>[]]>(
    ...columns: Keys
  ): Promise<ValuesOf<Table, Keys>[]>;

  count<Chain extends Grouped>(this: Chain): PerGroup<Table, Chain, number>;
  count(): Promise<number>;

  sum<Chain extends Grouped, Key extends NumericKey<Table>>(
    this: Chain,
    column: Key,
  ): PerGroup<Table, Chain, NonNullable<Columns<Table>[Key]>>;
  /** Zero when there are no rows. */
  sum<Key extends NumericKey<Table>>(column: Key): Promise<NonNullable<Columns<Table>[Key]>>;

  average<Chain extends Grouped>(
    this: Chain,
    column: NumericKey<Table>,
  ): PerGroup<Table, Chain, number | null>;
  average(column: NumericKey<Table>): Promise<number | null>;

  minimum: Extreme<Table>;
  maximum: Extreme<Table>;

  /**
   * Values for an insert: the chain's equalities, overridden by those given. Saves nothing.
   * @example Shirt.red().build({ name: "Oxford" }) // { color: "red", name: "Oxford" }
   */
  build(...values: NewValues<Table, this>): Remaining<Table, keyof MarkOf<this, "filled">>;

  /** Inserts what `build` gives, and returns the saved row. */
  create(...values: NewValues<Table, this>): Promise<WholeRow<Table, Associations>>;

  /** Updates the chain's rows in one statement, and returns how many. */
  updateAll(values: PgUpdateSetSource<Table>): Promise<number>;
  /** Deletes the chain's rows, and returns how many. Through a join table, it deletes only links. */
  deleteAll(): Promise<number>;

  /** Every scope that the model declares. */
  readonly scopeNames: readonly string[];
  /** The scopes called on this chain, with their arguments. */
  readonly appliedScopes: readonly AppliedScope[];
  /** What the chain and the default scopes add up to. */
  readonly options: Options;
  toSQL(): Statement;

  /** A new Drizzle query for what the engine lacks. Its `.where()` replaces: see `toCondition`. */
  toDrizzle(): DrizzleSelect<Table, PlainRow<Table, this>>;
  /** The chain's conditions, for the `where` of any Drizzle query. */
  toCondition(): SQL | undefined;
}
