import {
  type Column,
  eq,
  getTableColumns,
  getTableName,
  isSQLWrapper,
  type SQL,
  sql,
  type Table,
} from "drizzle-orm";
import { getTableConfig, type MySqlTable } from "drizzle-orm/mysql-core";
import type { Connection, Step } from "./database";
import type { Creation, LinkInsert, Row, Upsert, Upserting, Writing } from "./dialect";
import { fail } from "./errors";
import { fingerprint } from "./fragments";

// MySQL has no RETURNING, and its upsert takes neither a key nor a condition.

export const mysqlWriting: Writing = {
  maxParameters: 32_000,
  // The smallest usual max_allowed_packet is 16 MB, and a character has up to three bytes.
  maxLength: 4_000_000,
  packing: undefined,
  canReadWhileWriting: false,
  returning: () =>
    fail(
      "MySQL cannot return the rows of a write. Read them before or after it, in a transaction.",
    ),
  counting: (_database, write) => write,
  countIn: (result) => Number(headerOf(result).affectedRows ?? headerOf(result).rowsAffected),
  checkAssignments,
  creating,
  upserting,
  start: (statement) => Promise.resolve(statement),
};

/** mysql2 gives a list that starts with this, and PlanetScale's driver gives the thing itself. */
function headerOf(result: unknown): {
  affectedRows?: number;
  rowsAffected?: number;
  insertId?: number | string;
} {
  return Array.isArray(result) ? result[0] : Object(result);
}

/** The new row is read back by its key, so that has to be known beforehand, or be an auto-increment. */
function creating(table: Table, given: Row, link: LinkInsert | undefined): Creation {
  const columns = Object.entries<Column>(getTableColumns(table));
  const [composite] = getTableConfig(table as MySqlTable).primaryKeys;
  const key = columns.filter(
    ([, { primary, name }]) => primary || composite?.columns.some((each) => each.name === name),
  );
  const row = { ...given };
  for (const [name, column] of key) row[name] ??= column.defaultFn?.() ?? column.default;
  // An auto-increment also replaces a zero.
  const isCounted = ([name, column]: [string, Column]): boolean =>
    !row[name] && Reflect.get(column, "autoIncrement") === true;
  const isUnknown = (entry: [string, Column]): boolean =>
    !isCounted(entry) && (row[entry[0]] === undefined || isSQLWrapper(row[entry[0]]));
  if (key.length === 0 || key.some(isUnknown)) {
    fail(
      `create: MySQL cannot tell which row of ${getTableName(table)} is the new one. Give its primary key, or use insertAll.`,
    );
  }
  const isNewRow = (insertId: unknown): SQL =>
    sql.join(
      key.map((entry) =>
        isCounted(entry) ? sql`${entry[1]} = ${insertId}` : eq(entry[1], row[entry[0]]),
      ),
      sql` and `,
    );

  const inserted = (name: string): SQL =>
    sql`(select ${Reflect.get(table, name)} from ${table} where ${isNewRow(sql`last_insert_id()`)})`;
  const steps: Step[] = [(database) => database.insert(table).values(row)];
  if (link) steps.push((database) => link(database, inserted));
  return {
    steps,
    async rowIn(result, database) {
      // A replica may not have the row yet.
      const primary = (database as { $primary?: Connection }).$primary ?? database;
      const [found] = await primary
        .select()
        .from(table)
        .where(isNewRow(headerOf(result).insertId));
      return (
        (found as Row | undefined) ??
        fail(`create: the new row of ${getTableName(table)} cannot be read back by its key.`)
      );
    },
  };
}

/** MySQL sets one column after another, in the table's order, so a later value would read a new one. */
function checkAssignments(table: Table, values: Row): void {
  const earlier: Column[] = [];
  for (const [key, column] of Object.entries<Column>(getTableColumns(table))) {
    const value = values[key];
    if (value === undefined) continue;
    const text = isSQLWrapper(value) ? fingerprint(value) : "";
    const read = earlier.find((each) => text.includes(fingerprint(each)));
    if (read)
      fail(
        `MySQL would work out "${key}" from the new value of ${read.name}. Set them in two writes.`,
      );
    earlier.push(column);
  }
}

function upserting({
  table,
  updated,
  changes,
  condition,
  otherKeys,
  isDeclared,
}: Upsert): Upserting {
  const refuse = (reason: string): never => fail(`upsertAll: ${reason}.`);
  if (!isDeclared)
    refuse("it needs a unique index on exactly the columns of uniqueBy, declared in the schema");
  if (condition) {
    refuse(
      "MySQL cannot put the chain's conditions on the update, so it could overwrite a row outside them. Use only equalities on the columns of uniqueBy",
    );
  }
  const [other] = otherKeys;
  if (other)
    refuse(
      `MySQL would also update a row that has the same ${other.map(({ name }) => name).join(" and ")}, and not only the same uniqueBy`,
    );
  const proposed = Object.entries(updated).map(([key, column]) => [key, sql`values(${column})`]);
  const set = { ...Object.fromEntries(proposed), ...changes };
  checkAssignments(table, set);
  if (Object.keys(set).length === 0)
    refuse("MySQL cannot count the rows that it skips, so update needs a column");
  // Its own count has an updated row twice.
  return {
    writesEveryRow: true,
    onConflict: (insert) => insert.onDuplicateKeyUpdate({ set }),
  };
}
