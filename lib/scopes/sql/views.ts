import {
  Column,
  type DriverValueDecoder,
  getTableColumns,
  is,
  SQL,
  Table,
  type View,
} from "drizzle-orm";
import { dialectOf } from "./dialects";
import type { TableLike } from "./drizzle-types";
import { fail } from "./errors";

// SQL reads a view just as it reads a table, but Drizzle describes the two differently. Each view
// gets a table of the same name and columns as a stand-in, so that the engine knows only tables.

/** The type of the table that stands in for a view. */
export type ViewTable<Source extends View> = TableLike<
  Source,
  { name: Source["_"]["name"]; columns: ViewColumns<Source["_"]["selectedFields"]> }
>;

type ViewColumns<Selection> = {
  [Key in keyof Selection]: Selection[Key] extends SQL.Aliased<infer Value>
    ? Column & { _: { data: Value; notNull: true; dataType: DataType<Value> } }
    : Extract<Selection[Key], Column>;
};

type DataType<Value> = NonNullable<Value> extends number ? "number" : "custom";

const standIns = new WeakMap<View, Table>();
const readOnly = new WeakSet<Table>();

export function standsForView(table: Table): boolean {
  return readOnly.has(table);
}

export function tableFor(source: Table | View): Table {
  if (is(source, Table)) return source;
  const table = standIns.get(source) ?? standInFor(source);
  standIns.set(source, table);
  readOnly.add(table);
  return table;
}

function standInFor(view: View): Table {
  const dialect = dialectOf(view);
  const config = dialect.viewConfigOf(view);
  const computedColumn = (key: string, field: unknown): Column => {
    if (!is(field, SQL.Aliased)) fail(`The view ${config.name} must name "${key}" with .as("…").`);
    const { decoder } = field.sql as SQL & { decoder: DriverValueDecoder<unknown, unknown> };
    return dialect.computedColumn(config, field.fieldAlias, decoder);
  };

  const table = dialect.emptyTable(config.name, config.schema);
  const columns: Record<string, Column> = getTableColumns(table);
  for (const key of Object.keys(config.selectedFields)) {
    // Read from the view itself, a column has the view's name in front of it in SQL.
    const field: unknown = Reflect.get(view, key);
    columns[key] = is(field, Column) ? field : computedColumn(key, field);
  }
  return table;
}
