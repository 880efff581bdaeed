import { Column } from 'drizzle-orm';
import type { GetColumnData } from 'drizzle-orm';
import type { InferInsertModel } from 'drizzle-orm';
import type { InferSelectModel } from 'drizzle-orm';
import type * as MySql from 'drizzle-orm/mysql-core';
import type * as Pg from 'drizzle-orm/pg-core';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Query } from 'drizzle-orm';
import { SQL } from 'drizzle-orm';
import type * as SQLite from 'drizzle-orm/sqlite-core';
import { SQLWrapper } from 'drizzle-orm';
import { Table } from 'drizzle-orm';
import { View } from 'drizzle-orm';

declare type Accessors<Associations, Loaded> = {
    readonly [Name in Exclude<keyof Associations, keyof Loaded>]: () => Side<Associations[Name], "accessed">;
};

/** What the layers above this one add to the type of every relation. */
declare interface Additions {
    readonly filters: unknown;
    readonly pageRequest: PageRequest_2;
}

declare type AnyDatabase = Readonly<Record<"select" | "insert" | "update" | "delete", (...args: never[]) => unknown>>;

/** Any relation of `Table`, whatever its scopes. For any database, write `AnyRelation<Table>`. */
export declare type AnyRelation<Table extends BaseTable = PostgresTable> = AnyRelation_2<Table>;

declare interface AnyRelation_2<Table extends BaseTable = BaseTable> extends SQLWrapper, Marked<unknown> {
    readonly table: Table;
}

export declare interface AppliedScope {
    readonly name: string;
    readonly args: readonly unknown[];
}

declare interface ArgumentFilterOptions<Argument> {
    readonly label?: string;
    /** Checks the text from the URL, and turns it into the scope's argument. */
    readonly argument: Schema<Argument>;
    /** The form's input, "text" by default. A "link" filter has none: links set it. */
    readonly control?: "text" | "search" | "number" | "date" | "link";
    /**
     * How well a row matches, given each argument that the address has for this filter. Unless a sort
     * is chosen, `listFor` puts the highest first.
     */
    rank?(args: Argument[]): SQLWrapper;
}

/** A filter's schema, with zod's methods whichever library it is from. */
declare interface ArgumentSchema {
    parse(text: unknown): unknown;
    safeParse(text: unknown): {
        success: true;
        data: unknown;
        error?: never;
    } | {
        success: false;
        data?: never;
        error: Error & {
            readonly issues: readonly Issue[];
        };
    };
}

/** An association as the compiler sees it: what its method returns, and what `includes` loads. */
declare interface Associated<Target, Accessed, Included> {
    readonly target: Target;
    readonly accessed: Accessed;
    readonly included: Included;
}

declare interface AssociationColumns {
    readonly ownerColumn: Column;
    readonly targetColumn: Column;
    readonly through: LinkColumns | undefined;
}

declare interface AssociationJoin {
    readonly type: JoinType;
    readonly table: Table;
    /** The declaration. Asking twice for one association gives one join. */
    readonly association: {
        readonly name: string;
    };
    readonly ownerColumns: Key;
    readonly targetColumns: Key;
    readonly links: JoinTable | undefined;
    /** What the target's scope asks for. */
    readonly where: readonly Condition_2[];
    readonly joins: readonly Join[];
    /** The same as conditions that need no join. */
    selfContained(): readonly Condition_2[];
}

declare const associations: unique symbol;

declare type AssociationsOf<Association> = Side<Association, "target"> extends HasAssociations<infer Associations> ? Associations : unknown;

declare type BaseColumn = Column;

declare interface BaseControl<Name extends string> {
    /** The name that the model declares. A group's is its label in camel case. */
    readonly name: Name;
    readonly label: string;
    /** The link to the first page without this control's choices. */
    readonly clear: string;
}

declare type BaseTable = Table;

/** The body of a scope or a method, with its types erased. */
declare type Body_2 = (relation: never, ...args: unknown[]) => unknown;

/** What a scope's body may return. */
declare type BodyResult<Table extends BaseTable> = AnyRelation_2<Table> | Nothing;

/** One value, or after `group`, a Map with one for each group. */
declare type Calculated<Table extends BaseTable, Marks, Value> = Marks extends {
    grouped: unknown;
} ? Map<GroupKey<Table, Marked<Marks>>, Value> : Value;

declare type CamelCase<Text> = Text extends `${infer Head}_${infer Rest}` ? CamelCase<`${Head}${Capitalize<Rest>}`> : Text extends `${infer Head}-${infer Rest}` ? CamelCase<`${Head}${Capitalize<Rest>}`> : Text extends `${infer Head} ${infer Rest}` ? CamelCase<`${Head}${Capitalize<Rest>}`> : Text;

/** MySQL cannot return the rows of a write. */
declare type CanReturn<Table> = false | (Table extends InMySql ? never : true);

/** `Members` come first, so that a model's own `lock` or `group` wins over the built-in one. */
declare type Chain<Table extends BaseTable, Members, Associations, Added extends Additions> = Members & ChainMethods<Table, Members, Associations, Added>;

/** A relation without its model's scopes and methods. */
export declare type Chainable<Table extends BaseTable, Members, Associations> = ChainMethods<Table, Members, Associations, Layers>;

/**
 * The calls that `scopesFor` makes, written as they would be by hand on the model called `name`.
 * @example chainFor(Shirt, "scopes[]=red&scopes[]=blue", "Shirt") // [".and(Shirt.red().or(Shirt.blue()))"]
 */
export declare function chainFor(base: Filterable, request: ScopeRequest, name: string): string[];

/** The methods that return a new relation and leave this one as it is. */
declare interface ChainMethods<Table extends BaseTable, Members, Associations, Added extends Additions> extends ResultMethods<Table, Associations, Added> {
    /**
     * Returns a relation to build on, with the same rows.
     * @example let found = Shirt.all()
     */
    all(): this;
    /**
     * Adds conditions with AND, by column or as a Drizzle condition. A list means IN, null means IS NULL,
     * and a relation means a subquery. `undefined` adds nothing.
     * @example Shirt.where({ color: ["red", "blue"], ownerId: null }) // color in (…) and owner_id is null
     * @example Shirt.where(ilike(shirts.name, "%linen%"))
     */
    where<const Values extends WhereValues<Table> | SQLWrapper | undefined = undefined>(conditions: Checked<Table, Values> | SQLWrapper | undefined): this & Marked<{
        preset: Equalities<Table, Values>;
    }>;
    /**
     * Negates the conditions as a whole. As in SQL, a row is left out if a comparison with null makes the
     * result unknown.
     * @example Shirt.whereNot({ color: "red", ownerId: null }) // not (color = 'red' and owner_id is null)
     */
    whereNot(conditions: SQLWrapper | WhereValues<Table>): this;
    /**
     * Keeps the rows that have an associated row. Unlike a join, it never repeats one.
     * @example Owner.whereHas("shirts", (shirts) => shirts.red()) // id in (select owner_id from shirts …)
     */
    whereHas<Name extends keyof Associations>(association: Name, narrow?: (targets: Side<Associations[Name], "target">) => BodyResult<BaseTable>): this;
    /**
     * Keeps the rows that `whereHas` leaves out.
     * @example Owner.whereMissing("shirts") // not exists (select from shirts …)
     */
    whereMissing<Name extends keyof Associations>(association: Name, narrow?: (targets: Side<Associations[Name], "target">) => BodyResult<BaseTable>): this;
    /**
     * Appends to the order.
     * @example Shirt.order({ price: "desc" }, "name") // order by price desc, name asc
     */
    order(...terms: (Ordering<Table> | CountOrdering<Associations>)[]): this;
    /**
     * Replaces the order.
     * @example Shirt.order("name").reorder({ price: "desc" }) // order by price desc
     */
    reorder(...terms: (Ordering<Table> | CountOrdering<Associations>)[]): this;
    /**
     * Keeps at most this many rows. A second call replaces the first.
     * @example Shirt.order("price").limit(3)
     */
    limit(count: number): this;
    /**
     * Skips this many rows. For deep pages, `page` is quicker.
     * @example Shirt.order("price").offset(20).limit(10)
     */
    offset(count: number): this;
    /**
     * Narrows the row to these columns and expressions. A second call adds to the first.
     * @example Shirt.select("name", { loud: sql<string>`upper(${shirts.name})` })
     */
    select<const Fields extends readonly Selectable<Table>[]>(...fields: Fields): this & Marked<{
        selected: Selected<Table, Fields>;
    }>;
    /**
     * Adds an inner join to an association. Asking twice gives one join. If the table is already in the
     * query, it is aliased to the association's name.
     * @example Shirt.joins("owner").merge(Owner.active())
     */
    joins(association: keyof Associations): this;
    /**
     * Adds an inner join to any table or view, on this condition.
     * @example Shirt.joins(owners, eq(owners.id, shirts.ownerId))
     */
    joins(table: BaseTable | View, on: SQL): this;
    /**
     * Like `joins`, but it keeps the rows that have no match.
     * @example Owner.leftJoins("shirts").where(isNull(shirts.id)) // owners with no shirt
     */
    leftJoins(association: keyof Associations): this;
    /**
     * Adds a left join to any table or view, on this condition.
     * @example Shirt.leftJoins(owners, eq(owners.id, shirts.ownerId))
     */
    leftJoins(table: BaseTable | View, on: SQL): this;
    /**
     * Groups the rows. `count`, `sum` and the like then give a Map, with an entry for each group.
     * @example Shirt.group("color").count() // Map { "red" => 2, "blue" => 3 }
     */
    group<const Terms extends readonly [GroupTerm<Table>, ...GroupTerm<Table>[]]>(...terms: Terms): this & Marked<{
        grouped: () => Terms;
    }>;
    /**
     * Keeps the groups that meet a condition.
     * @example Shirt.group("color").having(gt(count(), 2))
     */
    having(condition: SQLWrapper | WhereValues<Table> | undefined): this;
    /**
     * Leaves out repeated rows, or with `select` or `pluck`, repeated values.
     * @example Shirt.distinct().pluck("color") // select distinct color from shirts
     */
    distinct(isDistinct?: boolean): this;
    /**
     * Locks the rows that are read, until the transaction ends. SQLite has no such locks.
     * @example db.transaction((tx) => Shirt.using(tx).lock().find(1)) // select … for update
     * @example db.transaction((tx) => Shirt.using(tx).lock("update", { skipLocked: true }).first())
     */
    lock<Chain extends {
        readonly table: TableWithLocks;
    }>(this: Chain, strength?: LockStrength, wait?: LockWait): Chain;
    /**
     * Loads associations with one more query each, and puts them on the rows as data.
     * @example (await Shirt.includes("owner")).map((shirt) => shirt.owner?.name)
     */
    includes<Name extends keyof Associations>(...associations: Name[]): this & Marked<{
        included: {
            [Each in Name]: Side<Associations[Each], "included">;
        };
    }>;
    /**
     * Also loads the associations of the included rows, to any depth.
     * @example await Owner.includes({ shirts: ["instructions", { owner: "shirts" }] })
     */
    includes<const Included extends Includable<Associations>[]>(...associations: Included): this & Marked<{
        included: IncludedBy<Associations, Included[number]>;
    }>;
    /**
     * Adds to each row the number of rows that an association has, as `NAMECount`. `order` can use it.
     * @example await Owner.withCount("shirts").order({ shirtsCount: "desc" })
     */
    withCount<Name extends keyof Associations>(...associations: Name[]): this & Marked<{
        included: Record<CountName<Name>, number>;
    }>;
    /**
     * A relation with no rows, that can still be chained.
     * @example await Shirt.none().red() // []
     */
    none(): this;
    /**
     * Keeps the rows that are in both relations. It adds the conditions, order, joins and default scopes
     * of `other`.
     * @example Shirt.red().and(Shirt.cheap()) // color = 'red' and price < 20
     */
    and<Other extends AnyRelation_2<Table>>(other: Other): MergedMarks<Other> & this;
    /**
     * The rows of either relation. They may differ only in their conditions.
     * @example Shirt.red().or(Shirt.cheap()) // color = 'red' or price < 20
     */
    or(other: AnyRelation_2<Table>): Marking<Omit<MarksOf<this>, "preset">> & Chain<Table, Members, Associations, Added>;
    /**
     * Like `and`, but a condition of `other` replaces earlier conditions on the same column. It never
     * replaces a default scope's condition or an association's foreign key. `other` may also be a
     * relation of a joined table.
     * @example Shirt.red().merge(Shirt.blue()) // color = 'blue'
     */
    merge<Other extends AnyRelation_2>(other: Other): Other extends AnyRelation_2<Table> ? MergedMarks<Other> & this : this;
    /**
     * Removes parts of the chain so far, default scopes included, but no condition of an enforced one.
     * @example Shirt.red().order("name").unscope("order", { where: "color" })
     */
    unscope<const Parts extends Unscopable<ColumnKey<Table>>[]>(...parts: Parts): Marking<Unscoped<this, Parts[number]>> & Chain<Table, Members, Associations, Added>;
    /**
     * Removes all default scopes, or only the named ones, and keeps the rest of the chain. An enforced
     * default scope is removed only by its name.
     * @example Shirt.unscoped().red()
     * @example Post.unscoped("kept") // Deleted posts too, but still only this tenant's.
     */
    unscoped<Names extends DefaultScopeName<this> = never>(...names: Names[]): this & Marking<Lifted<this, Names>>;
    /**
     * Adds methods to this chain and to every chain built from it. Each method receives the chain that it
     * is called on.
     * @example Shirt.red().extending({ total: (shirts) => shirts.sum("price") }).cheap().total()
     */
    extending<Methods extends Extension<Chain<Table, Members, Associations, Added>>>(methods: Methods): Marking<{
        extensions: {
            [Name in keyof Methods]: Method<Table, Methods[Name]>;
        };
    }> & this;
    /**
     * Runs on another connection, as do the associations of the rows that it loads.
     * @example db.transaction((tx) => Shirt.using(tx).red().deleteAll())
     */
    using(database: DatabaseSource_2): this;
}

