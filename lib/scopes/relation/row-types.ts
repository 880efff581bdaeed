// The types of the rows that a chain loads and creates.
import type { InferInsertModel, SQLWrapper } from "drizzle-orm";
import type { BaseTable } from "../sql/drizzle-types";
import type { Columns } from "./column-keys";
import type { InForce, Intersection, Mark, Marked, MarkOf } from "./marks";

type Simplify<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** An association as the compiler sees it: what its method returns, and what `includes` loads. */
export interface Associated<Target, Accessed, Included> {
  readonly target: Target;
  readonly accessed: Accessed;
  readonly included: Included;
}

export type Side<Association, Name extends keyof Associated<0, 0, 0>> = Mark<Association, Name>;

declare const associations: unique symbol;

/** Lets the compiler find a relation's associations. The property is never set. */
export interface HasAssociations<Associations> {
  readonly [associations]: Associations;
}

type AssociationsOf<Association> =
  Side<Association, "target"> extends HasAssociations<infer Associations> ? Associations : unknown;

/** An argument of `includes`: a name, a list, or an object from a name to what its rows include. */
export type Includable<Associations> = Inclusion<Associations> | readonly Inclusion<Associations>[];

type Inclusion<Associations> =
  | keyof Associations
  | { readonly [Name in keyof Associations]?: Includable<AssociationsOf<Associations[Name]>> };

/** The properties that `includes(Given)` puts on a row. */
export type IncludedBy<Associations, Given> = Intersection<
  EachIncluded<Associations, Given extends readonly (infer Each)[] ? Each : Given>
>;

type EachIncluded<Associations, Given> = Given extends keyof Associations
  ? Record<Given, Side<Associations[Given], "included">>
  : {
      -readonly [Name in keyof Given & keyof Associations]: Nested<Associations[Name], Given[Name]>;
    };

type Nested<
  Association,
  Given,
  Each = RowOf<
    Side<Association, "target"> &
      Marked<{ included: IncludedBy<AssociationsOf<Association>, Given> }>
  >,
> = Side<Association, "included"> extends unknown[] ? Each[] : Each | null;

type Accessors<Associations, Loaded> = {
  readonly [Name in Exclude<keyof Associations, keyof Loaded>]: () => Side<
    Associations[Name],
    "accessed"
  >;
};

type Row<Table extends BaseTable, Associations, Selected, Included> = Simplify<
  (unknown extends Selected ? Columns<Table> & Accessors<Associations, Included> : Selected) &
    Included
>;

/** A whole row with its association methods, as `create` returns it. */
export type WholeRow<Table extends BaseTable, Associations> = Simplify<
  Columns<Table> & Accessors<Associations, unknown>
>;

export type ChainRow<Table extends BaseTable, Associations, Chain> = Row<
  Table,
  Associations,
  InForce<Chain, "selected", "select">,
  InForce<Chain, "included", "includes">
>;

/** A row as Drizzle gives it: what is selected, and no associations. */
export type PlainRow<Table extends BaseTable, Chain> = Row<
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
export type Insert<Table extends BaseTable> = Table extends { $inferInsert: infer Values }
  ? Values
  : InferInsertModel<Table>;

export type Remaining<Table extends BaseTable, Given> = Simplify<
  Omit<Insert<Table>, Given & string> & Partial<Pick<Insert<Table>, Given & keyof Insert<Table>>>
>;

/** The argument list of `create`: the values can be left out once no required column remains. */
export type NewValues<Table extends BaseTable, Chain> = Optional<NewRow<Table, Chain>>;

/** The values of `updateAll`. */
export type Changes<Table extends BaseTable> = {
  [Key in keyof Insert<Table>]?: Insert<Table>[Key] | SQLWrapper | undefined;
};

/** A row of `insertAll`. */
export type NewRow<Table extends BaseTable, Chain> = Remaining<
  Table,
  keyof InForce<Chain, "preset", "where"> | keyof MarkOf<Chain, "filled">
>;

type Optional<Values> = object extends Values ? [values?: Values] : [values: Values];
