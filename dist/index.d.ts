import { BinaryOperator } from 'drizzle-orm';
import type { InferInsertModel } from 'drizzle-orm';
import type { InferSelectModel } from 'drizzle-orm';
import { PgColumn } from 'drizzle-orm/pg-core';
import type { PgDatabase } from 'drizzle-orm/pg-core';
import type { PgQueryResultHKT } from 'drizzle-orm/pg-core';
import type { PgSelectBase } from 'drizzle-orm/pg-core';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { PgUpdateSetSource } from 'drizzle-orm/pg-core';
import type { Query } from 'drizzle-orm';
import type { SelectResultFields } from 'drizzle-orm/query-builders/select.types';
import { SQL } from 'drizzle-orm';
import { SQLWrapper } from 'drizzle-orm';
import type { ZodType } from 'zod';

declare type Accessors<Associations, Loaded> = {
    readonly [Name in Exclude<keyof Associations, keyof Loaded>]: () => Side<Associations[Name], "accessed">;
};

export declare interface AnyRelation<Table extends PgTable = PgTable> extends SQLWrapper, Marked<unknown> {
    readonly table: Table;
}

export declare interface AppliedScope {
    readonly name: string;
    readonly args: readonly unknown[];
}

declare interface ArgumentFilterOptions<Argument> {
    readonly label?: string;
    /** Checks the text from the URL, and turns it into the scope's argument. */
    readonly argument: ZodType<Argument>;
    /** The form's input, "text" by default. A "link" filter has none: links set it. */
    readonly control?: "text" | "search" | "number" | "date" | "link";
}

/** An association as the compiler sees it: what its method returns, and what `includes` loads. */
declare interface Associated<Target, Accessed, Included> {
    readonly target: Target;
    readonly accessed: Accessed;
    readonly included: Included;
}

/** What a scope's body may return. */
declare type BodyResult<Table extends PgTable> = AnyRelation<Table> | Nothing;

declare type CamelCase<Text> = Text extends `${infer Head}_${infer Rest}` ? CamelCase<`${Head}${Capitalize<Rest>}`> : Text extends `${infer Head}-${infer Rest}` ? CamelCase<`${Head}${Capitalize<Rest>}`> : Text extends `${infer Head} ${infer Rest}` ? CamelCase<`${Head}${Capitalize<Rest>}`> : Text;

/** The methods that return a new relation and leave this one as it is. */
export declare interface Chainable<Table extends PgTable, Members, Associations> extends Collection<Table, Associations> {
    /** A relation to build on: `let shirts = Shirt.all()`. */
    all(): this;
    /**
     * Adds conditions with AND. A list means IN, null means IS NULL, a relation means a subquery.
     * @example Shirt.where({ color: ["red", "blue"], ownerId: null }) // color in (…) and owner_id is null
     * @example Shirt.where(ilike(shirts.name, "%linen%"))
     */
    where(condition: SQLWrapper | undefined): this;
    where<const Values extends Types.WhereValues<Table>>(values: Types.Exactly<Values, Types.Columns<Table>>): this & Types.Marked<{
        preset: Types.Equalities<Table, Values>;
    }>;
    /**
     * Keeps the rows that have an associated row. Unlike a join, it never repeats one.
     * @example Owner.whereHas("shirts", (shirts) => shirts.red()) // id in (select owner_id from shirts …)
     */
    whereHas<Name extends keyof Associations>(association: Name, narrow?: (targets: Types.Side<Associations[Name], "target">) => Types.BodyResult<PgTable>): this;
    /**
     * Appends to the order.
     * @example Shirt.order({ price: "desc" }, "name") // order by price desc, name asc
     */
    order(...terms: Types.Ordering<Table>[]): this;
    /** Replaces the order. */
    reorder(...terms: Types.Ordering<Table>[]): this;
    limit(count: number): this;
    offset(count: number): this;
    /**
     * Narrows the row to these columns and expressions. A second call adds to the first.
     * @example Shirt.select("name", { loud: sql<string>`upper(${shirts.name})` })
     */
    select<const Fields extends readonly Types.Selectable<Table>[]>(...fields: Fields): this & Types.Marked<{
        selected: Types.Selected<Table, Fields>;
    }>;
    /**
     * Adds an inner join, once however often it is asked for.
     * @example Shirt.joins("owner").merge(Owner.active())
     */
    joins(association: keyof Associations): this;
    joins(table: PgTable, on: SQL): this;
    /**
     * Loads associations with one more query each, and puts them on the rows as data.
     * @example (await Shirt.includes("owner")).map((shirt) => shirt.owner?.name)
     */
    includes<Name extends keyof Associations>(...associations: Name[]): this & Types.Marked<{
        included: {
            [Each in Name]: Types.Side<Associations[Each], "included">;
        };
    }>;
    /** A relation with no rows, that can still be chained. */
    none(): this;
    /** Continues with everything that `other` asked for. */
    and<Other extends Types.AnyRelation<Table>>(other: Other): this & Types.Marking<Types.MarksOf<Other>>;
    /**
     * The rows of either relation. They may differ only in their conditions.
     * @example Shirt.red().or(Shirt.cheap()) // color = 'red' or price < 20
     */
    or(other: Types.AnyRelation<Table>): Relation<Table, Members, Associations> & Types.Marking<Omit<Types.MarksOf<this>, "preset">>;
    /**
     * Like `and`, but a condition of `other` replaces earlier ones on its column. A relation of a
     * joined table gives its conditions, joins and order.
     * @example Shirt.red().merge(Shirt.blue()) // color = 'blue'
     */
    merge<Other extends Types.AnyRelation>(other: Other): Other extends Types.AnyRelation<Table> ? this & Types.Marking<Types.MarksOf<Other>> : this;
    /**
     * Removes parts of the chain so far, default scopes included.
     * @example Shirt.red().order("name").unscope("order", { where: "color" })
     */
    unscope<const Parts extends Types.Unscopable<Types.ColumnKey<Table>>[]>(...parts: Parts): Relation<Table, Members, Associations> & Types.Marking<Types.Unscoped<this, Parts[number]>>;
    /** Lifts the default scopes, and keeps the rest of the chain. */
    unscoped(): this & Types.Marked<{
        lifted: true;
    }>;
    /**
     * Adds methods to this chain and all that grow from it. Each is given the chain as it is then.
     * @example Shirt.red().extending({ names: (shirts) => shirts.pluck("name") }).cheap().names()
     */
    extending<Methods extends Types.Extension<Relation<Table, Members, Associations>>>(methods: Methods): this & Types.Marking<{
        extensions: {
            [Name in keyof Methods]: Types.Method<Table, Methods[Name]>;
        };
    }>;
    /**
     * Runs on another connection, as do the associations of the rows that it loads.
     * @example db.transaction((tx) => Shirt.using(tx).red().deleteAll())
     */
    using(database: DatabaseSource): this;
}