declare type ChainRow<Table extends BaseTable, Associations, Chain> = Row<Table, Associations, InForce<Chain, "selected", "select">, InForce<Chain, "included", "includes">>;

/** The values of `updateAll`. */
declare type Changes<Table extends BaseTable> = {
    [Key in keyof Insert<Table>]?: Insert<Table>[Key] | SQLWrapper | undefined;
};

/**
 * A group whose ticked boxes widen the result: they are joined by OR.
 * @example .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
 */
export declare function checkboxes(label: string): FilterGroup;

/**
 * Makes a key that is no column an error, even where the argument's type is inferred. The first branch lets
 * the compiler infer `Given` directly. From the mapped type alone, that would take it half as long again.
 */
declare type Checked<Table extends BaseTable, Given> = Given extends SQLWrapper | undefined ? Given : {
    [Key in keyof Given]: Key extends keyof Columns<Table> ? Given[Key] : NoSuchColumn<Key>;
};

export declare interface Chip {
    /** The filter in words, such as "Status: Done". */
    readonly label: string;
    readonly scope: ScopeArray;
    /** The link to the list without it. */
    readonly link: string;
}

/** A filter that a URL asked for, with its checked argument. */
export declare interface Choice {
    readonly filter: Filter;
    readonly scope: ScopeArray;
    readonly args: readonly unknown[];
}

export declare interface ChoiceControl<Name extends string = string> extends BaseControl<Name> {
    readonly type: "checkbox" | "radio" | "select";
    /** Its key in the address, and so each input's `name`. */
    readonly field: string;
    readonly options: Option_2[];
}

declare interface ChoiceFilterOptions<Group = FilterGroup, Link = "link"> {
    /** By default, the scope's name in words. */
    readonly label?: string;
    /** Without a group, the filter is a checkbox on its own. */
    readonly group?: Group;
    /** Applies after the chosen radio buttons, and shows as checked when there are none. */
    readonly isDefault?: boolean;
    /** A "link" filter has no checkbox, and so no count: links set it. */
    readonly control?: Link;
}

/** A group's control is named after its label, which the compiler does not follow. */
declare type ChoiceOffer<Name, Group, Link = undefined> = [Link] extends ["link"] ? Offered<"field", never> : [Group] extends [FilterGroup] ? Offered<"hasNoCounts" extends keyof Group ? "field" : "box", string> : Offered<"box", Name>;

export declare interface Choices {
    readonly chosen: readonly Choice[];
    /** Names that are no filter, or that came with an argument too many or too few. */
    readonly ignored: readonly string[];
    /** What is wrong with the request, in sentences for whoever sent it. */
    readonly problems: readonly string[];
}

/**
 * Splits what a URL asks for into usable filters (`chosen`), unknown names (`ignored`) and messages
 * about bad arguments (`problems`). It never throws.
 * @example chooseFilters(Shirt, "scopes[]=red&scopes[]=nope").ignored // ["nope"]
 */
export declare function chooseFilters({ filters }: {
    readonly filters: readonly Filter[];
}, request: ScopeRequest, translate?: Translate): Choices;

/** Only the methods that run a relation or look into it. */
export declare type Collection<Table extends BaseTable, Associations> = ResultMethods<Table, Associations, Layers>;

declare type ColumnKey<Table extends BaseTable> = keyof Columns<Table> & string;

declare type ColumnList<Table extends BaseTable> = ColumnKey<Table> | Column | readonly (ColumnKey<Table> | Column)[];

declare type Columns<Table extends BaseTable> = InferSelectModel<Table>;

declare type Comparison = (typeof COMPARISONS)[number];

declare const COMPARISONS: readonly ["gt", "gte", "lt", "lte"];

/** One of the conditions in `options.where`. */
export declare type Condition = OnPostgres<Condition_2>;

/** Conditions stay data until a query runs, so `create`, `merge` and `unscope` can read them. */
declare type Condition_2 = ({
    readonly kind: "equals" | Comparison;
    readonly column: Column;
    readonly value: unknown;
} | {
    readonly kind: "in";
    readonly column: Column;
    readonly values: readonly unknown[];
} | {
    readonly kind: "subquery";
    readonly column: Column;
    readonly query: SQLWrapper;
} | {
    readonly kind: "any";
    readonly branches: readonly (readonly Condition_2[])[];
} | {
    readonly kind: "not";
    readonly conditions: readonly Condition_2[];
} | {
    readonly kind: "sql";
    readonly sql: SQLWrapper;
}) & {
    readonly origin?: Origin;
    /** The enforced default scope that it comes from. Only lifting that scope removes it. */
    readonly enforcedBy?: {
        readonly name: string | undefined;
    };
};

declare interface ConfigOf<Config extends {
    name: string;
    columns: object;
}, Dialect, Column> {
    name: Config["name"];
    schema: string | undefined;
    columns: {
        [Key in keyof Config["columns"]]: Config["columns"][Key] extends Column ? Config["columns"][Key] : Column & Config["columns"][Key];
    };
    dialect: Dialect;
    isAlias: false;
}

export declare type Control<Name extends string = string> = InputControl<Name> | RangeControl<Name> | ChoiceControl<Name>;

declare type ControlName<Base> = {
    [Name in keyof Base]: Base[Name] extends Offered<unknown, infer Control> ? Control : never;
}[keyof Base] & string;

export declare interface Count {
    readonly value: number;
    /** False when counting stopped at a cap, so that there are more than `value`. */
    readonly isExact: boolean;
}

/** How a model keeps its lists and counts quick on a large table. */
export declare interface Counting {
    /** A count that no rollup covers may stop here. */
    readonly cap: number;
    readonly rollup?: Rollup;
    /** @deprecated Another name for `rollup`. */
    readonly tally?: Rollup;
    /**
     * A few of the table's rows, each with a `weight` that says how many rows it represents. It only
     * chooses the query plan, and no count is estimated from it.
     */
    readonly sample?: SQL;
    /** Past the cap, a list's facets read only this many of the newest matches. By default, the cap. */
    readonly newestForFacets?: number;
    /** If the rollup counts at most this many table rows, a list reads every match even past the cap. */
    readonly smallTable?: number;
}

declare type CountName<Association> = `${Association & string}Count`;

declare type CountOrdering<Associations> = CountName<keyof Associations> | {
    readonly [Name in keyof Associations as CountName<Name>]?: Direction;
};

export declare interface Counts extends FilterCounts {
    /** What counting learnt that will speed up the page that was named. Pass it on to `page`. */
    readonly hint?: PageHint;
}

/**
 * The total of `scopesFor(base, request)`, and the number beside each checkbox. On a large table, name
 * the `page` that will be loaded next, to get a hint for it.
 * @example const { total, boxes } = await countsFor(Shirt, "scopes[]=red")
 */
