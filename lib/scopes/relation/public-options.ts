import { getTableName, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { conditionOfJoin, type Join, meaningOf } from "../sql/joins";
import type { Link, Options } from "./options";

// What `relation.options` shows. Programs rely on this shape, and the engine's own is free to change.
// Where a key has several columns, the fields that name one column have the first.

export interface PublicOptions extends Omit<Options, "joins" | "includes" | "link"> {
  readonly joins: readonly PublicJoin[];
  /** The associations that are included directly. */
  readonly includes: readonly string[];
  readonly link: PublicLink | undefined;
}

type PublicJoin = (
  | Exclude<Join, { association: unknown }>
  | (Extract<Join, { association: unknown }> & AssociationColumns)
) & {
  readonly on: SQL;
  /** Joins with one key are the same join. */
  readonly key: string;
};

interface AssociationColumns {
  readonly ownerColumn: PgColumn;
  readonly targetColumn: PgColumn;
  readonly through: LinkColumns | undefined;
}

interface LinkColumns {
  readonly from: PgColumn;
  readonly to: PgColumn;
}

interface PublicLink extends LinkColumns, Pick<Link, "isAmbiguous"> {
  readonly ownerId: unknown;
}

export function publicOptions(options: Options): PublicOptions {
  const { joins, includes, link } = options;
  return {
    ...options,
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

function linkColumns([from]: readonly PgColumn[], [to]: readonly PgColumn[]): LinkColumns {
  return { from, to } as LinkColumns;
}