/**
 * The calls that `scopesFor` makes, written as they would be by hand on the model called `name`.
 * @example chainFor(Shirt, "scopes[]=red&scopes[]=blue", "Shirt") // [".and(Shirt.red().or(Shirt.blue()))"]
 */
export declare function chainFor(base: Filterable, request: ScopeRequest, name: string): string[];

declare type ChainRow<Table extends PgTable, Associations, Chain> = Simplify<(unknown extends MarkOf<Chain, "selected"> ? Columns<Table> & Accessors<Associations, MarkOf<Chain, "included">> : MarkOf<Chain, "selected">) & MarkOf<Chain, "included">>;

/** A group whose ticked boxes widen the result: they are joined by OR. */
export declare function checkboxes(label: string): FilterGroup;

/** A filter that a URL asked for, with its checked argument. */
export declare interface Choice {
    readonly filter: Filter;
    readonly scope: ScopeArray;
    readonly args: readonly unknown[];
}

declare interface ChoiceFilterOptions {
    /** By default, the scope's name in words. */
    readonly label?: string;
    /** Without a group, the filter is a checkbox on its own. */
    readonly group?: FilterGroup;
    /** Applies after the chosen radio buttons, and shows as checked when there are none. */
    readonly isDefault?: boolean;
}

export declare interface Choices {
    readonly chosen: readonly Choice[];
    /** Names that are no filter, or that came with an argument too many or too few. */
    readonly ignored: readonly string[];
    /** What is wrong with the request, in sentences for whoever sent it. */
    readonly problems: readonly string[];
}

/** Sorts what a URL asks for into the usable, the unknown and the wrong. Never throws. */
export declare function chooseFilters({ filters }: {
    readonly filters: readonly Filter[];
}, request: ScopeRequest): Choices;