export declare function countsFor(base: Filterable, request?: ScopeRequest, page?: PageRequest): Promise<Counts>;

/** A Drizzle PostgreSQL database or transaction, of any driver and schema. */
export declare type Database = Pick<InstanceIn<typeof Pg, "PgAsyncDatabase", "PgDatabase">, "select" | "insert" | "update" | "delete" | "with" | "$with"> & {
    transaction<Result>(work: (tx: Database) => Promise<Result>): Promise<Result>;
};

/** A function is asked again for every query, so it can connect late or follow a transaction. */
export declare type DatabaseSource = Database | (() => Database);

/**
 * A Drizzle database or transaction, of any driver and schema. A function is asked again for every query,
 * so it can connect late or follow a transaction.
 */
declare type DatabaseSource_2 = AnyDatabase | (() => AnyDatabase);

declare type DataOf<Column extends BaseColumn> = Column["_"]["data"];

declare type DataType<Value> = NonNullable<Value> extends number ? "number" : "custom";

/**
 * What a default scope adds to a model's type. The body's result also carries the model's existing
 * marks (see relation/marks.ts), which are left out here so that they do not pile up.
 */
declare type Defaulted<Name extends string, Result, Enforced = false> = MarkOf<Result, "extensions"> & Marked<{
    enforced: Record<Enforced extends true ? Name : never, true>;
    defaults: Record<Name, {
        [Each in "preset" | "selected" | "included" | "extensions"]: MarkOf<Result, Each>;
    }>;
}>;

declare type DefaultScopeName<Chain> = Exclude<keyof MarkOf<Chain, "defaults">, Unnamed> & string;

declare type Direction = "asc" | "desc";

/** The type of `db.select(…).from(table).$dynamic()`, which has another name in each version. */
declare type DrizzleSelect<Table extends BaseTable, Row> = Table extends Pg.PgTable ? Dynamic<FromPostgres<Table, SelectionFor<Table["_"]["columns"], Row, Pg.PgColumn>>> : Table extends MySql.MySqlTable & InMySql ? Dynamic<FromMySql<Table, SelectionFor<Table["_"]["columns"], Row, MySql.MySqlColumn>>> : Table extends SQLite.SQLiteTable ? Dynamic<FromSQLite<Table, SelectionFor<Table["_"]["columns"], Row, SQLite.SQLiteColumn>>> : never;

declare type Dynamic<From extends (builder: never) => unknown> = ReturnType<From> extends {
    $dynamic(): infer Select;
} ? Select : never;

declare type EachIncluded<Associations, Given> = Given extends keyof Associations ? Record<Given, Side<Associations[Given], "included">> : {
    -readonly [Name in keyof Given & keyof Associations]: Nested<Associations[Name], Given[Name]>;
};

/** The keys of `Values` that are plain equalities. A Drizzle condition has none. */
declare type Equalities<Table extends BaseTable, Values> = {
    [Key in "getSQL" extends keyof Values ? never : keyof Values & keyof Columns<Table> as [
    Values[Key]
    ] extends [Columns<Table>[Key]] ? Key : never]: true;
};

/** A column or a computed value. */
declare type Expression = Column | SQL;

declare type Extension<Relation> = Record<string, (relation: Relation, ...args: never[]) => unknown>;

declare type Extreme<Table extends BaseTable> = <Key extends ColumnKey<Table>, Marks>(this: Marked<Marks>, column: Key) => Promise<Calculated<Table, Marks, Columns<Table>[Key] | (Marks extends {
    grouped: unknown;
} ? never : null)>>;

/** Where a filter's values come from, and how they are offered. */
export declare interface Facet extends FacetListing {
    /** The column or expression that has the values. Of an array column, they are its elements. */
    readonly values: SQLWrapper;
    /** What a form calls each value. By default, the value itself. */
    readonly labels?: SQLWrapper | undefined;
    /** The association whose rows have the values, if the model's own rows do not. */
    readonly association?: string | undefined;
    /** Whether choosing a value takes the place of the chosen one. Otherwise it narrows further. */
    readonly replaces?: boolean | undefined;
    /** Whether several values can be chosen, and select the rows that have any of them. */
    readonly multiple?: boolean | undefined;
    /** Every value that an enum or a boolean can have. A form offers them all. */
    readonly allValues?: readonly string[] | undefined;
    /** The labels that the model gives, where `labels` has those from the database. */
    readonly fixedLabels?: ReadonlyMap<string, string> | undefined;
}

declare type FacetArgument<Value, Multiple> = Multiple extends true ? Value | readonly Value[] : Value;

/** Which of a facet's values to list. */
declare interface FacetListing {
    /** "commonest" by default. The others sort by value. */
    readonly order?: "commonest" | "asc" | "desc" | undefined;
    readonly limit?: number | undefined;
}

declare interface FacetOptions<Argument, Association extends string = string, Multiple extends boolean = boolean> extends FacetSource<Association, Multiple>, ArgumentFilterOptions<Argument> {
}

/** By each facet's name in a URL. */
export declare type Facets = Readonly<Record<string, FacetValue[]>>;

/**
 * The values of each facet among the rows of `scopesFor(base, request)`, with their counts.
 * @example const { owned_by } = await facetsFor(Shirt, "scopes[]=red")
 */
export declare function facetsFor(base: Filterable, request?: ScopeRequest, options?: FacetsRequest): Promise<Facets>;

/** What a facet's declaration says besides its argument. */
declare interface FacetSource<Association extends string = string, Multiple extends boolean = boolean> extends Omit<Facet, "labels" | "allValues" | "fixedLabels"> {
    readonly label?: string;
    readonly multiple?: Multiple | undefined;
    /** What a form calls each value: a column, an expression, or an object from value to label. */
    readonly labels?: SQLWrapper | Readonly<Record<string, string>> | undefined;
    readonly association?: Association;
}

export declare interface FacetsRequest {
    /** Reads only this many of the newest matches. If there are more, the counts are lower bounds. */
    readonly newest?: number | undefined;
    /** What `countsFor` gave for the same rows. */
    readonly hint?: PageHint | undefined;
}

export declare interface FacetValue {
    /** The filter's argument, as it is written in a URL. */
    readonly value: string;
    readonly label: string;
    /** The total that choosing this value gives. */
    readonly count: number;
    /** False if only some of the matches were read, so that `count` is a lower bound. */
    readonly isExact: boolean;
}

/** One value of the column, or one element if it holds arrays. */
declare type FacetValueOf<Column extends BaseColumn> = unknown extends DataOf<Column> ? string : DataOf<Column> extends readonly (infer Element)[] ? Element : DataOf<Column>;

/** What a family of scopes is declared from: a list, a Drizzle enum, or a table of names to values. */
declare type Family = readonly string[] | {
    readonly enumValues: readonly string[];
} | Readonly<Record<string, unknown>>;

declare type FamilyName<Source> = CamelCase<Listed<Source> extends readonly (infer Name)[] ? Name : keyof Source> & string;

declare type FamilyValue<Source> = Listed<Source> extends readonly (infer Value)[] ? Value : Source[keyof Source];

/** A key and its value, in an address or a form. */
declare type Field = readonly [name: string, value: string];

declare type Field_2 = BaseColumn | SQL | SQL.Aliased;

/**
 * The name and value of the form field that sends `scope`.
 * @example fieldFor(["cheaper_than", "20"]) // ["scopes[][cheaper_than]", "20"]
 */
export declare function fieldFor([name, argument]: ScopeArray): [name: string, value: string];

/** A select list, by the property that each value has in a row. */
declare type Fields = Readonly<Record<string, Expression | SQL.Aliased>>;

/** A scope that a URL can reach. */
export declare interface Filter {
    /** The scope's name in code: `withTitle`. */
    readonly scope: string;
    /** Its name in a URL: `with_title`. */
    readonly name: string;
    readonly label: string;
    readonly control: FilterGroup["control"] | NonNullable<FilterOptions["control"]>;
    readonly group: FilterGroup | undefined;
    readonly argument: ArgumentSchema | undefined;
    readonly isDefault: boolean;
    /** Whether it is a checkbox that was declared in no group, so that `group` holds it alone. */
    readonly isAlone?: boolean;
    /** Reads the argument, if there is no schema for it. */
    readonly parse?: Parser | undefined;
    readonly rank?: ArgumentFilterOptions<unknown>["rank"];
    readonly facet?: Facet;
    /** The range of which it is one end. */
    readonly range?: {
        readonly name: string;
        readonly label: string;
    };
    readonly sort?: {
        readonly options: readonly {
            readonly value: string;
            readonly label: string;
        }[];
        readonly byDefault: string | undefined;
    };
}

declare type Filterable = AnyRelation_2 & HasFilters;

declare interface FilterCounts {
    readonly total: Count;
    /** By each checkbox's URL name: how many rows it selects under the other groups' filters. */
    readonly boxes: Readonly<Record<string, Count>>;
}

/** A filter or cursor from a URL cannot be used. The message is fit to show to whoever sent it. */
export declare class FilterError extends Error {
    name: string;
}

/** Filters that a form shows together. Groups of one kind with the same label are one group. */
export declare interface FilterGroup {
    readonly label: string;
    readonly control: "checkbox" | "radio";
}

/** The names of the model's filters of one kind. */
declare type FilterName<Base, Kind> = {
    [Name in keyof Base]: Base[Name] extends Offered<Kind, unknown> ? Name : never;
}[keyof Base] & string;

declare type FilterOptions = Omit<ChoiceFilterOptions, "control" | "label"> & Partial<Omit<ArgumentFilterOptions<unknown>, "label">> & {
    readonly label?: string | undefined;
};

/** One turn of the reduce in `scopesFor`. */
export declare interface FilterStep {
    /** The call, as it would be written by hand. */
    readonly call: string;
    /** The scopes that it applies: one, or the ticked boxes of one group. */
    readonly scopes: readonly ScopeArray[];
}

/**
 * Flattens an intersection of members into one object type. The compiler's time for an intersection
 * grows with the square of its parts, so one part for each scope would be slow. Going through a union
 * of entries stops the result from referring to the previous type, and `extends Members` keeps the
 * result usable in a generic function.
 */
declare type Flat<Members> = FromEntries<{
    [Name in keyof Members]: [Name, Members[Name]];
}[keyof Members & string]> & MarksPart<Members> extends infer Same extends Members ? Same : Members;

