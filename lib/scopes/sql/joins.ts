import { eq, getTableName, type SQL, Subquery, sql } from "drizzle-orm";
import { alias, type PgColumn, type PgTable } from "drizzle-orm/pg-core";
import { type Condition, rawCondition } from "./conditions";
import { fail } from "./errors";
import { fingerprint } from "./fragments";
import { columnNamed, keyOf, tableOf } from "./tables";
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
  readonly table: PgTable;
  readonly on: SQL;
  readonly origin?: "owner";
}

interface AssociationJoin {
  readonly type: JoinType;
  readonly table: PgTable;
  /** The declaration. Asking twice for one association gives one join. */
  readonly association: { readonly name: string };
  readonly ownerColumn: PgColumn;
  readonly targetColumn: PgColumn;
  readonly through: { readonly from: PgColumn; readonly to: PgColumn } | undefined;
  /** What the target's scope asks for. */
  readonly where: readonly Condition[];
  readonly joins: readonly Join[];
  /** The same as conditions that need no join. */
  selfContained(): readonly Condition[];
}

export type Join = TableJoin | AssociationJoin;

export interface JoinClause {
  readonly type: JoinType;
  readonly name: string;
  readonly source: PgTable | Subquery;
  readonly on: readonly Condition[];
}

export function joinClauses(table: PgTable, joins: readonly Join[]): JoinClause[] {
  const clauses: JoinClause[] = [];
  const wanted = joins.flatMap(tableNamesOf);
  const isTaken = (name: string): boolean =>
    name === getTableName(table) || clauses.some((clause) => clause.name === name);

  for (const join of withoutRepeats(joins)) {
    if ("association" in join) {
      const { type, association, through } = join;
      let { ownerColumn } = join;
      if (through) {
        const links = place(tableOf(through.from), `${association.name}_link`, isTaken, []);
        const on = [rawCondition(eq(links.column(through.from), ownerColumn))];
        clauses.push({ type, name: links.name, source: links.source, on });
        ownerColumn = links.column(through.to);
      }
      clauses.push(...targetClauses(join, ownerColumn, isTaken, wanted));
      continue;
    }
    const name = getTableName(join.table);
    const [key] = clauses.find((clause) => clause.name === name)?.on ?? [];
    // It only spells out an association that is joined already.
    if (key && fingerprint(allOf([key])) === meaningOf(join)) continue;
    if (isTaken(name)) fail(`joins: ${name} is in the query already. Join an alias() of it.`);
    clauses.push({ type: join.type, name, source: join.table, on: [rawCondition(join.on)] });
  }
  return clauses;
}

function targetClauses(
  join: AssociationJoin,
  ownerColumn: PgColumn,
  isTaken: (name: string) => boolean,
  wanted: readonly string[],
): JoinClause[] {
  const { type, table, association, targetColumn } = join;
  const nested = joinClauses(table, join.joins);
  const last = nested.at(-1);
  const canNest =
    type === "inner" &&
    last?.type === "inner" &&
    !isTaken(getTableName(table)) &&
    nested.every(({ name }) => !isTaken(name) && !wanted.includes(name));

  const scope = canNest ? [] : join.selfContained();
  const { name, source, column, where } = place(table, association.name, isTaken, scope);
  const on = [rawCondition(eq(column(targetColumn), ownerColumn)), ...where];
  if (!canNest) return [{ type, name, source, on }];
  // The scope's conditions may test any of the tables that it joins, so they follow the last.
  return [
    { type, name, source, on },
    ...nested.with(-1, { ...last, on: [...last.on, ...join.where] }),
  ];
}

interface Placed {
  readonly name: string;
  readonly source: PgTable | Subquery;
  /** The conditions that are left for the ON clause. */
  readonly where: readonly Condition[];
  column(column: PgColumn): PgColumn;
}

function place(
  table: PgTable,
  fallbackName: string,
  isTaken: (name: string) => boolean,
  where: readonly Condition[],
): Placed {
  let name = getTableName(table);
  if (!isTaken(name)) return { name, source: table, where, column: (column) => column };
  name = fallbackName;
  for (let suffix = 2; isTaken(name); suffix++) name = `${fallbackName}_${suffix}`;
  const aliased = alias(table, name);
  const column = (each: PgColumn): PgColumn => columnNamed(aliased, keyOf(table, each));
  const rows = sql`select * from ${table} where ${allOf(where)}`;
  return {
    name,
    source: where.length > 0 ? new Subquery(rows, {}, name) : aliased,
    where: [],
    column,
  };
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

function meaningOf(join: Join): string {
  if (!("association" in join)) return fingerprint(allOf([rawCondition(join.on)]));
  const { through, ownerColumn, targetColumn } = join;
  const keys = through
    ? [eq(through.from, ownerColumn), eq(targetColumn, through.to)]
    : [eq(targetColumn, ownerColumn)];
  return fingerprint(allOf([...keys.map(rawCondition), ...join.selfContained()]));
}

export function tableNamesOf(join: Join): string[] {
  const through = "through" in join && join.through;
  return [...(through ? [tableOf(through.from)] : []), join.table].map(getTableName);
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