/** The methods that run a relation or look into it. */
export declare interface Collection<Table extends PgTable, Associations> extends Types.AnyRelation<Table> {
    /** Awaiting a relation runs it, each time anew. */
    then: Promise<Types.ChainRow<Table, Associations, this>[]>["then"];
    catch: Promise<Types.ChainRow<Table, Associations, this>[]>["catch"];
    toArray(): Promise<Types.ChainRow<Table, Associations, this>[]>;
    /** `for await` walks the rows in order, loading 1,000 at a time. */
    [Symbol.asyncIterator](): AsyncIterator<Types.ChainRow<Table, Associations, this>>;
    inBatches(size?: number): AsyncIterable<Types.ChainRow<Table, Associations, this>[]>;
    /**
     * One page by cursor. Throws `FilterError` for a cursor that this order did not give out.
     * @example const { rows, next } = await Shirt.order("price").page({ size: 20, after })
     */
    page(request: PageRequest): Promise<Page<Types.ChainRow<Table, Associations, this>>>;
    /** The first row in the chain's order, with the primary key to break ties. */
    first(): Promise<Types.ChainRow<Table, Associations, this> | null>;
    last(): Promise<Types.ChainRow<Table, Associations, this> | null>;
    /** The row with this primary key. Throws `RecordNotFoundError` if the chain has none. */
    find(id: string | number | bigint): Promise<Types.ChainRow<Table, Associations, this>>;
    findBy(values: Types.WhereValues<Table>): Promise<Types.ChainRow<Table, Associations, this> | null>;
    exists(values?: Types.WhereValues<Table>): Promise<boolean>;
    /** One column as a list of values, or several as a list of tuples. */
    pluck<const Keys extends readonly [Types.ColumnKey<Table>, ...Types.ColumnKey<Table>[]]>(...columns: Keys): Promise<Types.Plucked<Table, Keys>[]>;
    count(): Promise<number>;
    /** Zero when there are no rows. */
    sum<Key extends Types.NumericKey<Table>>(column: Key): Promise<NonNullable<Types.Columns<Table>[Key]>>;
    average(column: Types.NumericKey<Table>): Promise<number | null>;
    minimum<Key extends Types.ColumnKey<Table>>(column: Key): Promise<Types.Columns<Table>[Key] | null>;
    maximum<Key extends Types.ColumnKey<Table>>(column: Key): Promise<Types.Columns<Table>[Key] | null>;
    /**
     * Values for an insert: the chain's equalities, overridden by those given. Saves nothing.
     * @example Shirt.red().build({ name: "Oxford" }) // { color: "red", name: "Oxford" }
     */
    build(...values: Types.ValuesArgument<Types.Remaining<Table, Types.PresetKeys<this> | keyof Types.MarkOf<this, "filled">>>): Types.Remaining<Table, keyof Types.MarkOf<this, "filled">>;
    /** Inserts what `build` gives, and returns the saved row. */
    create(...values: Types.ValuesArgument<Types.Remaining<Table, Types.PresetKeys<this> | keyof Types.MarkOf<this, "filled">>>): Promise<Types.WholeRow<Table, Associations>>;
    /** Updates the chain's rows in one statement, and returns how many. */
    updateAll(values: PgUpdateSetSource<Table>): Promise<number>;
    /** Deletes the chain's rows in one statement, and returns how many. */
    deleteAll(): Promise<number>;
    /** Every scope that the model declares. */
    readonly scopeNames: readonly string[];
    /** The scopes that a URL can reach. */
    readonly filters: readonly Filter[];
    /** The scopes called on this chain, with their arguments. */
    readonly appliedScopes: readonly AppliedScope[];
    /** What the chain and the default scopes add up to. */
    readonly options: Options;
    toSQL(): Query;
    /** A new Drizzle query for what the engine lacks. Its `.where()` replaces: see `toCondition`. */
    toDrizzle(): PgSelectBase<Table["_"]["name"], Table["_"]["columns"], "partial", Record<Table["_"]["name"], "not-null">, true, never, Types.PlainRow<Table, this>[]>;
    /** The chain's conditions, for the `where` of any Drizzle query. */
    toCondition(): SQL | undefined;
}

declare type ColumnKey<Table extends PgTable> = keyof Columns<Table> & string;

declare type Columns<Table extends PgTable> = InferSelectModel<Table>;

declare type Comparison = keyof typeof COMPARISONS;

declare const COMPARISONS: {
    gt: BinaryOperator;
    gte: BinaryOperator;
    lt: BinaryOperator;
    lte: BinaryOperator;
};

/** Conditions stay data until a query runs, so `create`, `merge` and `unscope` can read them. */
export declare type Condition = {
    readonly kind: "equals" | Comparison;
    readonly column: PgColumn;
    readonly value: unknown;
} | {
    readonly kind: "in";
    readonly column: PgColumn;
    readonly values: readonly unknown[];
} | {
    readonly kind: "subquery";
    readonly column: PgColumn;
    readonly query: SQLWrapper;
} | {
    readonly kind: "any";
    readonly branches: readonly (readonly Condition[])[];
} | {
    readonly kind: "sql";
    readonly sql: SQLWrapper;
};

export declare interface Count {
    readonly value: number;
    /** False when counting stopped at a cap, so that there are more than `value`. */
    readonly isExact: boolean;
}