/** A column of a foreign key, or all of them. Where the schema declares none, both of its sides. */
declare type ForeignKey = Column | Key | Reference;

declare type FromEntries<Entry extends [PropertyKey, unknown]> = {
    [Each in Entry as Each[0]]: Each[1];
};

declare type FromMySql<Table extends MySql.MySqlTable, Selection extends MySql.SelectedFields> = (builder: ReturnType<typeof mysql.select<Selection>>) => ReturnType<typeof builder.from<Table>>;

declare type FromPostgres<Table extends Pg.PgTable, Selection extends Pg.SelectedFields> = (builder: ReturnType<typeof postgres.select<Selection>>) => ReturnType<typeof builder.from<Table>>;

declare type FromSQLite<Table extends SQLite.SQLiteTable, Selection extends SQLite.SelectedFields> = (builder: ReturnType<typeof sqlite.select<Selection>>) => ReturnType<typeof builder.from<Table>>;

declare type Grouped = Marked<{
    grouped: unknown;
}>;

/** A second call of `group` makes the mark a function with two signatures, whose order is unknown. */
declare type GroupKey<Table extends BaseTable, Chain> = MarkOf<Chain, "grouped"> extends () => infer Terms ? (() => Terms) extends MarkOf<Chain, "grouped"> ? ValuesOf<Table, Terms> : unknown[] : never;

declare type GroupTerm<Table extends BaseTable> = ColumnKey<Table> | Field_2;

/** Lets the compiler find a relation's associations. The property is never set. */
declare interface HasAssociations<Associations> {
    readonly [associations]: Associations;
}

declare interface HasFilters {
    /** The scopes that a URL can reach. */
    readonly filters: readonly Filter[];
}

declare type IfDefaults<Chain, Marks> = unknown extends MarkOf<Chain, "defaults"> ? unknown : Marks;

/** An argument of `includes`: a name, a list, or an object from a name to what its rows include. */
declare type Includable<Associations> = Inclusion<Associations> | readonly Inclusion<Associations>[];

/** The properties that `includes(Given)` puts on a row. */
declare type IncludedBy<Associations, Given> = Intersection<EachIncluded<Associations, Given extends readonly (infer Each)[] ? Each : Given>>;

/** The names of the associations that lead from a row to included rows: `["team", "members"]`. */
declare type IncludePath = readonly [string, ...string[]];

declare type Inclusion<Associations> = keyof Associations | {
    readonly [Name in keyof Associations]?: Includable<AssociationsOf<Associations[Name]>>;
};

/** The chain's own mark, and that of its default scopes unless `unscope(Part)` has removed it. */
declare type InForce<Chain, Name extends string, Part extends string> = MarkOf<Chain, Name> & (unknown extends MarkOf<Chain, "defaults"> ? unknown : Part extends keyof MarkOf<Chain, "removed"> ? unknown : Mark<MarksOfDefaults<Chain, NamesInForce<Chain>>, Name>);

/** In Drizzle 1.0, any table passes for a `MySqlTable`, and the name of its dialect has moved. */
declare interface InMySql {
    readonly _: {
        readonly dialect: "mysql";
    } | {
        readonly config: {
            readonly dialect: "mysql";
        };
    };
}

export declare interface InputControl<Name extends string = string> extends BaseControl<Name> {
    readonly type: "text" | "search" | "number" | "date";
    /** Its key in the address, and so its input's `name`. */
    readonly field: string;
    /** What the address has, even if that was refused. */
    readonly value: string;
    readonly isInvalid: boolean;
    readonly maxLength: number;
}

/** The table's own property comes first, as TypeScript 5.9 loses optional columns without it. */
declare type Insert<Table extends BaseTable> = Table extends {
    $inferInsert: infer Values;
} ? Values : InferInsertModel<Table>;

/** Drizzle 1.0 renamed the classes, so each is looked up under either name. */
declare type InstanceIn<Module, Name extends string, OldName extends string> = Module extends Record<Name, {
    prototype: infer Instance;
}> ? Instance : Module extends Record<OldName, {
    prototype: infer Instance;
}> ? Instance : never;

declare type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void ? All : never;

declare interface Issue {
    readonly message: string;
}

declare type Join = TableJoin | LinkJoin | AssociationJoin;

/** A join table, and which of its rows count. `from` points at the owner, and `to` at the target. */
declare interface JoinTable {
    readonly table: Table;
    readonly from: Key;
    readonly to: Key;
    readonly where: readonly Condition_2[];
}

declare type JoinType = "inner" | "left";

/** Columns that together tell one row from another. Mostly there is one. */
declare type Key = readonly Column[];

/** The key under which `Table`'s rows hold `Column`. In Drizzle 1.0, columns of one type look alike. */
declare type KeyOfColumn<Table extends BaseTable, Column> = {
    [Key in keyof Table["_"]["columns"]]: [Table["_"]["columns"][Key], Column] extends [
    Column,
    Table["_"]["columns"][Key]
    ] ? Key : never;
}[keyof Table["_"]["columns"]];

declare type KeysOfForeignKey<Table extends BaseTable, Key> = Key extends BaseColumn ? KeyOfColumn<Table, Key> : Key extends readonly (infer Column)[] | {
    readonly fields: readonly (infer Column)[];
} ? Column extends unknown ? KeyOfColumn<Table, Column> : never : never;

/** What the layers above relation/ add to every relation. */
declare interface Layers extends HasFilters {
    readonly pageRequest: PageRequest;
}

/** The marks that `unscoped(…Names)` adds. The extensions of those scopes can no longer be called. */
declare type Lifted<Chain, Names extends string> = IfDefaults<Chain, {
    lifted: Record<[Names] extends [never] ? Unnamed : Names, true>;
    withdrawn: Record<keyof Mark<MarksOfDefaults<Chain, [Names] extends [never] ? string : Names>, "extensions">, never>;
}>;

/** The rows of a join table that tie targets to the owner of their association. */
declare interface Link {
    /** The relation of this owner's rows in the join table. */
    readonly rows: object;
    readonly from: Key;
    readonly ownerValues: readonly unknown[];
    /** How a row of the join table points at its target. */
    readonly to: Reference;
    /** The chain combines the associations of several owners, so it is unclear whose link to write. */
    readonly isAmbiguous?: boolean;
}

declare interface LinkColumns {
    readonly from: Column;
    readonly to: Column;
}

/** The join from an association's targets to their join table, which tests the owner's key. */
declare interface LinkJoin extends TableJoin {
    readonly origin: "owner";
    readonly links: JoinTable;
}

export declare interface Links {
    readonly next: string | null;
    readonly previous: string | null;
    /** Null on the first page. */
    readonly first: string | null;
    /** The list with no filter and no sort. */
    readonly clear: string;
    /** With numbered paging: the first, the last and the nearby pages. */
    readonly pages: {
        readonly number: number;
        readonly link: string;
        readonly isCurrent: boolean;
    }[];
}

/** One page of a filtered list, with all that its form needs. Every link is a query string. */
export declare interface List<Row = unknown, Name extends string = string, Box extends string = never, Facet extends string = never> {
    readonly rows: Row[];
    readonly total: Count;
    /** The form's controls, in the order that the model declares them. */
    readonly controls: Control<Name>[];
    /** What a form must send besides its controls, to keep the rest of the address. */
    readonly hiddenFields: Field[];
    /** One for each filter that the address chose. */
    readonly chips: Chip[];
    readonly links: Links;
    /** What is wrong with the address, in sentences for the reader. The list leaves those parts out. */
    readonly problems: readonly string[];
    /** The names in the address that are no filter. */
    readonly ignored: readonly string[];
    /** The scopes that apply. `scopesFor(base, list.scopes)` gives the rows of every page. */
    readonly scopes: readonly ScopeArray[];
    /** The number beside each checkbox, by its scope's name. */
    readonly counts: Readonly<Record<Box, Count>>;
    /** The values that the matches have, by each facet's name. */
    readonly facets: Readonly<Record<Facet, FacetValue[]>>;
    /** Set if a filter can rank the rows and no sort is chosen. A large table may have too many to rank. */
    readonly ranking: "applied" | "skipped" | null;
}

declare type Listed<Source> = Source extends {
    enumValues: infer Values;
} ? Values : Source;

/**
 * One page of `scopesFor(base, params)`, with its total, the controls of its form and its links.
 * Nothing in an address makes it throw: what cannot be used is left out, and named in `problems`.
 * @example const list = await listFor(Task, await searchParams, { size: 20, style: "named" })
 */
export declare function listFor<Base extends Filterable>(base: Base, params?: Params, options?: ListOptions): Promise<ListOf<Base>>;

/** The list of a model or a chain: `ListOf<typeof Task>`. */
export declare type ListOf<Base> = List<RowOf<Base>, ControlName<Base>, FilterName<Base, "box">, FilterName<Base, "facet">>;

export declare interface ListOptions {
    /** How many rows a page has. By default, 20. */
    readonly size?: number | undefined;
    /** "cursor", the default, pages by `after=…` and `before=…`. "numbered" pages by `page=2`. */
    readonly paging?: "cursor" | "numbered" | undefined;
    /** "scopes", the default, reads `scopes[]=red`. "named" reads `color=red`. */
    readonly style?: "scopes" | "named" | undefined;
    /** Is given each label that the model declares, and each message about a bad value. */
    readonly translate?: Translate | undefined;
}

declare const LOCK_STRENGTHS: readonly ["update", "no key update", "share", "key share"];

declare type LockStrength = (typeof LOCK_STRENGTHS)[number];

/** What to do about a row that is locked already, in place of waiting for it. */
declare type LockWait = {
    readonly noWait: true;
} | {
    readonly skipLocked: true;
};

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
    /** For a query without a hint. It is `byIndex`, unless given. */
    readonly usual?: SQL;
    /** Says that testing a row is slow, as for a long text, so that even a small table needs the index. */
    readonly isSlowByRow?: boolean;
}

/** Over a union of marks, from a body with branches, this keeps what every branch agrees on. */
declare type Mark<Marks, Name extends PropertyKey> = Marks extends Record<Name, infer Value> ? Value : unknown;

export declare interface Marked<Marks> {
    readonly [marks]: Marks;
}

declare type MarkedScope<Args extends unknown[], Marks> = <Chain>(this: Chain, ...args: Args) => Marking<Marks> & Chain;

