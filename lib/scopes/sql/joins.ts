import {
  aliasedTable,
  type Column,
  getTableName,
  type SQL,
  Subquery,
  sql,
  type Table,
} from "drizzle-orm";
import { type Condition, rawCondition } from "./conditions";
import { fail } from "./errors";
import { keysMatch } from "./foreign-keys";
import { fingerprint } from "./fragments";
import { columnNamed, type Key, keyOf } from "./tables";
import { allOf } from "./where-clause";

// A table can appear in a statement only once under its own name. As in Rails, the first join of a
// table keeps that name, so that conditions written with the table's columns apply to it. A later
// one is named after its association. Its own conditions still use the table's name, and may be
// raw SQL that cannot be rewritten, so they go inside a subquery:
//
//   join authors on authors.id = posts.author_id and authors.active
//   join (select * from authors where authors.active) as editor on editor.id = posts.editor_id

export type JoinType = "inner" | "left";

/** A join that the caller spelt out. */
interface TableJoin {
  readonly type: JoinType;
  readonly table: Table;
  readonly on: SQL;
}

/** A join table, and which of its rows count. `from` points at the owner, and `to` at the target. */
export interface JoinTable {
  readonly table: Table;
  readonly from: Key;
  readonly to: Key;
  readonly where: readonly Condition[];
}

/** The join from an association's targets to their join table, which tests the owner's key. */
interface LinkJoin extends TableJoin {
  readonly origin: "owner";
  readonly links: JoinTable;
}

interface AssociationJoin {
  readonly type: JoinType;
  readonly table: Table;
  /** The declaration. Asking twice for one association gives one join. */
  readonly association: { readonly name: string };
  readonly ownerColumns: Key;
  readonly targetColumns: Key;
  readonly links: JoinTable | undefined;
  /** What the target's scope asks for. */
  readonly where: readonly Condition[];
  readonly joins: readonly Join[];
  /** The same as conditions that need no join. */
  selfContained(): readonly Condition[];
}

export type Join = TableJoin | LinkJoin | AssociationJoin;

export interface JoinClause {
  readonly type: JoinType;
  readonly name: string;
  readonly source: Table | Subquery;
  readonly on: readonly Condition[];
}

export function joinClauses(table: Table, joins: readonly Join[]): JoinClause[] {
  const clauses: JoinClause[] = [];
  const wanted = joins.flatMap(tableNamesOf);
  const isTaken = (name: string): boolean =>
    name === getTableName(table) || clauses.some((clause) => clause.name === name);

  for (const join of withoutRepeats(joins)) {
    if ("association" in join) {
      const { type, association, links } = join;
      let { ownerColumns } = join;
      if (links) {
        const placed = place(links.table, `${association.name}_link`, isTaken, links.where);
        const on = rawCondition(keysMatch(links.from.map(placed.column), ownerColumns));
        clauses.push({ type, name: placed.name, source: placed.source, on: [on, ...placed.where] });
        ownerColumns = links.to.map(placed.column);
      }
      clauses.push(...targetClauses(join, ownerColumns, isTaken, wanted));
      continue;
    }
    const name = getTableName(join.table);
    const [key] = clauses.find((clause) => clause.name === name)?.on ?? [];
    // It only spells out an association that is joined already.
    if (key && fingerprint(allOf([key])) === meaningOf(join)) continue;
    if (isTaken(name)) fail(`joins: ${name} is in the query already. Join an alias() of it.`);
    const source = "links" in join ? rowsAs(name, join.links.table, join.links.where) : join.table;
    clauses.push({ type: join.type, name, source, on: [rawCondition(join.on)] });
  }
  return clauses;
}