/** How a model keeps `countsFor` quick on a large table. */
export declare interface Counting {
    /** A count that no tally covers may stop here. */
    readonly cap: number;
    readonly tally?: Tally;
    /** A few of the table's rows, each with the `weight` of those it stands for. It only guides. */
    readonly sample?: SQL;
}

export declare interface Counts {
    readonly total: Count;
    /** By each checkbox's URL name: how many rows it selects under the other groups' filters. */
    readonly boxes: Readonly<Record<string, Count>>;
    /** What counting learnt that will speed up the page that was named. Pass it on to `page`. */
    readonly hint?: PageHint;
}

/**
 * The total of `scopesFor(base, request)`, and the number beside each checkbox. Name the `page` that
 * will be loaded next, and it may not have to search for its rows.
 */
export declare function countsFor(base: Filterable, request?: ScopeRequest, page?: PageRequest): Promise<Counts>;

/** A Drizzle PostgreSQL database or transaction, of any driver and schema. */
export declare type Database = Pick<PgDatabase<PgQueryResultHKT>, "select" | "insert" | "update" | "delete" | "with" | "$with"> & {
    transaction<Result>(work: (tx: Database) => Promise<Result>): Promise<Result>;
};

/** A function is asked again for every query, so it can connect late or follow a transaction. */
export declare type DatabaseSource = Database | (() => Database);

declare type Direction = "asc" | "desc";

/** The keys of `Values` that are plain equalities. */
declare type Equalities<Table extends PgTable, Values> = {
    [Key in keyof Values & keyof Columns<Table> as [Values[Key]] extends [Columns<Table>[Key]] ? Key : never]: true;
};

/** Makes a key that `Allowed` lacks an error, even where the argument's type is inferred. */
declare type Exactly<Given, Allowed> = Given & Record<Exclude<keyof Given, keyof Allowed>, never>;

declare type Extension<Relation> = Record<string, (relation: Relation, ...args: never[]) => unknown>;

/** What a family of scopes is declared from: a list, a Drizzle enum, or a table of names to values. */
declare type Family = readonly string[] | {
    readonly enumValues: readonly string[];
} | Readonly<Record<string, unknown>>;

declare type FamilyName<Source> = CamelCase<Listed<Source> extends readonly (infer Name)[] ? Name : keyof Source> & string;

declare type FamilyValue<Source> = Listed<Source> extends readonly (infer Value)[] ? Value : Source[keyof Source];

/** The name and value of the form field that sends `scope`. */
export declare function fieldFor([name, argument]: ScopeArray): [name: string, value: string];

declare type Fields = Readonly<Record<string, PgColumn | SQL | SQL.Aliased>>;

/** A scope that a URL can reach. */
export declare interface Filter {
    /** The scope's name in code: `withTitle`. */
    readonly scope: string;
    /** Its name in a URL: `with_title`. */
    readonly name: string;
    readonly label: string;
    readonly control: FilterGroup["control"] | NonNullable<FilterOptions["control"]>;
    readonly group: FilterGroup | undefined;
    readonly argument: ZodType | undefined;
    readonly isDefault: boolean;
}

declare type Filterable = AnyRelation & {
    readonly filters: readonly Filter[];
};

/** A filter or cursor from a URL cannot be used. The message is fit to show to whoever sent it. */
export declare class FilterError extends Error {
    name: string;
}

/** Filters that a form shows together. */
export declare interface FilterGroup {
    readonly label: string;
    readonly control: "checkbox" | "radio";
}

declare type FilterOptions = ChoiceFilterOptions & Partial<ArgumentFilterOptions<unknown>>;

declare type Insert<Table extends PgTable> = InferInsertModel<Table>;

declare interface Join {
    readonly table: PgTable;
    readonly on: SQL;
    /** Joins with one key are the same join. */
    readonly key: string;
}

/** The key under which `Table`'s rows hold `Column`. */
declare type KeyOfColumn<Table extends PgTable, Column extends PgColumn> = {
    [Key in keyof Table["_"]["columns"]]: Table["_"]["columns"][Key]["_"]["name"] extends Column["_"]["name"] ? Key : never;
}[keyof Table["_"]["columns"]];

/** The join-table row that ties a created record to the association's owner. */
declare interface Link {
    readonly from: PgColumn;
    readonly to: PgColumn;
    readonly ownerId: unknown;
}

declare type Listed<Source> = Source extends {
    enumValues: infer Values;
} ? Values : Source;

export declare class Lookup implements SQLWrapper {
    readonly forms: LookupForms;
    constructor(forms: LookupForms);
    getSQL(): SQL;
}

/**
 * A condition for `where`, which `countsFor` writes in whichever form suits how common it is.
 * @example lookup({ byIndex: sql`sizes @> array[${size}]`, byRow: sql`${size} = any(sizes)` })
 */