/** It goes first in an intersection, so that an extension wins over a built-in of its name. */
declare type Marking<Marks> = Marked<Marks> & Mark<Marks, "extensions"> & Mark<Marks, "withdrawn">;

declare type MarkOf<Chain, Name extends string> = Mark<MarksOf<Chain>, Name>;

declare const marks: unique symbol;

declare type MarksOf<Chain> = Chain extends Marked<infer Marks> ? Marks : unknown;

/**
 * The combined marks of the named default scopes. Each is wrapped first, because a union with `unknown`
 * would collapse to `unknown`.
 */
declare type MarksOfDefaults<Chain, Names, Defaults = MarkOf<Chain, "defaults">> = Mark<Intersection<{
    [Name in keyof Defaults]: {
        boxed: Defaults[Name];
    };
}[keyof Defaults & Names]>, "boxed">;

/** The marks stay apart, because their key is a symbol that a declaration file could not name. */
declare type MarksPart<Members> = Members extends Marked<infer Marks> ? Marked<Marks> : unknown;

export declare const MAX_ARGUMENT_LENGTH = 200;

/** What `and` and `merge` take from the other side. Its `unscoped` lifts nothing on this one. */
declare type MergedMarks<Other> = Marking<Omit<MarksOf<Other>, "lifted" | "withdrawn">>;

/** A method that returns a relation of its own table keeps the chain's type, as a scope does. */
declare type Method<Table extends BaseTable, Body> = Body extends (relation: never, ...args: infer Args) => infer Result ? [Result] extends [AnyRelation_2<Table>] ? Scope<Args, Result> : (...args: Args) => Result : never;

/**
 * Starts a read-only model of a view.
 * @example const RedShirt = model(db, pgView("red_shirts", { id: integer("id") }).existing()).define()
 */
export declare function model<Source>(database: DatabaseSource_2, view: Source & View): ModelBuilder<ViewTable<Extract<Source, View>>, unknown, unknown>;

/**
 * Starts a model of a table. Each declaration may use those before it, and `define` ends the list.
 * @example
 * const Shirt = model(db, shirts)
 *   .scope("red", (shirts) => shirts.where({ color: "red" }))
 *   .define();
 */
export declare function model<Table extends BaseTable>(database: DatabaseSource_2, table: Table, options?: ModelOptions): ModelBuilder<Table, unknown, unknown>;

/** The declarations of a model. Each returns a new builder, so one builder can start two models. */
export declare interface ModelBuilder<Table extends BaseTable, Members, Associations> {
    /**
     * Declares a named piece of a query. The body runs on every call, and may return nothing.
     * @example .scope("cheaperThan", (shirts, price: number) => shirts.where({ price: range({ lt: price }) }))
     */
    scope<Name extends string, Args extends unknown[], Result extends BodyResult<Table>>(name: Name, body: (relation: Relation<Table, Members, Associations>, ...args: Args) => Result): ModelBuilder<Table, Flat<Members> & Record<Name, Scope<Args, Result>>, Associations>;
    /**
     * Declares one scope for each value of an enum or list, or for each key of an object.
     * @example .scopes(color, (shirts, color) => shirts.where({ color })) // red(), blue(), offWhite()
     */
    scopes<const Source extends Family, Result extends BodyResult<Table>>(family: Source, body: (relation: Relation<Table, Members, Associations>, value: FamilyValue<Source>) => Result): ModelBuilder<Table, Flat<Members> & Record<FamilyName<Source>, Scope<[], Result>>, Associations>;
    /**
     * Declares a scope with an argument that a URL can reach. The `argument` schema parses the URL's
     * text.
     * @example .filter("named", { argument: z.string() }, (shirts, name) => shirts.where({ name }))
     */
    filter<Name extends string, Argument, Result extends BodyResult<Table>>(name: Name, options: ArgumentFilterOptions<Argument>, body: (relation: Relation<Table, Members, Associations>, argument: Argument) => Result): ModelBuilder<Table, Flat<Members> & Record<Name, Scope<[argument: Argument], Result> & Offered<"field", Name>>, Associations>;
    /**
     * Declares a scope with no argument that a URL can reach. By default, a form shows it as a checkbox.
     * @example .filter("unowned", { label: "No owner" }, (shirts) => shirts.where({ ownerId: null }))
     */
    filter<Name extends string, Result extends BodyResult<Table>, Group extends FilterGroup | undefined = undefined, Link extends "link" | undefined = undefined>(name: Name, options: ChoiceFilterOptions<Group, Link>, body: (relation: Relation<Table, Members, Associations>) => Result): ModelBuilder<Table, Flat<Members> & Record<Name, Scope<[], Result> & ChoiceOffer<Name, Group, Link>>, Associations>;
    /**
     * Declares one filter for each value of an enum or list, or for each key of an object. Each is
     * labelled by its name.
     * @example .filters(color, { group: checkboxes("Color") }, (shirts, color) => shirts.where({ color }))
     */
    filters<const Source extends Family, Result extends BodyResult<Table>, Group extends FilterGroup | undefined = undefined>(family: Source, options: Pick<ChoiceFilterOptions<Group>, "group">, body: (relation: Relation<Table, Members, Associations>, value: FamilyValue<Source>) => Result): ModelBuilder<Table, Flat<Members> & Record<FamilyName<Source>, Scope<[], Result> & ChoiceOffer<FamilyName<Source>, Group>>, Associations>;
    /**
     * Declares a filter whose values a list offers, each with its count. Without a body, it selects the
     * rows that have the value. The `argument` schema parses the URL's text.
     * @example .facet("tens", { argument: z.coerce.number().int(), values: sql`${shirts.price} / 10` })
     */
    facet<Name extends string, Argument, Result extends BodyResult<Table> = undefined, Multiple extends boolean = false>(name: Name, options: FacetOptions<Argument, keyof Associations & string, Multiple>, body?: (relation: Relation<Table, Members, Associations>, argument: Argument) => Result): ModelBuilder<Table, Flat<Members> & Record<Name, Scope<[argument: FacetArgument<Argument, Multiple>], Result> & Offered<"facet", Name>>, Associations>;
    /**
     * Declares a filter that offers the values of a column, each with its count. The column's type checks
     * the URL's text, so it needs no `argument`.
     * @example .facet("color", { values: shirts.color, multiple: true })
     * @example .facet("ownedBy", { association: "owner", values: owners.id, labels: owners.name })
     */
    facet<Name extends string, Column extends BaseColumn, Result extends BodyResult<Table> = undefined, Multiple extends boolean = false>(name: Name, options: FacetSource<keyof Associations & string, Multiple> & {
        readonly values: Column;
    }, body?: (relation: Relation<Table, Members, Associations>, value: FacetValueOf<Column>) => Result): ModelBuilder<Table, Flat<Members> & Record<Name, Scope<[value: FacetArgument<FacetValueOf<Column>, Multiple>], Result> & Offered<"facet", Name>>, Associations>;
    /**
     * Declares a search box. It selects the rows in which any of the columns holds the text, literally
     * and ignoring case.
     * @example .textFilter("q", [shirts.name], { label: "Search" })
     */
    textFilter<Name extends string>(name: Name, columns: SQLWrapper | readonly SQLWrapper[], options?: TextFilterOptions): ModelBuilder<Table, Flat<Members> & Record<Name, Scope<[text: string]> & Offered<"field", Name>>, Associations>;
    /**
     * Declares the filters `NAMEFrom` and `NAMETo`, which both include their bound. For a date or a
     * timestamp they take a whole day, as "2024-05-01".
     * @example .rangeFilter("price", shirts.price) // Shirt.priceFrom(10).priceTo(20)
     */
    rangeFilter<Name extends string, Column extends BaseColumn>(name: Name, column: Column, options?: RangeFilterOptions): ModelBuilder<Table, Flat<Members> & Record<`${Name}${"From" | "To"}`, Scope<[bound: RangeBound<Column>]> & Offered<"field", Name>>, Associations>;
    /**
     * Declares the filter `sort`. Its argument is a key, such as "price", or "-price" for descending
     * order. The chosen sort comes before any other order in the chain.
     * @example .sortFilter({ name: shirts.name, price: shirts.price }, { default: "-price" })
     */
    sortFilter<Key extends string>(columns: Readonly<Record<Key, SQLWrapper>>, options?: SortFilterOptions<NoInfer<SortValue<Key>>>): ModelBuilder<Table, Flat<Members> & Record<"sort", Scope<[by: SortValue<Key>]> & Offered<"field", "sort">>, Associations>;
    /**
     * Declares a scope that starts every chain. Its body runs each time that a query does. `unscoped()`
     * removes every default scope, and `unscoped(name)` removes one. If it is `enforced`, only
     * `unscoped(name)` removes it, and no write may set a value against its equalities.
     * @example .defaultScope("owned", (shirts) => shirts.whereNot({ ownerId: null }))
     * @example .defaultScope("tenant", (shirts) => shirts.where({ ownerId: currentOwner() }), { enforced: true })
     */
    defaultScope<Name extends string, Result extends BodyResult<Table>, Enforced extends boolean = false>(name: Name, body: (relation: Relation<Table, Members, Associations>) => Result, options?: {
        readonly enforced?: Enforced;
    }): ModelBuilder<Table, Members & Defaulted<Name, Result, Enforced>, Associations>;
    /**
     * Declares a default scope with no name, which `unscoped()` removes along with all the others.
     * @example .defaultScope((shirts) => shirts.order("name"))
     */
    defaultScope<Result extends BodyResult<Table>>(body: (relation: Relation<Table, Members, Associations>) => Result): ModelBuilder<Table, Members & Defaulted<Unnamed, Result>, Associations>;
    /**
     * Declares a method of every chain. It is given the chain, and may return anything.
     * @example .method("names", (shirts) => shirts.pluck("name"))
     */
    method<Name extends string, Body extends Extension<Relation<Table, Members, Associations>>[string]>(name: Name, body: Body): ModelBuilder<Table, Flat<Members> & Record<Name, Method<Table, Body>>, Associations>;
    /**
     * Computes a column for `create` when neither the chain nor the caller gives it.
     * @example .fill("price", ({ color }) => (color === "red" ? 40 : 30))
     */
    fill<Key extends keyof Insert<Table> & string>(column: Key, compute: (values: Omit<Insert<Table>, Key>, model: Relation<Table, Members, Associations>) => Insert<Table>[Key] | Promise<Insert<Table>[Key]>): ModelBuilder<Table, Members & Marked<{
        filled: Record<Key, true>;
    }>, Associations>;
    /**
     * Declares that each row points at one row of `target`. The target is a model, a chain or a plain
     * table, or a function that returns one and is called on each use. The schema's foreign key says
     * which columns of the target are meant.
     * @example .belongsTo("owner", owners, shirts.ownerId)
     */
    belongsTo<Name extends string, To extends Target>(name: Name, target: To, foreignKey: ForeignKey): ModelBuilder<Table, Members, Associations & Record<Name, ToOne<RelationOf<To>>>>;
    /**
     * At most one row of `target` points at each row. If several do, it is the first in the target's order.
     * @example .hasOne("dearest", () => Shirt.order({ price: "desc" }), shirts.ownerId)
     */
    hasOne<Name extends string, To extends Target>(name: Name, target: To, foreignKey: ForeignKey): ModelBuilder<Table, Members, Associations & Record<Name, ToOne<RelationOf<To>>>>;
    /**
     * Each row has many rows of `target`, by their foreign key or through a join table.
     * @example .hasMany("shirts", Shirt, shirts.ownerId)
     * @example .hasMany("instructions", Instruction, { from: labels.shirtId, to: labels.instructionId })
     * @example .hasMany("members", User, { from: seats.teamId, to: seats.userId, through: Seat.active() })
     */
    hasMany<Name extends string, To extends Target, Key extends ForeignKey | Through>(name: Name, target: To, key: Key): ModelBuilder<Table, Members, Associations & Record<Name, ToMany<RelationOf<To>, Key>>>;
    /**
     * Keeps `listFor` and `countsFor` quick on a large table of PostgreSQL. Without it, every count is exact and reads the rows.
     * @example .counting({ cap: 1000 })
     */
    counting(this: {
        define(): {
            readonly table: PostgresTable;
        };
    }, options: Counting): ModelBuilder<Table, Members, Associations>;
    /**
     * Ends the declarations and returns the model: the relation from which every chain starts.
     * @example const Shirt = model(db, shirts).define()
     */
    define(): Relation<Table, Members, Associations>;
}