function targetClauses(
  join: AssociationJoin,
  ownerColumns: Key,
  isTaken: (name: string) => boolean,
  wanted: readonly string[],
): JoinClause[] {
  const { type, table, association, targetColumns } = join;
  const nested = joinClauses(table, join.joins);
  const last = nested.at(-1);
  const canNest =
    type === "inner" &&
    last?.type === "inner" &&
    !isTaken(getTableName(table)) &&
    nested.every(({ name }) => !isTaken(name) && !wanted.includes(name));

  const scope = canNest ? [] : join.selfContained();
  const { name, source, column, where } = place(table, association.name, isTaken, scope);
  const on = [rawCondition(keysMatch(targetColumns.map(column), ownerColumns)), ...where];
  if (!canNest) return [{ type, name, source, on }];
  // The scope's conditions may test any of the tables that it joins, so they follow the last.
  return [
    { type, name, source, on },
    ...nested.with(-1, { ...last, on: [...last.on, ...join.where] }),
  ];
}

interface Placed {
  readonly name: string;
  readonly source: Table | Subquery;
  /** The conditions that are left for the ON clause. */
  readonly where: readonly Condition[];
  column(column: Column): Column;
}

function place(
  table: Table,
  fallbackName: string,
  isTaken: (name: string) => boolean,
  where: readonly Condition[],
): Placed {
  let name = getTableName(table);
  if (!isTaken(name)) return { name, source: table, where, column: (column) => column };
  name = fallbackName;
  for (let suffix = 2; isTaken(name); suffix++) name = `${fallbackName}_${suffix}`;
  return { name, source: rowsAs(name, table, where), where: [], column: columnsAs(name, table) };
}

/** The rows of `table` that meet the conditions, under another name. */
function rowsAs(name: string, table: Table, where: readonly Condition[]): Table | Subquery {
  if (where.length === 0) return aliasedTable(table, name);
  return new Subquery(sql`select * from ${table} where ${allOf(where)}`, {}, name);
}

/** Gives a column of `table` as it is called where the table goes by another name. */
export function columnsAs(name: string, table: Table): (column: Column) => Column {
  const aliased = aliasedTable(table, name);
  return (column) => columnNamed(aliased, keyOf(table, column));
}

/** Of an inner and a left join that are otherwise the same, the inner one holds. */
function withoutRepeats(joins: readonly Join[]): Join[] {
  return joins.flatMap((join, index) => {
    const same = joins.filter((other) => isSameJoin(join, other));
    if (joins.indexOf(same[0] ?? join) < index) return [];
    return same.some(({ type }) => type === "inner") ? { ...join, type: "inner" } : join;
  });
}

/** Whether two joins, inner or left, bring in the same rows. */
export function isSameJoin(one: Join, other: Join): boolean {
  if (one === other) return true;
  if (getTableName(one.table) !== getTableName(other.table)) return false;
  if ("association" in one && "association" in other && one.association === other.association) {
    return true;
  }
  return meaningOf(one) === meaningOf(other);
}

/** Equal for two joins of one table that bring in the same rows. */
export function meaningOf(join: Join): string {
  return fingerprint(conditionOfJoin(join));
}

/** All that the join asks of its rows, written with the tables' own names. */
export function conditionOfJoin(join: Join): SQL {
  const ofLinks = ("links" in join && join.links?.where) || [];
  if (!("association" in join)) return allOf([rawCondition(join.on), ...ofLinks]);
  const { links, ownerColumns, targetColumns } = join;
  const keys = links
    ? [keysMatch(links.from, ownerColumns), keysMatch(targetColumns, links.to)]
    : [keysMatch(targetColumns, ownerColumns)];
  return allOf([...keys.map(rawCondition), ...ofLinks, ...join.selfContained()]);
}

export function tableNamesOf(join: Join): string[] {
  const links = "association" in join && join.links;
  return [...(links ? [links.table] : []), join.table].map(getTableName);
}

/** Whether a table's name would stand for another join if `later` came after `earlier`. */
export function wouldRename(earlier: readonly Join[], later: readonly Join[]): boolean {
  return later.flatMap(tableNamesOf).some((name) => {
    const [one, other] = [earlier, later].map((joins) =>
      joins.find((join) => tableNamesOf(join).includes(name)),
    );
    return one !== undefined && other !== undefined && !isSameJoin(one, other);
  });
}