export declare function lookup(forms: LookupForms): Lookup;

/** Ways to write one condition. Each must select the very same rows. */
export declare interface LookupForms {
    /** The form that an index of its own answers, such as a GIN index. */
    readonly byIndex: SQL;
    /** The form that is quickest to test on a row at hand. */
    readonly byRow: SQL;
    /** For a query that has asked no sample. It is `byIndex`, unless given. */
    readonly usual?: SQL;
}

/** Over a union of marks, from a body with branches, this keeps what every branch agrees on. */
declare type Mark<Marks, Name extends string> = Marks extends Record<Name, infer Value> ? Value : unknown;

/**
 * Marks by name: `preset` (columns that the chain gives `create`), `defaulted` (the same, from
 * default scopes), `filled` (from `fill`), `selected`, `included` and `extensions`.
 */
export declare interface Marked<Marks> {
    readonly [marks]: Marks;
}

declare type Marking<Marks> = Marked<Marks> & Mark<Marks, "extensions">;

declare type MarkOf<Chain, Name extends string> = Mark<MarksOf<Chain>, Name>;

declare const marks: unique symbol;

declare type MarksOf<Chain> = Chain extends Marked<infer Marks> ? Marks : unknown;

export declare const MAX_ARGUMENT_LENGTH = 200;

/** A method that returns a relation of its own table keeps the chain's type, as a scope does. */
declare type Method<Table extends PgTable, Body> = Body extends (relation: never, ...args: infer Args) => infer Result ? [Result] extends [AnyRelation<Table>] ? Scope<Args, Result> : (...args: Args) => Result : never;

/**
 * Starts a model. Each declaration may use those before it, and `define` ends the list.
 * @example
 * const Shirt = model(db, shirts)
 *   .scope("red", (shirts) => shirts.where({ color: "red" }))
 *   .define();
 */
export declare function model<Table extends PgTable>(database: DatabaseSource, table: Table): ModelBuilder<Table, unknown, unknown>;

/** The declarations of a model. Each returns a new builder, so one builder can start two models. */
export declare interface ModelBuilder<Table extends PgTable, Members, Associations> {
    /**
     * Declares a named piece of a query. The body runs on every call, and may return nothing.
     * @example .scope("cheaperThan", (shirts, price: number) => shirts.where({ price: range({ lt: price }) }))
     */
    scope<Name extends string, Args extends unknown[], Result extends Types.BodyResult<Table>>(name: Name, body: (relation: Relation<Table, Members, Associations>, ...args: Args) => Result): ModelBuilder<Table, Members & Record<Name, Types.Scope<Args, Result>>, Associations>;
    /**
     * Declares one scope for each value of an enum or list, or for each key of an object.
     * @example .scopes(colorEnum, (shirts, color) => shirts.where({ color }))
     */
    scopes<const Source extends Types.Family, Result extends Types.BodyResult<Table>>(family: Source, body: (relation: Relation<Table, Members, Associations>, value: Types.FamilyValue<Source>) => Result): ModelBuilder<Table, Members & Record<Types.FamilyName<Source>, Types.Scope<[], Result>>, Associations>;
    /**
     * Declares a scope that a URL can reach, with all that a form needs to offer it.
     * @example .filter("named", { argument: z.string() }, (shirts, name) => shirts.where({ name }))
     */
    filter<Name extends string, Argument, Result extends Types.BodyResult<Table>>(name: Name, options: ArgumentFilterOptions<Argument>, body: (relation: Relation<Table, Members, Associations>, argument: Argument) => Result): ModelBuilder<Table, Members & Record<Name, Types.Scope<[argument: Argument], Result>>, Associations>;
    filter<Name extends string, Result extends Types.BodyResult<Table>>(name: Name, options: ChoiceFilterOptions, body: (relation: Relation<Table, Members, Associations>) => Result): ModelBuilder<Table, Members & Record<Name, Types.Scope<[], Result>>, Associations>;
    /** Like `scopes`, for filters. Each is labelled by its name. */
    filters<const Source extends Types.Family, Result extends Types.BodyResult<Table>>(family: Source, options: Pick<ChoiceFilterOptions, "group">, body: (relation: Relation<Table, Members, Associations>, value: Types.FamilyValue<Source>) => Result): ModelBuilder<Table, Members & Record<Types.FamilyName<Source>, Types.Scope<[], Result>>, Associations>;
    /** Declares a scope that starts every chain, until `unscoped()` lifts it. */
    defaultScope<Result extends Types.BodyResult<Table>>(body: (relation: Relation<Table, Members, Associations>) => Result): ModelBuilder<Table, Members & Types.Marked<{
        defaulted: Types.MarkOf<Result, "preset">;
    }>, Associations>;
    /**
     * Declares a method of every chain. It is given the chain, and may return anything.
     * @example .method("names", (shirts) => shirts.pluck("name"))
     */
    method<Name extends string, Body extends Types.Extension<Relation<Table, Members, Associations>>[string]>(name: Name, body: Body): ModelBuilder<Table, Members & Record<Name, Types.Method<Table, Body>>, Associations>;
    /**
     * Computes a column for `create` when neither the chain nor the caller gives it.
     * @example .fill("slug", ({ name }) => name.toLowerCase())
     */
    fill<Key extends keyof Types.Insert<Table> & string>(column: Key, compute: (values: Omit<Types.Insert<Table>, Key>, model: Relation<Table, Members, Associations>) => Types.Insert<Table>[Key] | Promise<Types.Insert<Table>[Key]>): ModelBuilder<Table, Members & Types.Marked<{
        filled: Record<Key, true>;
    }>, Associations>;
    /**
     * Each row points at one row of `target`, a model or a plain table.
     * @example .belongsTo("owner", owners, shirts.ownerId)
     */
    belongsTo<Name extends string, To extends Target>(name: Name, target: To, foreignKey: PgColumn): ModelBuilder<Table, Members, Associations & Record<Name, Types.Associated<RelationOf<To>, Promise<Types.RowOf<RelationOf<To>> | null>, Types.RowOf<RelationOf<To>> | null>>>;
    /**
     * Each row has many rows of `target`, by their foreign key or through a join table.
     * @example .hasMany("shirts", Shirt, shirts.ownerId)
     * @example .hasMany("instructions", Instruction, { from: labels.shirtId, to: labels.instructionId })
     */
    hasMany<Name extends string, To extends Target, Key extends PgColumn | Through>(name: Name, target: To, key: Key): ModelBuilder<Table, Members, Associations & Record<Name, Types.Associated<RelationOf<To>, RelationOf<To> & (Key extends PgColumn ? Types.Marked<{
        preset: Record<Types.KeyOfColumn<TableOf<To>, Key>, true>;
    }> : unknown), Types.RowOf<RelationOf<To>>[]>>>;
    /**
     * Keeps `countsFor` quick on a large table. Without it, every count is exact and reads the rows.
     * @example .counting({ cap: 1000 })
     */
    counting(options: Counting): ModelBuilder<Table, Members, Associations>;
    /** The model: the relation of all rows, from which every chain starts. */
    define(): Relation<Table, Members, Associations>;
}