export declare interface ModelOptions {
    /** Makes a write throw if its chain was given an undefined condition, which would match every row. */
    readonly strict?: boolean;
}

declare const mysql: InstanceIn<typeof MySql, "MySqlAsyncDatabase", "MySqlDatabase">;

declare type NamesInForce<Chain> = Exclude<keyof MarkOf<Chain, Unnamed extends keyof MarkOf<Chain, "lifted"> ? "enforced" : "defaults">, keyof MarkOf<Chain, "lifted">>;

declare type Nested<Association, Given, Each = RowOf<Side<Association, "target"> & Marked<{
    included: IncludedBy<AssociationsOf<Association>, Given>;
}>>> = Side<Association, "included"> extends unknown[] ? Each[] : Each | null;

/** A row of `insertAll`. */
declare type NewRow<Table extends BaseTable, Chain> = Remaining<Table, keyof InForce<Chain, "preset", "where"> | keyof MarkOf<Chain, "filled">>;

/** The argument list of `create`: the values can be left out once no required column remains. */
declare type NewValues<Table extends BaseTable, Chain> = Optional<NewRow<Table, Chain>>;

/** No value has this type. It is here so that the compiler's message names the misspelt column. */
declare interface NoSuchColumn<Name> {
    readonly misspelt: Name;
}

declare type Nothing = undefined | null | false | void;

declare type Nulls = "first" | "last";

/** Drizzle 0.45 says "number" where 1.0 says "number int32". */
declare type NumericKey<Table extends BaseTable> = {
    [Key in ColumnKey<Table>]: Table["_"]["columns"][Key]["_"] extends {
        dataType: `${"number" | "bigint"}${string}` | `string ${"numeric" | "int64"}`;
    } | {
        dataType: "custom";
        data: number;
    } | {
        columnType: `${string}${"Numeric" | "Decimal"}`;
    } ? Key : never;
}[ColumnKey<Table>];

/** Marks a scope as a filter of some kind, which a form shows in the control of that name. */
declare interface Offered<Kind, Control> {
    readonly [offered]: {
        kind: Kind;
        control: Control;
    };
}

declare const offered: unique symbol;

/** The same data, with its tables and columns typed as PostgreSQL's. */
declare type OnPostgres<Data> = Data extends Column ? PostgresColumn : Data extends Table ? PostgresTable : Data extends SQLWrapper | ((...args: never[]) => unknown) ? Data : Data extends object ? {
    [Key in keyof Data]: OnPostgres<Data[Key]>;
} : Data;

declare interface Option_2 {
    /** A blank value stays out of the address. */
    readonly value: string;
    readonly label: string;
    /** The total with this as the control's choice, or its further one. Null if it was not counted. */
    readonly count: Count | null;
    readonly isChosen: boolean;
    /** Where choosing it leads, or for a ticked checkbox, unticking it. */
    readonly link: string;
}
export { Option_2 as Option }

declare type Optional<Values> = object extends Values ? [values?: Values] : [values: Values];

/** The type of a PostgreSQL relation's `options`. */
export declare type Options = OnPostgres<PublicOptions>;

/** Everything that a chain has asked for so far. */
declare interface Options_2 {
    readonly where: readonly Condition_2[];
    readonly order: readonly OrderTerm[];
    readonly limit: number | undefined;
    readonly offset: number | undefined;
    readonly select: Fields | undefined;
    readonly joins: readonly Join[];
    readonly includes: readonly IncludePath[];
    /** What `withCount` adds to each row, by its name there. */
    readonly counts: Readonly<Record<string, SQL>>;
    readonly group: readonly Expression[];
    readonly having: readonly Condition_2[];
    readonly distinct: boolean;
    readonly lock: {
        readonly strength: LockStrength;
        readonly wait?: LockWait;
    } | undefined;
    readonly none: boolean;
    readonly link: Link | undefined;
    /**
     * Set if an association has a limit. The order then gets a tie-break, so that `includes` and the
     * association's method pick the same rows.
     */
    readonly breaksTies: boolean;
    /**
     * What `unscope` removed. `merge` removes the same parts from the relation that this one is merged
     * into.
     */
    readonly removals: readonly Removal[];
    /** The methods that default scopes have added with `extending`. */
    readonly defaultExtensions: Readonly<Record<string, Body_2>>;
}

declare type Ordering<Table extends BaseTable> = ColumnKey<Table> | SQLWrapper | Readonly<Partial<Record<ColumnKey<Table>, Direction>>>;

/** One sort key, taken apart so that `last` can reverse it and a cursor can continue it. */
declare interface OrderTerm {
    readonly by: Expression;
    readonly direction: Direction;
    /** Set only if it differs from where the database puts nulls anyway. */
    readonly nulls: Nulls | undefined;
    /** Set if the caller did not ask for the term, so that it may be left out where it cannot apply. */
    readonly origin?: Origin;
    /** Set if a list's reader chose the term, which then goes ahead of the chain's own order. */
    readonly isLeading?: boolean;
}

/** What put a condition in a chain, if the caller did not: a default scope or an association. */
declare type Origin = "default" | "owner";

export declare interface Page<Item> {
    readonly rows: Item[];
    readonly next: string | null;
    readonly previous: string | null;
}

export declare interface PageHint {
    /** Scanning the sort order's index will soon fill a page. */
    readonly isMany?: boolean;
    /** Sorting the matches is quicker. */
    readonly isFew?: boolean;
    /** The positions, among the chain's lookups, of those that should use their index. */
    readonly indexed?: readonly number[];
    /** @deprecated Never set, and never read. */
    readonly keys?: string;
    /** @deprecated Never set, and never read. */
    readonly end?: readonly (string | null)[] | undefined;
}

export declare interface PageRequest extends PageRequest_2 {
    /** Makes PostgreSQL sort the matches, and not scan the sort order's index for them. */
    readonly isFew?: boolean | undefined;
    /** What `countsFor` gave when it was asked about this same page of these same rows. */
    readonly hint?: PageHint | undefined;
}

declare interface PageRequest_2 {
    readonly size: number;
    /** The `next` of the page before. */
    readonly after?: string | null | undefined;
    /** The `previous` of the page after. */
    readonly before?: string | null | undefined;
}

/** A query string, parsed or not. The record is the shape of Next.js's `searchParams`. */
export declare type Params = string | URLSearchParams | Readonly<Record<string, string | readonly string[] | undefined>>;

/**
 * The query string that `scopesFromParams` reads back as `scopes`, with its brackets left plain.
 * @example paramsFromScopes([["red"], ["cheaper_than", "20"]]) // "scopes[]=red&scopes[][cheaper_than]=20"
 */
export declare function paramsFromScopes(scopes: readonly ScopeArray[]): string;

/** A fault continues the field's name, as in "Hours: must be a number". */
declare type Parsed = {
    readonly value: unknown;
} | {
    readonly fault: string;
};

declare type Parser = (text: string) => Parsed;

declare type PerGroup<Table extends BaseTable, Chain, Value> = Promise<Map<GroupKey<Table, Chain>, Value>>;

/** A row as Drizzle gives it: what is selected, and no associations. */
declare type PlainRow<Table extends BaseTable, Chain> = Row<Table, unknown, InForce<Chain, "selected", "select">, unknown>;

declare const postgres: Database;

declare type PostgresColumn = Pg.PgColumn;

declare type PostgresTable = Pg.PgTable;

declare type PublicJoin = (Exclude<Join, {
    association: unknown;
}> | (Extract<Join, {
    association: unknown;
}> & AssociationColumns)) & {
    readonly on: SQL;
    /** Joins with one key are the same join. */
    readonly key: string;
};

declare interface PublicLink extends LinkColumns, Pick<Link, "isAmbiguous"> {
    readonly ownerId: unknown;
}

declare interface PublicOptions extends Omit<Options_2, "joins" | "includes" | "link" | "order"> {
    readonly order: readonly (OrderTerm & {
        readonly nulls: Nulls;
    })[];
    readonly joins: readonly PublicJoin[];
    /** The associations that are included directly. */
    readonly includes: readonly string[];
    readonly link: PublicLink | undefined;
}

/**
 * A group of sorts. When a URL names several, they apply in the URL's order.
 * @example .filter("byName", { group: radioButtons("Sort") }, (shirts) => shirts.order("name"))
 */
export declare function radioButtons(label: string): RadioGroup;

