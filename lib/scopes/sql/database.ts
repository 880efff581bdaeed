import type { Column, Query as Printed, SQL, SQLWrapper, Subquery, Table } from "drizzle-orm";
import type { Expression, Fields } from "./fragments";

// The parts of a Drizzle database that the engine uses. Their own types differ by database and version.

type Row = Record<string, unknown>;

export interface Connection {
  select(fields?: Fields): From;
  selectDistinct(fields: Fields): From;
  insert(table: Table): { values(rows: Row | readonly Row[]): Insert; select(rows: SQL): Insert };
  update(table: Table): { set(values: Row): { where(condition: SQL): Write } };
  delete(table: Table): { where(condition: SQL): Write };
  $with(name: string): { as(statement: Statement): Subquery };
  with(...statements: Subquery[]): Pick<Connection, "select">;
  transaction(work: (transaction: Connection) => unknown): unknown;
  /** The drivers that speak HTTP have this in place of a transaction. */
  batch?(statements: Statement[]): Promise<unknown[]>;
}

interface From {
  from(source: Table | Subquery | SQL): Select;
}

export interface Select extends SQLWrapper, PromiseLike<Row[]> {
  innerJoin(source: Table | Subquery, on: SQL): Select;
  leftJoin(source: Table | Subquery, on: SQL): Select;
  where(condition: SQL | undefined | ((fields: unknown) => SQL | undefined)): Select;
  groupBy(...terms: Expression[]): Select;
  having(condition: SQL): Select;
  orderBy(...terms: SQL[]): Select;
  limit(count: number): Select;
  offset(count: number): Select;
  for(strength: string, config: object): Select;
  toSQL(): Printed;
}

/** A Drizzle query that is ready to be awaited. */
export type Statement = PromiseLike<unknown>;

/** Builds a statement for the connection that it will run on. */
export type Step<Built extends Statement = Statement> = (database: Connection) => Built;

/** An insert, an update or a delete. */
export interface Write extends Statement {
  returning(fields?: Fields): Statement;
}

export interface Insert extends Write {
  onConflictDoNothing(config: { target: Column[]; where: SQL | undefined }): Write;
  onConflictDoUpdate(config: {
    target: Column[];
    targetWhere: SQL | undefined;
    set: Row;
    setWhere: SQL | undefined;
  }): Write;
  onDuplicateKeyUpdate(config: { set: Row }): Write;
}

type AnyDatabase = Readonly<
  Record<"select" | "insert" | "update" | "delete", (...args: never[]) => unknown>
>;

/**
 * A Drizzle database or transaction, of any driver and schema. A function is asked again for every query,
 * so it can connect late or follow a transaction.
 */
export type DatabaseSource = AnyDatabase | (() => AnyDatabase);