declare type Mutable<Type> = {
    -readonly [Key in keyof Type]: Type[Key];
};

declare type Nothing = undefined | null | false | void;

declare type NumericKey<Table extends PgTable> = {
    [Key in ColumnKey<Table>]: Table["_"]["columns"][Key]["_"] extends {
        dataType: "number" | "bigint";
    } | {
        columnType: "PgNumeric";
    } ? Key : never;
}[ColumnKey<Table>];

/** Everything that a chain has asked for so far. */
export declare interface Options {
    readonly where: readonly Condition[];
    readonly order: readonly OrderTerm[];
    readonly limit: number | undefined;
    readonly offset: number | undefined;
    readonly select: Fields | undefined;
    readonly joins: readonly Join[];
    readonly includes: readonly string[];
    readonly none: boolean;
    readonly link: Link | undefined;
}

declare type Ordering<Table extends PgTable> = ColumnKey<Table> | SQLWrapper | Readonly<Partial<Record<ColumnKey<Table>, Direction>>>;

/** One sort key, taken apart so that `last` can reverse it and a cursor can continue it. */
declare interface OrderTerm {
    readonly by: PgColumn | SQL;
    readonly direction: Direction;
    readonly nulls: "first" | "last";
}

export declare interface Page<Item> {
    readonly rows: Item[];
    readonly next: string | null;
    readonly previous: string | null;
}

/** Says that the page needs no lookup's index, as its rows are known, or are easily met. */
export declare interface PageHint {
    /** Primary keys that include those of its rows, as PostgreSQL prints an array. */
    readonly keys?: string;
    /** Where the last of those rows stood, if the keys stop there and more rows may follow. */
    readonly end?: Position | undefined;
    /** The rows pass the cap, so that a walk along the order's index soon fills a page. */
    readonly isMany?: boolean;
}

export declare interface PageRequest {
    readonly size: number;
    /** The `next` of the page before. */
    readonly after?: string | null | undefined;
    /** The `previous` of the page after. */
    readonly before?: string | null | undefined;
    /**
     * Sorts all the rows, and does not look for them along the order's index. That is quicker if they
     * are few, and PostgreSQL wrongly expects to meet them early.
     */
    readonly isFew?: boolean;
    /** What `countsFor` gave when it was asked about this same page of these same rows. */
    readonly hint?: PageHint | undefined;
}

