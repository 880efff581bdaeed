// Types that stand for PostgreSQL's tables and columns unless they are told otherwise.

import type { AnyRelation as RelationOf } from "./relation/marks";
import type { OnPostgres, PublicOptions } from "./relation/public-options";
import type { Condition as BaseCondition } from "./sql/conditions";
import type { BaseTable, PostgresTable } from "./sql/drizzle-types";

/** Any relation of `Table`, whatever its scopes. For any database, write `AnyRelation<Table>`. */
export type AnyRelation<Table extends BaseTable = PostgresTable> = RelationOf<Table>;

/** The type of a PostgreSQL relation's `options`. */
export type Options = OnPostgres<PublicOptions>;

/** One of the conditions in `options.where`. */
export type Condition = OnPostgres<BaseCondition>;
