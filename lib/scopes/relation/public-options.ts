import { type Column, getTableName, type SQL, type SQLWrapper, type Table } from "drizzle-orm";
import { dialectOf } from "../sql/dialects";
import type { PostgresColumn, PostgresTable } from "../sql/drizzle-types";
import { conditionOfJoin, type Join, meaningOf } from "../sql/joins";
import { type Nulls, nullsOf, type OrderTerm } from "../sql/ordering";
import type { Link, Options } from "./options";
import type { Query } from "./query";

// What `relation.options` shows. Programs rely on this shape, and the engine's own is free to change.
// Where a key has several columns, the fields that name one column have the first.

export interface PublicOptions extends Omit<Options, "joins" | "includes" | "link" | "order"> {
  readonly order: readonly (OrderTerm & { readonly nulls: Nulls })[];
  readonly joins: readonly PublicJoin[];
  /** The associations that are included directly. */
  readonly includes: readonly string[];
  readonly link: PublicLink | undefined;
}

/** The same data, with its tables and columns typed as PostgreSQL's. */
export type OnPostgres<Data> = Data extends Column
  ? PostgresColumn
  : Data extends Table
    ? PostgresTable
    : Data extends SQLWrapper | ((...args: never[]) => unknown)
      ? Data
      : Data extends object
        ? { [Key in keyof Data]: OnPostgres<Data[Key]> }
        : Data;

type PublicJoin = (
  | Exclude<Join, { association: unknown }>
  | (Extract<Join, { association: unknown }> & AssociationColumns)
) & {
  readonly on: SQL;
  /** Joins with one key are the same join. */
  readonly key: string;
};

interface AssociationColumns {
  readonly ownerColumn: Column;
  readonly targetColumn: Column;
  readonly through: LinkColumns | undefined;
}

interface LinkColumns {
  readonly from: Column;
  readonly to: Column;
}

interface PublicLink extends LinkColumns, Pick<Link, "isAmbiguous"> {
  readonly ownerId: unknown;
}

export function publicOptions({ table, options }: Query): PublicOptions {
  const { joins, includes, link, order } = options;
  return {
    ...options,
    order: order.map((term) => ({ ...term, nulls: nullsOf(dialectOf(table), term) })),
    joins: joins.map(publicJoin),
    includes: [...new Set(includes.map(([name]) => name))],
    link: link && {
      ...linkColumns(link.from, link.to.fields),
      ownerId: link.ownerValues[0],
      ...(link.isAmbiguous && { isAmbiguous: true }),
    },
  };
}

function publicJoin(join: Join): PublicJoin {
  const key = `${getTableName(join.table)} on ${meaningOf(join)}`;
  if (!("association" in join)) return { ...join, key };
  const { from: ownerColumn, to: targetColumn } = linkColumns(
    join.ownerColumns,
    join.targetColumns,
  );
  const through = join.links && linkColumns(join.links.from, join.links.to);
  return { ...join, key, on: conditionOfJoin(join), ownerColumn, targetColumn, through };
}

function linkColumns([from]: readonly Column[], [to]: readonly Column[]): LinkColumns {
  return { from, to } as LinkColumns;
}