/** A query string, parsed or not. The record is the shape of Next.js's `searchParams`. */
export declare type Params = string | URLSearchParams | Readonly<Record<string, string | readonly string[] | undefined>>;

/** The query string that `scopesFromParams` reads back as `scopes`, with its brackets left plain. */
export declare function paramsFromScopes(scopes: readonly ScopeArray[]): string;

/** A row as Drizzle gives it: what is selected, and no associations. */
declare type PlainRow<Table extends PgTable, Chain> = ChainRow<Table, unknown, Marked<{
    selected: MarkOf<Chain, "selected">;
}>>;

declare type Plucked<Table extends PgTable, Keys extends readonly ColumnKey<Table>[]> = Keys extends readonly [infer Only extends ColumnKey<Table>] ? Columns<Table>[Only] : {
    -readonly [Index in keyof Keys]: Columns<Table>[Keys[Index]];
};

/** A row's sort keys as PostgreSQL prints them. Text keeps the microseconds that a Date drops. */
declare type Position = readonly (string | null)[];

declare type PresetKeys<Chain> = keyof MarkOf<Chain, "preset"> | (MarksOf<Chain> extends {
    lifted: true;
} ? never : keyof MarkOf<Chain, "defaulted">);

/** A group of sorts. When a URL names several, they apply in its order. */
export declare function radioButtons(label: string): FilterGroup;

/**
 * Bounds for a column in `where`.
 * @example Shirt.where({ price: range({ gte: 10, lt: 20 }) }) // price >= 10 and price < 20
 */
export declare function range<Value>(bounds: Partial<Record<Comparison, Value>>): Range_2<Value>;

declare class Range_2<Value> {
    readonly bounds: Readonly<Partial<Record<Comparison, Value>>>;
    constructor(bounds: Readonly<Partial<Record<Comparison, Value>>>);
}
export { Range_2 as Range }

/** `find` matched no row. */
export declare class RecordNotFoundError extends Error {
    name: string;
}

/** A query of `Table` that has not run yet, with its model's scopes and methods as `Members`. */
export declare type Relation<Table extends PgTable, Members = unknown, Associations = unknown> = Chainable<Table, Members, Associations> & Members;

declare type RelationOf<To> = To extends PgTable ? Relation<To> : To;

declare type Remaining<Table extends PgTable, Given> = Simplify<Omit<Insert<Table>, Given & string> & Partial<Pick<Insert<Table>, Given & keyof Insert<Table>>>>;

/** The type of a relation's rows: `RowOf<typeof Post>`, `RowOf<ReturnType<typeof listed>>`. */
export declare type RowOf<Relation> = Relation extends {
    toArray(): Promise<(infer Row)[]>;
} ? Row : never;

export declare type Scope<Args extends unknown[], Result> = <Chain>(this: Chain, ...args: Args) => Chain & Marking<MarksOf<Result>>;

/** A scope as a URL names it: `["published"]`, `["with_title", "foo"]`. */
export declare type ScopeArray = readonly [name: string] | readonly [name: string, argument: string];

/** A model or a chain was written wrongly. This is a fault in the program, not in its input. */
export declare class ScopeError extends Error {
    name: string;
}

export declare type ScopeRequest = Params | readonly ScopeArray[];

/**
 * Applies the filters that a query string, or a list of scope arrays, asks for. It can only narrow
 * and sort `base`. An unknown name is skipped, and a bad argument throws `FilterError`.
 * @example await scopesFor(Shirt, "scopes[]=red&scopes[]=blue&scopes[][named]=Oxford")
 */
export declare function scopesFor<Base extends Filterable>(base: Base, request?: ScopeRequest): Base;

/**
 * Reads the scopes in a query string, each once. A blank one is an empty form field, and no scope.
 * @example scopesFromParams("scopes[]=published&scopes[][with_title]=foo")
 * // [["published"], ["with_title", "foo"]]
 */
export declare function scopesFromParams(params: Params): ScopeArray[];

declare type Selectable<Table extends PgTable> = ColumnKey<Table> | Readonly<Record<string, PgColumn | SQL | SQL.Aliased>>;

declare type Selected<Table extends PgTable, Fields> = Fields extends readonly [
infer Head,
...infer Rest
] ? (Head extends ColumnKey<Table> ? Pick<Columns<Table>, Head> : SelectResultFields<Mutable<Head>>) & Selected<Table, Rest> : Fields extends readonly [] ? unknown : Partial<Columns<Table>>;

declare type Side<Association, Name extends keyof Associated<0, 0, 0>> = Mark<Association, Name>;

declare type Simplify<Type> = {
    [Key in keyof Type]: Type[Key];
} & {};