/** Tells the compiler that a group's filters have no counts. The property is never set. */
declare interface RadioGroup extends FilterGroup {
    readonly hasNoCounts?: true;
}

/**
 * Bounds for a column in `where`.
 * @example Shirt.where({ price: range({ gte: 10, lt: 20 }) }) // price >= 10 and price < 20
 */
export declare function range<Value>(bounds: Partial<Record<Comparison, Value>>): Range_2<Value>;

/**
 * Bounds that come from optional fields. One that is undefined or null leaves its end open.
 * @example Shirt.where({ price: range({ gte: form.min, lte: form.max }, { optional: true }) })
 */
export declare function range<Value>(bounds: Partial<Record<Comparison, Value | null | undefined>>, options: {
    readonly optional: true;
}): Range_2<Value>;

declare class Range_2<Value> {
    readonly bounds: Readonly<Partial<Record<Comparison, Value>>>;
    constructor(bounds: Readonly<Partial<Record<Comparison, Value>>>);
}
export { Range_2 as Range }

/** A day is given as text, and so may a `numeric` be. */
declare type RangeBound<Column extends BaseColumn> = DataOf<Column> extends Date ? string : Column["_"] extends {
    dataType: `string ${"numeric" | "int64"}`;
} | {
    columnType: `${string}${"Numeric" | "Decimal"}`;
} ? number | string : DataOf<Column>;

export declare interface RangeControl<Name extends string = string> extends BaseControl<Name> {
    readonly type: "range";
    readonly inputs: InputControl[];
}

declare interface RangeFilterOptions {
    /** By default, the name in words. */
    readonly label?: string;
    /** Where a timestamp's days begin and end, such as "Europe/Paris". By default, UTC. */
    readonly timeZone?: string;
}

/** `find` matched no row. */
export declare class RecordNotFoundError extends Error {
    name: string;
}

/** Each of the `fields` holds the value of the column at the same place in `references`. */
declare interface Reference {
    readonly fields: Key;
    readonly references: Key;
}

/** A query of `Table` that has not run yet, with its model's scopes and methods as `Members`. */
export declare type Relation<Table extends BaseTable, Members = unknown, Associations = unknown> = Chain<Table, Members, Associations, Layers>;

declare type RelationOf<To> = To extends BaseTable ? Relation<To> : To extends View ? Relation<ViewTable<To>> : To extends () => infer Given ? RelationOf<Given> : To;

declare type Remaining<Table extends BaseTable, Given> = Simplify<Omit<Insert<Table>, Given & string> & Partial<Pick<Insert<Table>, Given & keyof Insert<Table>>>>;

declare const REMOVABLE_PARTS: readonly ["where", "order", "limit", "offset", "select", "joins", "leftJoins", "includes", "group", "having", "distinct", "lock"];

declare type RemovablePart = (typeof REMOVABLE_PARTS)[number];

/** One argument of `unscope`: a whole part, or only the conditions on some columns. */
declare interface Removal {
    readonly part: RemovablePart;
    readonly columns?: readonly Column[];
}

