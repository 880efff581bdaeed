// The types of the rows that a chain loads and creates.
import type { InferInsertModel } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Columns } from "./column-keys";
import type { InForce, Mark, MarkOf } from "./marks";

type Simplify<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** An association as the compiler sees it: what its method returns, and what `includes` loads. */
export interface Associated<Target, Accessed, Included> {
  readonly target: Target;
  readonly accessed: Accessed;
  readonly included: Included;
}

export type Side<Association, Name extends keyof Associated<0, 0, 0>> = Mark<Association, Name>;

type Accessors<Associations, Loaded> = {
  readonly [Name in Exclude<keyof Associations, keyof Loaded>]: () => Side<
    Associations[Name],
    "accessed"
  >;
};

type Row<Table extends PgTable, Associations, Selected, Included> = Simplify<
  (unknown extends Selected ? Columns<Table> & Accessors<Associations, Included> : Selected) &
    Included
>;

/** A whole row with its association methods, as `create` returns it. */
export type WholeRow<Table extends PgTable, Associations> = Simplify<
  Columns<Table> & Accessors<Associations, unknown>
>;

export type ChainRow<Table extends PgTable, Associations, Chain> = Row<
  Table,
  Associations,
  InForce<Chain, "selected", "select">,
  InForce<Chain, "included", "includes">
>;

/** A row as Drizzle gives it: what is selected, and no associations. */
export type PlainRow<Table extends PgTable, Chain> = Row<
  Table,
  unknown,
  InForce<Chain, "selected", "select">,
  unknown
>;

/** The type of a relation's rows: `RowOf<typeof Post>`, `RowOf<ReturnType<typeof listed>>`. */
export type RowOf<Relation> = Relation extends { toArray(): Promise<(infer Each)[]> }
  ? Each
  : never;

/** The table's own property comes first, as TypeScript 5.9 loses optional columns without it. */
export type Insert<Table extends PgTable> = Table extends { $inferInsert: infer Values }
  ? Values
  : InferInsertModel<Table>;

export type Remaining<Table extends PgTable, Given> = Simplify<
  Omit<Insert<Table>, Given & string> & Partial<Pick<Insert<Table>, Given & keyof Insert<Table>>>
>;

/** The argument list of `create`: the values can be left out once no required column remains. */
export type NewValues<Table extends PgTable, Chain> = Optional<
  Remaining<Table, keyof InForce<Chain, "preset", "where"> | keyof MarkOf<Chain, "filled">>
>;

type Optional<Values> = object extends Values ? [values?: Values] : [values: Values];
