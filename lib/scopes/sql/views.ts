import { type DriverValueDecoder, getTableColumns, is, SQL, type View } from "drizzle-orm";
import {
  customType,
  getViewConfig,
  PgColumn,
  PgTable,
  type PgTableFn,
  type PgView,
  pgSchema,
  pgTable,
} from "drizzle-orm/pg-core";
import { fail } from "./errors";

// SQL reads a view just as it reads a table, but Drizzle describes the two differently. Each view
// gets a table of the same name and columns as a stand-in, so that the engine knows only tables.

/** The type of the table that stands in for a view. */
export type ViewTable<Source extends View> = PgTable<{
  name: Source["_"]["name"];
  schema: string | undefined;
  columns: ViewColumns<Source["_"]["selectedFields"]>;
  dialect: "pg";
  isAlias: false;
}>;

type ViewColumns<Selection> = {
  [Key in keyof Selection]: Selection[Key] extends SQL.Aliased<infer Value>
    ? PgColumn & { _: { data: Value; notNull: true; dataType: DataType<Value> } }
    : Extract<Selection[Key], PgColumn>;
};

type DataType<Value> = NonNullable<Value> extends number ? "number" : "custom";

const standIns = new WeakMap<View, PgTable>();
const views = new WeakMap<PgTable, View>();

export function standsForView(table: PgTable): boolean {
  return views.has(table);
}

/** What each column of a table is in the schema: itself, or for a view, what the view selects. */
export function sourcesOf(table: PgTable): Readonly<Record<string, unknown>> {
  const view = views.get(table);
  return view ? getViewConfig(view as PgView).selectedFields : getTableColumns(table);
}

export function tableFor(source: PgTable | View): PgTable {
  if (is(source, PgTable)) return source;
  const table = standIns.get(source) ?? standInFor(source as PgView);
  standIns.set(source, table);
  views.set(table, source);
  return table;
}

function standInFor(view: PgView): PgTable {
  const { name, schema, selectedFields } = getViewConfig(view);
  const declare: PgTableFn<string | undefined> = schema ? pgSchema(schema).table : pgTable;
  const computedColumn = (key: string, field: unknown): PgColumn => {
    if (!is(field, SQL.Aliased)) fail(`The view ${name} must name "${key}" with .as("…").`);
    const { decoder } = field.sql as SQL & { decoder: DriverValueDecoder<unknown, unknown> };
    const type = customType({
      dataType: () => "unknown",
      fromDriver: (value) => decoder.mapFromDriverValue(value),
    });
    return declare(name, { column: type(field.fieldAlias) }).column;
  };

  const table = declare(name, {});
  const columns: Record<string, PgColumn> = getTableColumns(table);
  for (const key of Object.keys(selectedFields)) {
    // Read from the view itself, a column has the view's name in front of it in SQL.
    const field: unknown = Reflect.get(view, key);
    columns[key] = is(field, PgColumn) ? field : computedColumn(key, field);
  }
  return table;
}
