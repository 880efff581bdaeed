// Tables for a test of the engine, made from their Drizzle declarations.
import { getTableConfig, PgDialect } from "drizzle-orm/pg-core";
import { db, statements } from "../shirts/database";

export {
  alias,
  boolean,
  foreignKey,
  integer,
  pgTable as table,
  pgView as view,
  primaryKey,
  serial,
  text,
  unique,
  uniqueIndex,
} from "drizzle-orm/pg-core";
export { db, statements };

export async function givenTable(table, rows = []) {
  const { name, columns, primaryKeys, uniqueConstraints, indexes } = getTableConfig(table);
  const list = (columns) => columns.map((each) => `"${each.name}"`).join(", ");
  const parts = [
    ...columns.map(
      (c) =>
        `"${c.name}" ${c.getSQLType()} ${c.primary ? "primary key" : ""} ${c.notNull ? "not null" : ""} ${c.isUnique ? "unique" : ""} ${c.default === undefined ? "" : `default '${c.default}'`}`,
    ),
    ...primaryKeys.map(({ columns }) => `primary key (${list(columns)})`),
    ...uniqueConstraints.map(({ columns }) => `unique (${list(columns)})`),
  ];
  await db.$client.unsafe(
    `drop table if exists "${name}"; create table "${name}" (${parts.join(", ")})`,
  );
  for (const { config } of indexes) {
    await db.$client.unsafe(
      `create unique index on "${name}" (${list(config.columns)}) where ${new PgDialect().sqlToQuery(config.where).sql}`,
    );
  }
  if (rows.length > 0) await db.insert(table).values(rows);
  statements.length = 0;
}