declare type TableOf<To> = To extends Types.AnyRelation<infer Table> ? Table : To extends PgTable ? To : never;

/**
 * Counts that the database keeps up to date, so that counting need not read the rows. Capped counts
 * read the latest rows of each of its kinds, and want an index on the `by` columns and then `along`.
 */
declare interface Tally {
    /** The columns whose every value is counted apart. Rows that agree in them are of one kind. */
    readonly by: readonly PgColumn[];
    /** The column that is counted in spans, such as days. */
    readonly along: PgColumn;
    /**
     * Rows with those columns and a `weight`, which stand for the whole table. None of them may
     * stand for rows on both sides of any of `bounds`, an SQL array of values of `along`.
     */
    rows(bounds: SQL): SQL;
}

declare type Target = PgTable | Types.AnyRelation;

/** The columns of a join table: one points at the owner, one at the target. */
declare interface Through {
    readonly from: PgColumn;
    readonly to: PgColumn;
    /** A column of the join table that orders the targets. */
    readonly orderBy?: PgColumn;
    /** An array column of the target that the database keeps filled with its owners' ids. It saves the join. */
    readonly copiedTo?: PgColumn;
}

export declare function toSearchParams(params: Params): URLSearchParams;

declare namespace Types {
    export {
        Marked,
        MarksOf,
        MarkOf,
        Marking,
        Columns,
        ColumnKey,
        NumericKey,
        AnyRelation,
        WhereValues,
        Exactly,
        Equalities,
        Ordering,
        Selectable,
        Selected,
        Unscopable,
        Unscoped,
        Associated,
        Side,
        WholeRow,
        ChainRow,
        PlainRow,
        RowOf,
        PresetKeys,
        Insert,
        Remaining,
        ValuesArgument,
        Plucked,
        BodyResult,
        Scope,
        Method,
        Extension,
        Family,
        FamilyName,
        FamilyValue,
        KeyOfColumn
    }
}

declare type Unscopable<Key extends string> = "where" | "order" | "limit" | "offset" | "select" | "joins" | "includes" | {
    readonly where: Key | readonly Key[];
};

/** The marks that are left after `unscope(Part)`. */
declare type Unscoped<Chain, Part> = {
    preset: Omit<MarkOf<Chain, "preset">, UnscopedKeys<Part> & string>;
    selected: "select" extends Part ? unknown : MarkOf<Chain, "selected">;
    included: "includes" extends Part ? unknown : MarkOf<Chain, "included">;
    extensions: MarkOf<Chain, "extensions">;
} & (MarksOf<Chain> extends {
    lifted: true;
} ? {
    lifted: true;
} : [UnscopedKeys<Part>] extends [never] ? unknown : {
    lifted: true;
});

declare type UnscopedKeys<Part> = Part extends "where" ? string : Part extends {
    where: infer Keys;
} ? Keys extends readonly (infer Key)[] ? Key : Keys : never;

/** The argument list of `create`: the values can be left out once no required column remains. */
declare type ValuesArgument<Values> = object extends Values ? [values?: Values] : [values: Values];

declare type WhereValues<Table extends PgTable> = {
    readonly [Key in keyof Columns<Table>]?: Columns<Table>[Key] | readonly Columns<Table>[Key][] | Range_2<NonNullable<Columns<Table>[Key]>> | AnyRelation;
};

/** A whole row with its association methods, as `create` returns it. */
declare type WholeRow<Table extends PgTable, Associations> = Simplify<Columns<Table> & Accessors<Associations, unknown>>;

export { }

// For the declarations that a compiler writes. These names may change.
export type {
    Accessors,
    ArgumentFilterOptions,
    Associated,
    BodyResult,
    CamelCase,
    ChainRow,
    ChoiceFilterOptions,
    ColumnKey,
    Columns,
    Comparison,
    COMPARISONS,
    Direction,
    Equalities,
    Exactly,
    Extension,
    Family,
    FamilyName,
    FamilyValue,
    Fields,
    Filterable,
    FilterOptions,
    Insert,
    Join,
    KeyOfColumn,
    Link,
    Listed,
    Mark,
    Marking,
    MarkOf,
    marks,
    MarksOf,
    Method,
    Mutable,
    Nothing,
    NumericKey,
    Ordering,
    OrderTerm,
    PlainRow,
    Plucked,
    Position,
    PresetKeys,
    Range_2,
    RelationOf,
    Remaining,
    Selectable,
    Selected,
    Side,
    Simplify,
    TableOf,
    Tally,
    Target,
    Through,
    Types,
    Unscopable,
    Unscoped,
    UnscopedKeys,
    ValuesArgument,
    WhereValues,
    WholeRow,
};
