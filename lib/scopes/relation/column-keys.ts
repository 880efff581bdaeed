// The types of the arguments that name columns, and of the values that come back for them.
import type { InferSelectModel, SQL, SQLWrapper } from "drizzle-orm";
import type { Range } from "../sql/conditions";
import type { BaseColumn, BaseTable } from "../sql/drizzle-types";
import type { Direction } from "../sql/ordering";
import type { AnyRelation, MarkOf } from "./marks";
import type { RemovablePart } from "./options";

export type Columns<Table extends BaseTable> = InferSelectModel<Table>;
export type ColumnKey<Table extends BaseTable> = keyof Columns<Table> & string;

/** Drizzle 0.45 says "number" where 1.0 says "number int32". */
export type NumericKey<Table extends BaseTable> = {
  [Key in ColumnKey<Table>]: Table["_"]["columns"][Key]["_"] extends
    | { dataType: `${"number" | "bigint"}${string}` | `string ${"numeric" | "int64"}` }
    | { dataType: "custom"; data: number }
    | { columnType: `${string}${"Numeric" | "Decimal"}` }
    ? Key
    : never;
}[ColumnKey<Table>];

/** The key under which `Table`'s rows hold `Column`. In Drizzle 1.0, columns of one type look alike. */
export type KeyOfColumn<Table extends BaseTable, Column> = {
  [Key in keyof Table["_"]["columns"]]: [Table["_"]["columns"][Key], Column] extends [
    Column,
    Table["_"]["columns"][Key],
  ]
    ? Key
    : never;
}[keyof Table["_"]["columns"]];

export type WhereValues<Table extends BaseTable> = {
  readonly [Key in keyof Columns<Table>]?:
    | Columns<Table>[Key]
    | readonly Columns<Table>[Key][]
    | Range<NonNullable<Columns<Table>[Key]>>
    | AnyRelation;
};

/**
 * Makes a key that is no column an error, even where the argument's type is inferred. The first branch lets
 * the compiler infer `Given` directly. From the mapped type alone, that would take it half as long again.
 */
export type Checked<Table extends BaseTable, Given> = Given extends SQLWrapper | undefined
  ? Given
  : { [Key in keyof Given]: Key extends keyof Columns<Table> ? Given[Key] : NoSuchColumn<Key> };

/** No value has this type. It is here so that the compiler's message names the misspelt column. */
interface NoSuchColumn<Name> {
  readonly misspelt: Name;
}

/** The keys of `Values` that are plain equalities. A Drizzle condition has none. */
export type Equalities<Table extends BaseTable, Values> = {
  [Key in "getSQL" extends keyof Values ? never : keyof Values & keyof Columns<Table> as [
    Values[Key],
  ] extends [Columns<Table>[Key]]
    ? Key
    : never]: true;
};

export type Ordering<Table extends BaseTable> =
  ColumnKey<Table> | SQLWrapper | Readonly<Partial<Record<ColumnKey<Table>, Direction>>>;

export type CountName<Association> = `${Association & string}Count`;

export type CountOrdering<Associations> =
  | CountName<keyof Associations>
  | { readonly [Name in keyof Associations as CountName<Name>]?: Direction };

export type Unscopable<Key extends string> =
  RemovablePart | { readonly where: Key | BaseColumn | readonly (Key | BaseColumn)[] };

type Field = BaseColumn | SQL | SQL.Aliased;

type ValueOf<Table extends BaseTable, Term> =
  Term extends ColumnKey<Table>
    ? Columns<Table>[Term]
    : Term extends BaseColumn
      ? Term["_"]["data"] | (Term["_"]["notNull"] extends true ? never : null)
      : Term extends SQL<infer Value> | SQL.Aliased<infer Value>
        ? Value
        : never;

export type Selectable<Table extends BaseTable> =
  ColumnKey<Table> | Readonly<Record<string, Field>>;

export type Selected<Table extends BaseTable, Fields> = Fields extends readonly [
  infer Head,
  ...infer Rest,
]
  ? (Head extends ColumnKey<Table>
      ? Pick<Columns<Table>, Head>
      : { -readonly [Key in keyof Head]: ValueOf<Table, Head[Key]> }) &
      Selected<Table, Rest>
  : Fields extends readonly []
    ? unknown
    : Partial<Columns<Table>>;

/** One term gives its value, and several give a tuple. */
export type ValuesOf<Table extends BaseTable, Terms> = Terms extends readonly [infer Only]
  ? ValueOf<Table, Only>
  : { -readonly [Index in keyof Terms]: ValueOf<Table, Terms[Index]> };

export type GroupTerm<Table extends BaseTable> = ColumnKey<Table> | Field;

/** A second call of `group` makes the mark a function with two signatures, whose order is unknown. */
export type GroupKey<Table extends BaseTable, Chain> =
  MarkOf<Chain, "grouped"> extends () => infer Terms
    ? (() => Terms) extends MarkOf<Chain, "grouped">
      ? ValuesOf<Table, Terms>
      : unknown[]
    : never;