/** The methods that run a relation or look into it. */
declare interface ResultMethods<Table extends BaseTable, Associations, Added extends Additions> extends AnyRelation_2<Table>, HasAssociations<Associations> {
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
    pluck<const Keys extends readonly [ColumnKey<Table>, ...ColumnKey<Table>[]]>(...columns: Keys): Promise<ValuesOf<Table, Keys>[]>;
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
    sum<Key extends NumericKey<Table>, Marks = unknown>(this: Marked<Marks>, column: Key): Promise<Calculated<Table, Marks, NonNullable<Columns<Table>[Key]>>>;
    /**
     * The mean of a column, or null if there are no rows. After `group`, it gives a Map.
     * @example await Shirt.red().average("price") // 27.5
     */
    average<Marks = unknown>(this: Marked<Marks>, column: NumericKey<Table>): Promise<Calculated<Table, Marks, number | null>>;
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
    insertAll<Returning extends CanReturn<Table> = false>(rows: readonly NewRow<Table, this>[], options?: WriteOptions<Returning>): Written<Table, Associations, Returning>;
    /**
     * Like `insertAll`, but a row that exists is updated with the values given. One that exists outside the
     * chain's conditions is left alone, and is not counted.
     * @example await Shirt.red().upsertAll([{ id: 2, name: "Polo", price: 18 }], { uniqueBy: "id" }) // 1
     */
    upsertAll<Returning extends CanReturn<Table> = false>(rows: readonly NewRow<Table, this>[], options?: UpsertOptions<Table, Returning>): Written<Table, Associations, Returning>;
    /**
     * Updates the chain's rows in one statement, and returns how many.
     * @example await Shirt.red().updateAll({ price: 20 }) // 2
     * @example const rows = await Shirt.red().updateAll({ price: 20 }, { returning: true })
     */
    updateAll<Returning extends CanReturn<Table> = false>(values: Changes<Table>, options?: WriteOptions<Returning>): Written<Table, Associations, Returning>;
    /**
     * Deletes the chain's rows, and returns how many. On an association through a join table, it deletes
     * only the rows of the join table.
     * @example await Shirt.where({ ownerId: null }).deleteAll() // 1
     */
    deleteAll<Returning extends CanReturn<Table> = false>(options?: WriteOptions<Returning>): Written<Table, Associations, Returning>;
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
    toSQL(): Query;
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

/**
 * A summary table that the database keeps up to date, such as the number of posts for each status and
 * day. Filters that test only its columns are counted exactly from it, without reading the rows.
 */
export declare interface Rollup {
    /** The columns that it groups by. */
    readonly by: readonly PgColumn[];
    /** The time or number that it divides into buckets, such as days. */
    readonly along: PgColumn;
    /**
     * Set if the rollup covers only some rows, such as those that a default scope keeps. It lists the
     * values that those rows have. The rollup is then used only for a query that requires the same
     * values.
     */
    readonly only?: readonly (readonly [column: PgColumn, value: unknown])[];
    /**
     * SQL for the rollup's rows: the `by` and `along` columns, and a `weight` that counts the table rows
     * in each. `bounds` is an SQL array of values of `along`. A bucket that contains a bound must be
     * split there.
     */
    rows(bounds: SQL): SQL;
    /** A column that mostly rises with `along`, as a date of publishing does with a date of change. */
    readonly correlated?: {
        readonly column: PgColumn;
        /** A lower bound on the column, as a condition that every row in this range of `along` meets. */
        atLeast(range: {
            from: SQL;
            to: SQL | undefined;
        }): SQL;
        /** The same for an upper bound. */
        atMost(range: {
            from: SQL | undefined;
            to: SQL;
        }): SQL;
    };
}

declare type Row<Table extends BaseTable, Associations, Selected, Included> = Simplify<(unknown extends Selected ? Columns<Table> & Accessors<Associations, Included> : Selected) & Included>;

/** The type of a relation's rows: `RowOf<typeof Post>`, `RowOf<ReturnType<typeof listed>>`. */
export declare type RowOf<Relation> = Relation extends {
    toArray(): Promise<(infer Each)[]>;
} ? Each : never;

/** A synchronous Standard Schema, or one of a zod 3 from before that standard. */
declare type Schema<Output> = {
    readonly "~standard": {
        readonly types?: {
            readonly output: Output;
        } | undefined;
    };
} | {
    readonly _output: Output;
    safeParse(text: unknown): unknown;
};

/** The marks that a body's result has gained. A body's own type is large, and is not kept. */
export declare type Scope<Args extends unknown[], Result = unknown> = [MarksOf<Result>] extends [
infer Marks
] ? MarkedScope<Args, Marks> : never;

/** A scope as a URL names it: `["published"]`, `["with_title", "foo"]`. */
export declare type ScopeArray = readonly [name: string] | readonly [name: string, argument: string];

/** A model or a chain was written wrongly. This is a fault in the program, not in its input. */
export declare class ScopeError extends Error {
    name: string;
}

export declare type ScopeRequest = Params | readonly ScopeArray[];

/**
 * Applies the filters that a query string, or a list of scope arrays, asks for. A filter's body may call
 * `unscoped`, but never lifts an enforced default scope. An unknown name is skipped, and a bad argument throws `FilterError`.
 * @example await scopesFor(Shirt, "scopes[]=red&scopes[]=blue&scopes[][cheaper_than]=20")
 */
export declare function scopesFor<Base extends Filterable>(base: Base, request?: ScopeRequest): Base;

/**
 * Reads the scopes in an address of the named style, for `scopesFor`. Other keys are left alone.
 * @example scopesFromNamedParams(Shirt, "color=red&up_to=20") // [["red"], ["up_to", "20"]]
 */
export declare function scopesFromNamedParams({ filters }: HasFilters, params: Params): ScopeArray[];

/**
 * Reads the scopes in a query string, each once. A blank one is an empty form field, and no scope.
 * @example scopesFromParams("scopes[]=published&scopes[][with_title]=foo")
 * // [["published"], ["with_title", "foo"]]
 */
export declare function scopesFromParams(params: Params): ScopeArray[];

declare type Selectable<Table extends BaseTable> = ColumnKey<Table> | Readonly<Record<string, Field_2>>;

declare type Selected<Table extends BaseTable, Fields> = Fields extends readonly [
infer Head,
...infer Rest
] ? (Head extends ColumnKey<Table> ? Pick<Columns<Table>, Head> : {
    -readonly [Key in keyof Head]: ValueOf<Table, Head[Key]>;
}) & Selected<Table, Rest> : Fields extends readonly [] ? unknown : Partial<Columns<Table>>;

/** A field is the table's column if it has that column's type, and otherwise an expression. */
declare type SelectionFor<Columns, Row, Kind extends BaseColumn> = unknown extends Columns ? Columns : {
    [Key in keyof Row]: Columns extends Record<Key, infer Column extends Kind> ? Row[Key] extends GetColumnData<Column> ? Column : SQL.Aliased<Row[Key]> : SQL.Aliased<Row[Key]>;
};

declare type Side<Association, Name extends keyof Associated<0, 0, 0>> = Mark<Association, Name>;

declare type Simplify<Type> = {
    [Key in keyof Type]: Type[Key];
} & {};

declare interface SortFilterOptions<Value extends string = string> {
    /** "Sort" by default. */
    readonly label?: string;
    /** The sort that applies when the address names none. */
    readonly default?: Value;
    /** What a form calls each sort. By default, as in "Title, ascending". */
    readonly labels?: Readonly<Partial<Record<Value, string>>>;
}

/** A key sorts upwards, and with a minus before it, downwards. */
declare type SortValue<Key> = (Key & string) | `-${Key & string}`;

declare type Source = BaseTable | View | AnyRelation_2;

declare const sqlite: InstanceIn<typeof SQLite, "SQLiteAsyncDatabase", "BaseSQLiteDatabase">;

/**
 * The calls that `scopesFor` makes, as source code on the model called `name`, each with the scopes
 * that it applies.
 * @example stepsFor(Shirt, "scopes[]=red", "Shirt") // [{ call: ".red()", scopes: [["red"]] }]
 */
export declare function stepsFor(base: Filterable, request: ScopeRequest, name: string): FilterStep[];

/** A join that the caller spelt out. */
declare interface TableJoin {
    readonly type: JoinType;
    readonly table: Table;
    readonly on: SQL;
}

/** The type of a table with the columns of `Source`, a view. */
declare type TableLike<Source, Config extends {
    name: string;
    columns: Record<string, BaseColumn>;
}> = Source extends SQLite.SQLiteView ? SQLite.SQLiteTable<ConfigOf<Config, "sqlite", SQLite.SQLiteColumn>> : Source extends MySql.MySqlView ? MySql.MySqlTable<ConfigOf<Config, "mysql", MySql.MySqlColumn>> : Pg.PgTable<ConfigOf<Config, "pg", Pg.PgColumn>>;

declare type TableWithLocks = Pg.PgTable | InMySql;

declare type Target = Source | (() => Source);

declare interface TextFilterOptions {
    /** By default, the scope's name in words. */
    readonly label?: string;
}

/** The keys of a join table: one points at the owner, one at the target. */
declare interface Through {
    readonly from: ForeignKey;
    readonly to: ForeignKey;
    /** The join table's model or chain, whose conditions say which of its rows count. */
    readonly through?: AnyRelation_2 | (() => AnyRelation_2);
    /** A column of the join table that orders the targets. */
    readonly orderBy?: Column;
    /** An array column of the target that the database keeps filled with its owners' ids. It saves the join. */
    readonly copiedTo?: Column;
}

/** The type of a `hasMany`, for annotating a relation by hand. */
export declare type ToMany<To, Key = unknown> = Associated<To, To & ([To, Key] extends [AnyRelation_2<infer Table>, ForeignKey] ? Marked<{
    preset: Record<KeysOfForeignKey<Table, Key>, true>;
}> : unknown), RowOf<To>[]>;

/** The type of a `belongsTo` or a `hasOne`, for annotating a relation by hand. */
export declare type ToOne<To> = Associated<To, Promise<RowOf<To> | null>, RowOf<To> | null>;

/**
 * Copies a query string, `URLSearchParams` or Next.js's `searchParams` into new `URLSearchParams`.
 * @example toSearchParams({ color: ["red", "blue"] }).toString() // "color=red&color=blue"
 */
export declare function toSearchParams(params: Params): URLSearchParams;

/** Gives a label or a message in the reader's language. */
declare type Translate = (text: string) => string;

/** The key in `defaults` of those with no name, and the key in `lifted` that stands for all. */
declare type Unnamed = "";

declare type Unscopable<Key extends string> = RemovablePart | {
    readonly where: Key | BaseColumn | readonly (Key | BaseColumn)[];
};

/** The marks that are left after `unscope(Part)`. */
declare type Unscoped<Chain, Part> = Omit<MarksOf<Chain>, "preset" | (Part extends "select" ? "selected" : never) | (Part extends "includes" ? "included" : never) | (Part extends "group" ? "grouped" : never)> & {
    preset: Omit<MarkOf<Chain, "preset">, UnscopedKeys<Part> & string>;
} & IfDefaults<Chain, {
    removed: Record<Part extends string ? Part : "where", true>;
}>;

declare type UnscopedKeys<Part> = Part extends "where" ? string : Part extends {
    where: infer Keys;
} ? Keys extends readonly (infer Key)[] ? Key : Keys : never;

declare interface UpsertOptions<Table extends BaseTable, Returning extends boolean> extends WriteOptions<Returning> {
    /** The columns of the unique index that says whether a row exists. By default, the primary key. */
    readonly uniqueBy?: ColumnList<Table>;
    /** The only columns to update. With none, a row that exists is skipped. */
    readonly update?: ColumnList<Table>;
    /** Values for only the rows that exist. In SQL here, a column has its stored value. */
    readonly set?: Changes<Table>;
}

declare type ValueOf<Table extends BaseTable, Term> = Term extends ColumnKey<Table> ? Columns<Table>[Term] : Term extends BaseColumn ? Term["_"]["data"] | (Term["_"]["notNull"] extends true ? never : null) : Term extends SQL<infer Value> | SQL.Aliased<infer Value> ? Value : never;

/**
 * Any part of one facet's values, with exact counts: for a page that lists them all.
 * @example await valuesFor(Shirt, "scopes[]=red", "owned_by", { order: "asc", limit: 100, offset: 200 })
 */
export declare function valuesFor(base: Filterable, request: ScopeRequest, name: string, listing?: ValuesRequest): Promise<FacetValue[]>;

/** One term gives its value, and several give a tuple. */
declare type ValuesOf<Table extends BaseTable, Terms> = Terms extends readonly [infer Only] ? ValueOf<Table, Only> : {
    -readonly [Index in keyof Terms]: ValueOf<Table, Terms[Index]>;
};

export declare interface ValuesRequest extends FacetListing {
    readonly offset?: number;
}

declare type ViewColumns<Selection> = {
    [Key in keyof Selection]: Selection[Key] extends SQL.Aliased<infer Value> ? Column & {
        _: {
            data: Value;
            notNull: true;
            dataType: DataType<Value>;
        };
    } : Extract<Selection[Key], Column>;
};

/** The type of the table that stands in for a view. */
declare type ViewTable<Source extends View> = TableLike<Source, {
    name: Source["_"]["name"];
    columns: ViewColumns<Source["_"]["selectedFields"]>;
}>;

declare type WhereValues<Table extends BaseTable> = {
    readonly [Key in keyof Columns<Table>]?: Columns<Table>[Key] | readonly Columns<Table>[Key][] | Range_2<NonNullable<Columns<Table>[Key]>> | AnyRelation_2;
};

/** A whole row with its association methods, as `create` returns it. */
declare type WholeRow<Table extends BaseTable, Associations> = Simplify<Columns<Table> & Accessors<Associations, unknown>>;

declare interface WriteOptions<Returning extends boolean> {
    /** Gives the rows, in place of their number. */
    readonly returning?: Returning;
}

declare type Written<Table extends BaseTable, Associations, Returning> = Promise<Returning extends true ? WholeRow<Table, Associations>[] : number>;

export { }

// For the declarations that a compiler writes. These names may change.
export type {
    Accessors,
    Additions,
    AnyDatabase,
    AnyRelation_2,
    ArgumentFilterOptions,
    ArgumentSchema,
    Associated,
    AssociationColumns,
    AssociationJoin,
    associations,
    AssociationsOf,
    BaseColumn,
    BaseControl,
    BaseTable,
    Body_2,
    BodyResult,
    Calculated,
    CamelCase,
    CanReturn,
    Chain,
    ChainMethods,
    ChainRow,
    Changes,
    Checked,
    ChoiceFilterOptions,
    ChoiceOffer,
    ColumnKey,
    ColumnList,
    Columns,
    Comparison,
    COMPARISONS,
    Condition_2,
    ConfigOf,
    ControlName,
    CountName,
    CountOrdering,
    DatabaseSource_2,
    DataOf,
    DataType,
    Defaulted,
    DefaultScopeName,
    Direction,
    DrizzleSelect,
    Dynamic,
    EachIncluded,
    Equalities,
    Expression,
    Extension,
    Extreme,
    FacetArgument,
    FacetListing,
    FacetOptions,
    FacetSource,
    FacetValueOf,
    Family,
    FamilyName,
    FamilyValue,
    Field,
    Field_2,
    Fields,
    Filterable,
    FilterCounts,
    FilterName,
    FilterOptions,
    Flat,
    ForeignKey,
    FromEntries,
    FromMySql,
    FromPostgres,
    FromSQLite,
    Grouped,
    GroupKey,
    GroupTerm,
    HasAssociations,
    HasFilters,
    IfDefaults,
    Includable,
    IncludedBy,
    IncludePath,
    Inclusion,
    InForce,
    InMySql,
    Insert,
    InstanceIn,
    Intersection,
    Issue,
    Join,
    JoinTable,
    JoinType,
    Key,
    KeyOfColumn,
    KeysOfForeignKey,
    Layers,
    Lifted,
    Link,
    LinkColumns,
    LinkJoin,
    Listed,
    LOCK_STRENGTHS,
    LockStrength,
    LockWait,
    Mark,
    MarkedScope,
    Marking,
    MarkOf,
    marks,
    MarksOf,
    MarksOfDefaults,
    MarksPart,
    MergedMarks,
    Method,
    mysql,
    NamesInForce,
    Nested,
    NewRow,
    NewValues,
    NoSuchColumn,
    Nothing,
    Nulls,
    NumericKey,
    Offered,
    offered,
    OnPostgres,
    Option_2,
    Optional,
    Options_2,
    Ordering,
    OrderTerm,
    Origin,
    PageRequest_2,
    Parsed,
    Parser,
    PerGroup,
    PlainRow,
    postgres,
    PostgresColumn,
    PostgresTable,
    PublicJoin,
    PublicLink,
    PublicOptions,
    RadioGroup,
    Range_2,
    RangeBound,
    RangeFilterOptions,
    Reference,
    RelationOf,
    Remaining,
    REMOVABLE_PARTS,
    RemovablePart,
    Removal,
    ResultMethods,
    Row,
    Schema,
    Selectable,
    Selected,
    SelectionFor,
    Side,
    Simplify,
    SortFilterOptions,
    SortValue,
    Source,
    sqlite,
    TableJoin,
    TableLike,
    TableWithLocks,
    Target,
    TextFilterOptions,
    Through,
    Translate,
    Unnamed,
    Unscopable,
    Unscoped,
    UnscopedKeys,
    UpsertOptions,
    ValueOf,
    ValuesOf,
    ViewColumns,
    ViewTable,
    WhereValues,
    WholeRow,
    WriteOptions,
    Written,
};
