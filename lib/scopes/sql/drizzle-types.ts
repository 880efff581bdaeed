// The public types that are Drizzle's own for one database. Nothing here exists at run time.
import type {
  Column as DrizzleColumn,
  Table as DrizzleTable,
  GetColumnData,
  SQL,
} from "drizzle-orm";
import type * as MySql from "drizzle-orm/mysql-core";
import type * as Pg from "drizzle-orm/pg-core";
import type * as SQLite from "drizzle-orm/sqlite-core";

// A table or a column of any database. These names leave `Table` and `Column` free for type parameters.
export type BaseTable = DrizzleTable;
export type BaseColumn = DrizzleColumn;

/** Drizzle 1.0 renamed the classes, so each is looked up under either name. */
type InstanceIn<Module, Name extends string, OldName extends string> =
  Module extends Record<Name, { prototype: infer Instance }>
    ? Instance
    : Module extends Record<OldName, { prototype: infer Instance }>
      ? Instance
      : never;

/** A Drizzle PostgreSQL database or transaction, of any driver and schema. */
export type Database = Pick<
  InstanceIn<typeof Pg, "PgAsyncDatabase", "PgDatabase">,
  "select" | "insert" | "update" | "delete" | "with" | "$with"
> & { transaction<Result>(work: (tx: Database) => Promise<Result>): Promise<Result> };

/** A function is asked again for every query, so it can connect late or follow a transaction. */
export type DatabaseSource = Database | (() => Database);

export type PostgresTable = Pg.PgTable;
export type PostgresColumn = Pg.PgColumn;
export type TableWithLocks = Pg.PgTable | InMySql;

/** In Drizzle 1.0, any table passes for a `MySqlTable`, and the name of its dialect has moved. */
interface InMySql {
  readonly _: { readonly dialect: "mysql" } | { readonly config: { readonly dialect: "mysql" } };
}

/** MySQL cannot return the rows of a write. */
export type CanReturn<Table> = false | (Table extends InMySql ? never : true);

/** The type of a table with the columns of `Source`, a view. */
export type TableLike<
  Source,
  Config extends { name: string; columns: Record<string, BaseColumn> },
> = Source extends SQLite.SQLiteView
  ? SQLite.SQLiteTable<ConfigOf<Config, "sqlite", SQLite.SQLiteColumn>>
  : Source extends MySql.MySqlView
    ? MySql.MySqlTable<ConfigOf<Config, "mysql", MySql.MySqlColumn>>
    : Pg.PgTable<ConfigOf<Config, "pg", Pg.PgColumn>>;

interface ConfigOf<Config extends { name: string; columns: object }, Dialect, Column> {
  name: Config["name"];
  schema: string | undefined;
  columns: {
    [Key in keyof Config["columns"]]: Config["columns"][Key] extends Column
      ? Config["columns"][Key]
      : Column & Config["columns"][Key];
  };
  dialect: Dialect;
  isAlias: false;
}

declare const postgres: Database;
declare const sqlite: InstanceIn<typeof SQLite, "SQLiteAsyncDatabase", "BaseSQLiteDatabase">;
declare const mysql: InstanceIn<typeof MySql, "MySqlAsyncDatabase", "MySqlDatabase">;

type FromPostgres<Table extends Pg.PgTable, Selection extends Pg.SelectedFields> = (
  builder: ReturnType<typeof postgres.select<Selection>>,
) => ReturnType<typeof builder.from<Table>>;

type FromSQLite<Table extends SQLite.SQLiteTable, Selection extends SQLite.SelectedFields> = (
  builder: ReturnType<typeof sqlite.select<Selection>>,
) => ReturnType<typeof builder.from<Table>>;

type FromMySql<Table extends MySql.MySqlTable, Selection extends MySql.SelectedFields> = (
  builder: ReturnType<typeof mysql.select<Selection>>,
) => ReturnType<typeof builder.from<Table>>;

/** A field is the table's column if it has that column's type, and otherwise an expression. */
type SelectionFor<Columns, Row, Kind extends BaseColumn> = unknown extends Columns
  ? Columns
  : {
      [Key in keyof Row]: Columns extends Record<Key, infer Column extends Kind>
        ? Row[Key] extends GetColumnData<Column>
          ? Column
          : SQL.Aliased<Row[Key]>
        : SQL.Aliased<Row[Key]>;
    };

type Dynamic<From extends (builder: never) => unknown> =
  ReturnType<From> extends { $dynamic(): infer Select } ? Select : never;

/** The type of `db.select(…).from(table).$dynamic()`, which has another name in each version. */
export type DrizzleSelect<Table extends BaseTable, Row> = Table extends Pg.PgTable
  ? Dynamic<FromPostgres<Table, SelectionFor<Table["_"]["columns"], Row, Pg.PgColumn>>>
  : Table extends MySql.MySqlTable & InMySql
    ? Dynamic<FromMySql<Table, SelectionFor<Table["_"]["columns"], Row, MySql.MySqlColumn>>>
    : Table extends SQLite.SQLiteTable
      ? Dynamic<FromSQLite<Table, SelectionFor<Table["_"]["columns"], Row, SQLite.SQLiteColumn>>>
      : never;
