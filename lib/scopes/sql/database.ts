import type { GetColumnData, SQL } from "drizzle-orm";
import type * as Pg from "drizzle-orm/pg-core";
import { describe, fail } from "./errors";

/** Drizzle 1.0 renamed the class, so it is looked up under either name. */
type DrizzleDatabase = typeof Pg extends { PgAsyncDatabase: { prototype: infer Instance } }
  ? Instance
  : typeof Pg extends { PgDatabase: { prototype: infer Instance } }
    ? Instance
    : never;

/** A Drizzle PostgreSQL database or transaction, of any driver and schema. */
export type Database = Pick<
  DrizzleDatabase,
  "select" | "insert" | "update" | "delete" | "with" | "$with"
> & { transaction<Result>(work: (tx: Database) => Promise<Result>): Promise<Result> };

/** A function is asked again for every query, so it can connect late or follow a transaction. */
export type DatabaseSource = Database | (() => Database);

export type Connection = Database & Pick<DrizzleDatabase, "selectDistinct">;

/** A Drizzle query that is ready to be awaited. */
export type Statement = PromiseLike<unknown>;

/** An insert, an update or a delete. */
export interface Write extends Statement {
  returning(fields?: Record<string, SQL>): Statement;
}

export function connect(source: DatabaseSource): Connection {
  const database = typeof source === "function" ? source() : source;
  if (typeof database?.select === "function") return database as Connection;
  return fail(`A relation runs on a Drizzle database or transaction, not ${describe(database)}.`);
}

/** A column's name in SQL. Before Drizzle 1.0, the database's `casing` option decides it. */
export function sqlNameOf(database: Connection, column: Pg.PgColumn): string {
  type Casing = { getColumnCasing(column: Pg.PgColumn): string };
  const { dialect } = database as { dialect?: { casing?: Casing } };
  return dialect?.casing?.getColumnCasing(column) ?? column.name;
}

declare const database: Database;

type SelectFrom<Table extends Pg.PgTable, Selection extends Pg.SelectedFields> = (
  builder: ReturnType<typeof database.select<Selection>>,
) => ReturnType<typeof builder.from<Table>>;

/** A field is the table's column if it has that column's type, and otherwise an expression. */
type SelectionFor<Columns, Row> = unknown extends Columns
  ? Columns
  : {
      [Key in keyof Row]: Columns extends Record<Key, infer Column extends Pg.PgColumn>
        ? Row[Key] extends GetColumnData<Column>
          ? Column
          : SQL.Aliased<Row[Key]>
        : SQL.Aliased<Row[Key]>;
    };

/** The type of `db.select(…).from(table).$dynamic()`, which has another name in each version. */
export type DrizzleSelect<Table extends Pg.PgTable, Row> =
  ReturnType<SelectFrom<Table, SelectionFor<Table["_"]["columns"], Row>>> extends {
    $dynamic(): infer Select;
  }
    ? Select
    : never;
