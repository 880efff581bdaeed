import type { Column, DriverValueDecoder, SQL, SQLChunk, Table, View } from "drizzle-orm";
import type { Connection, Insert, Statement, Step, Write } from "./database";
import type { Expression } from "./fragments";

// The engine is written against Drizzle's base classes. All that differs from one database to the next
// is in a `Dialect`: postgres.ts, sqlite.ts and mysql.ts each have one, and dialects.ts picks it by table.

export type Row = Record<string, unknown>;

export interface Dialect extends Schemas, Reading, Facets, Writing {
  readonly name: "PostgreSQL" | "SQLite" | "MySQL";
  /** What the database's error says is wrong, if the chain or one of its values is at fault. */
  faultIn(error: DriverError): Fault | undefined;
}

/** The parts of Drizzle that each database has its own copy of. */
interface Schemas {
  /** Whether a table, a view or a database's `dialect` is this database's. */
  owns(part: unknown): boolean;
  constraintsOf(table: Table): Constraints;
  emptyTable(name: string, schema: string | undefined): Table;
  /** A column of no particular type, for what a view computes. */
  computedColumn(
    view: ViewConfig,
    name: string,
    decoder: DriverValueDecoder<unknown, unknown>,
  ): Column;
  viewConfigOf(view: View): ViewConfig;
}

export interface Constraints {
  readonly primaryKeys: readonly { readonly columns: Column[] }[];
  readonly uniqueConstraints: readonly { readonly columns: Column[] }[];
  readonly foreignKeys: readonly { reference(): { columns: Column[]; foreignColumns: Column[] } }[];
  readonly indexes: readonly {
    readonly config: {
      readonly unique?: boolean;
      readonly columns: readonly object[];
      readonly where?: SQL | undefined;
    };
  }[];
}

export interface ViewConfig {
  readonly name: string;
  readonly schema: string | undefined;
  readonly selectedFields: Readonly<Record<string, unknown>>;
}

export type Sides = readonly [left: Expression, right: SQLChunk];

interface Reading {
  /** Where an ascending order puts nulls. */
  readonly nulls: "first" | "last";
  /** Whether ORDER BY takes NULLS FIRST and NULLS LAST. */
  readonly canPlaceNulls: boolean;
  /** The limit that stands for none, if OFFSET needs one. */
  readonly noLimit: number | undefined;
  readonly lockStrengths: readonly string[];
  /** The select list of a subquery whose values do not matter. */
  readonly anything: SQL;
  /** Whether a subquery in FROM can be followed by the names of its columns. */
  readonly hasColumnLists: boolean;

  /** The value as a parameter to compare the column with. */
  operand(column: Column, value: unknown): SQLChunk;
  /** The two sides of a `<` or a `>` between the column and a value that it can hold. */
  bound(column: Column, value: unknown): Sides;
  /** The same for a number that it cannot hold, such as a fraction for an integer. */
  numberBound(column: Column, value: unknown): Sides;
  /** The expression as it has to be written for its values to be in order. */
  sortable(by: Expression): Expression;
  /** A test for any number of values, which the column can all hold. */
  isOneOf(column: Column, values: readonly unknown[]): SQL;
  /** Whether the text is in the value, literally and ignoring case. */
  contains(value: SQL, text: string): SQL;
  /** The select as IN can take it if it has a limit, or reads the table that is being written. */
  copied(select: SQL): SQL;
  countWhere(condition: SQL): SQL;
  /** Several values as one, which `count(distinct …)` can take. */
  combined(values: SQL): SQL;
  average(values: SQL): SQL;
  /** For a column of times that Drizzle reads as text: `time` as such a text, or else the whole comparison. */
  compareTextTime(column: Column, comparison: "gte" | "lt", time: Date, day: string): SQL | string;

  /** A key as text, which keeps what a number or a Date would round away. */
  printKey(column: Column): SQL<string | null>;
  isOneOfKeys(column: Column, printed: readonly string[]): SQL;
  /** A sort key as text for a cursor, and that text as a parameter again. */
  printSortKey(by: Expression): SQL<string | null>;
  readSortKey(by: Expression, printed: string): SQLChunk;
}

