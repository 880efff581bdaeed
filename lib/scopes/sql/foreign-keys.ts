import { Column, eq, getTableName, is, type SQL, sql, type Table } from "drizzle-orm";
import { describe, fail } from "./errors";
import {
  columnNamed,
  columnsOf,
  constraintsOf,
  isColumnOf,
  type Key,
  keyColumnsOf,
  keyOf,
  nameOf,
  tableOf,
} from "./tables";
import { standsForView } from "./views";

// An association names only the column that points at another table. This file finds out what that
// column points at, by reading the schema's foreign keys.

/** Each of the `fields` holds the value of the column at the same place in `references`. */
export interface Reference {
  readonly fields: Key;
  readonly references: Key;
}

/** A column of a foreign key, or all of them. Where the schema declares none, both of its sides. */
export type ForeignKey = Column | Key | Reference;

const SPELL_IT_OUT = "Name both sides of the key, as in { fields: […], references: […] }.";

/** The columns that do the pointing. They must all be in one table: `table`, if that is given. */
export function fieldsIn(association: string, key: ForeignKey, table?: Table): Key {
  return checkedColumns(association, isReference(key) ? key.fields : key, table);
}

/** What `key` points at in `table`. Throws if the schema leaves any doubt. */
export function referenceTo(association: string, table: Table, key: ForeignKey): Reference {
  const fields = fieldsIn(association, key);
  const refuse = (fault: string): never =>
    fail(`"${association}": ${fields.map(nameOf).join(" and ")} ${fault}. ${SPELL_IT_OUT}`);
  if (isReference(key)) {
    const references = checkedColumns(association, key.references, table);
    if (references.length === fields.length) return { fields, references };
    return fail(`"${association}" needs as many references as fields.`);
  }

  const name = getTableName(table);
  const declared = foreignKeysWith(fields);
  const usable = declared.flatMap((each) => withReferencesIn(table, each) ?? []);
  const exact = usable.filter((each) => each.fields.length === fields.length);
  const [found, ...others] = exact.length > 0 ? exact : usable;
  if (found && others.every((other) => textOf(other) === textOf(found))) return found;
  if (found) return refuse(`has several foreign keys to ${name}`);

  // With no foreign key to this table, a column holds its primary key.
  const references = keyColumnsOf(table);
  const [id] = references;
  if (!id || references.length > 1 || fields.length > 1) {
    return refuse(`has no foreign key to ${name}, and cannot stand for its primary key`);
  }
  const [elsewhere] = declared.filter((each) => each.fields.length === 1);
  const origin = elsewhere && originOf(elsewhere.references[0] as Column);
  const holdsIds =
    !origin || (standsForView(table) ? origin.primary : isSame(origin, originOf(id)));
  return holdsIds ? { fields, references } : refuse(`refers to ${nameOf(origin)}, not to ${name}`);
}

function isReference(key: ForeignKey): key is Reference {
  return typeof key === "object" && key !== null && "fields" in key;
}

function checkedColumns(association: string, given: unknown, table: Table | undefined): Key {
  const columns: unknown[] = Array.isArray(given) && given.length > 0 ? given : [given];
  const [first] = columns;
  const wanted = table ?? (is(first, Column) ? tableOf(first) : undefined);
  return columns.map((column) => {
    if (is(column, Column) && wanted && isColumnOf(wanted, column)) return column;
    const named = is(column, Column) ? nameOf(column) : `the key, ${describe(column)},`;
    const place = wanted ? ` of ${getTableName(wanted)}` : "";
    return fail(`"${association}": ${named} must be a column${place}.`);
  });
}

/** The declared foreign keys that have all of these columns among theirs. */
function foreignKeysWith(columns: Key): Reference[] {
  const table = tableOf(columns[0] as Column);
  // These are copies of the table's columns, which lack the columns' types.
  const own = (copy: Column): Column =>
    columns.find(({ name }) => name === copy.name) ?? columnNamed(table, keyOf(table, copy));
  return constraintsOf(table)
    .foreignKeys.map((each) => each.reference())
    .map((each) => ({ fields: each.columns.map(own), references: each.foreignColumns }))
    .filter(({ fields }) => columns.every((column) => fields.includes(column)));
}

/** The same reference with `table`'s own columns, if it is that table, an alias of it or a view of it. */
function withReferencesIn(table: Table, { fields, references }: Reference): Reference | undefined {
  const columns = Object.values(columnsOf(table));
  const matches = standsForView(table) ? isSelectedFrom : isSame;
  const found = references.flatMap((each) => columns.find((column) => matches(column, each)) ?? []);
  return found.length === references.length ? { fields, references: found } : undefined;
}

/** Whether both are one column in the database, under any alias. */
function isSame(one: Column, other: Column): boolean {
  return agreeOn("OriginalName", one, other);
}

/** A view's column has the view's name in place of its table's, but keeps the name that was declared. */
function isSelectedFrom(ofView: Column, other: Column): boolean {
  return agreeOn("BaseName", ofView, other);
}

function agreeOn(tableName: string, one: Column, other: Column): boolean {
  const parts = ["Schema", tableName].map((part) => Symbol.for(`drizzle:${part}`));
  return (
    one.name === other.name &&
    parts.every((part) => Reflect.get(tableOf(one), part) === Reflect.get(tableOf(other), part))
  );
}

/** The column at the end of a trail of foreign keys. Columns with one origin hold the same values. */
function originOf(column: Column, passed: Key = []): Column {
  const next = foreignKeysWith([column]).find(({ fields }) => fields.length === 1)?.references[0];
  const isLoop = next && passed.some((each) => isSame(each, next));
  return next && !isLoop ? originOf(next, [...passed, column]) : column;
}

function textOf({ fields, references }: Reference): string {
  return String(fields.map(({ name }, index) => `${name} ${references[index]?.name}`).sort());
}

/** "Each column of `one` equals the column at the same place in `other`." */
export function keysMatch(one: Key, other: Key): SQL {
  const pairs = one.map((column, index) => eq(column, other[index] as Column));
  return pairs.length === 1 ? (pairs[0] as SQL) : sql.join(pairs, sql` and `);
}
