import type { Table } from "drizzle-orm";
import type { DatabaseSource } from "../sql/database";
import type { Fields } from "../sql/fragments";
import { columnsOf } from "../sql/tables";
import { isLimited, type Options } from "./options";

export type Row = Record<string, unknown>;

/** A relation made ready to run: its default scopes evaluated and its connection chosen. */
export interface Query {
  readonly table: Table;
  readonly database: DatabaseSource;
  readonly options: Options;
}

export function amend<Given extends Query>(query: Given, changes: Partial<Options>): Given {
  return { ...query, options: { ...query.options, ...changes } };
}

export function fieldsOf({ table, options }: Query): Fields {
  return options.select ?? columnsOf(table);
}

/** The query without its order, unless a limit or an offset makes the order matter. */
export function unordered<Given extends Query>(query: Given): Given {
  return isLimited(query.options) ? query : amend(query, { order: [] });
}

export function onlyFirst<Given extends Query>(query: Given): Given {
  return amend(query, { limit: Math.min(query.options.limit ?? 1, 1) });
}