interface Facets {
  /** The values of a timestamp to the millisecond, as a Date holds them. */
  toMillisecond(column: Column): SQL;
  /** "The expression has this value", where the value's type need not be the expression's. */
  equals(expression: SQL, value: unknown): SQL;
  /** "The column's JSON array has an element that reads as this text." */
  hasElement(column: Column, text: string): SQL;
  /** What a GROUP BY for each facet needs. PostgreSQL has none, as it counts all facets in one statement. */
  readonly grouping: FacetGrouping | undefined;
}

export interface FacetGrouping {
  /** A FROM item with a row for each element of a JSON array, and that element as text. */
  elementsOf(list: SQL): { readonly source: SQL; readonly element: SQL };
  asText(value: SQL): SQL;
  lengthOf(text: SQL): SQL;
  /** The value as a URL spells it. `column` is where it comes from, if that is a column. */
  print(value: SQL, column: Column | undefined): SQL<string>;
}

export interface Writing {
  /** The most parameters that one statement should have, and about the most characters of values. */
  readonly maxParameters: number;
  readonly maxLength: number;
  /** How to send many rows as one parameter of JSON, if the database can read them from that. */
  readonly packing: Packing | undefined;
  /** Whether an update or a delete can have a subquery on its own table. */
  readonly canReadWhileWriting: boolean;

  /** Throws if the database would not set these values of one row all at once. */
  checkAssignments?(table: Table, values: Row): void;
  /** The statement that makes the write give its rows. */
  returning(write: Write): Statement;
  /** The statement that makes the write tell how many rows it changed, which `countIn` then reads. */
  counting(database: Connection, write: Write): Statement;
  countIn(result: unknown): number;
  creating(table: Table, row: Row, link: LinkInsert | undefined): Creation;
  upserting(upsert: Upsert): Upserting;
  /** Runs a statement in a transaction. A synchronous driver gives its result at once. */
  start(statement: Statement): unknown;
}

export interface Packing {
  /** The value as JSON from which the database reads it back, or undefined if it has no such form. */
  value(column: Column, value: unknown): unknown;
  row(names: readonly string[], values: readonly unknown[]): unknown;
  /** Selects the rows of a JSON array. */
  select(table: Table, columns: readonly Column[], names: readonly string[], json: string): SQL;
}

/** Builds the insert of a link, from SQL for any column of the row that was just inserted. */
export type LinkInsert = (database: Connection, inserted: (key: string) => SQL) => Write;

/** The statements that insert one row and its link, and how to get the row from the first one's result. */
export interface Creation {
  readonly steps: readonly Step[];
  rowIn(result: unknown, database: Connection): Row | Promise<Row>;
}

export interface Upsert {
  readonly table: Table;
  readonly uniqueBy: Column[];
  /** The condition of the unique index, if it is a partial one. */
  readonly indexCondition: SQL | undefined;
  /** The table's other unique keys that a row might collide on. */
  readonly otherKeys: readonly (readonly Column[])[];
  /** Whether the schema declares a unique key on `uniqueBy`. */
  readonly isDeclared: boolean;
  /** The columns to update, by their keys, to what the new row has. */
  readonly updated: Readonly<Record<string, Column>>;
  /** Further values for a row that exists. With neither these nor columns, such a row is skipped. */
  readonly changes: Row;
  /** What a row that exists must meet to be updated, unless its key already says that it does. */
  readonly condition: SQL | undefined;
}

export interface Upserting {
  onConflict(insert: Insert): Write;
  /** Set if no row is skipped, so that the number of rows is the number given. */
  readonly writesEveryRow: boolean;
}

/** The innermost error, which is the driver's own. Each driver sets some of these. */
export interface DriverError extends Error {
  readonly code?: unknown;
  readonly errno?: unknown;
  readonly routine?: string;
}

/** "value" is a value that its column cannot hold, and "data" any other that cannot be worked with. */
export type Fault =
  | "notJoined"
  | "notGrouped"
  | "notSelected"
  | "noColumn"
  | "noUniqueIndex"
  | "severalRows"
  | "types"
  | "limit"
  | "value"
  | "data"
  | "other";
