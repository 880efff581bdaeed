import { getTableName, is, isView } from "drizzle-orm";
import { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { DatabaseSource } from "../sql/database";
import { describe, fail } from "../sql/errors";
import { columnsOf, idColumnOf, isColumnOf, tableOf } from "../sql/tables";
import { tableFor } from "../sql/views";
import {
  type Association,
  type Definition,
  isRelation,
  STATE,
  type State,
  type Through,
} from "./state";

const IMPORT_CYCLE =
  " If two files import each other, it is not loaded yet: pass a function, as in () => Post.";

export function emptyDefinition(database: DatabaseSource, source: unknown): Definition {
  if (!is(source, PgTable) && !isView(source)) {
    fail(`model needs a Drizzle table or view, not ${describe(source)}.`);
  }
  return {
    table: tableFor(source),
    database,
    scopes: new Map(),
    methods: new Map(),
    defaultScopes: [],
    associations: new Map(),
    fills: new Map(),
  };
}

export interface AssociationDeclaration {
  readonly name: string;
  readonly kind: Association["kind"];
  /** A relation, a table or a view, or a function that gives one. */
  readonly target: unknown;
  readonly key: PgColumn | Through;
}

/** @param modelOf Gives a relation for a target that is a plain table or view. */
export function declareAssociation(
  { table, associations }: Definition,
  { name, kind, target, key }: AssociationDeclaration,
  modelOf: (source: unknown) => State,
): Association {
  if (name in columnsOf(table) || associations.has(name) || name === "then") {
    fail(`The rows of ${getTableName(table)} cannot take the name "${name}".`);
  }
  const columnOf = (owner: PgTable, column: unknown): PgColumn => {
    if (is(column, PgColumn) && isColumnOf(owner, column)) return column;
    const given = is(column, PgColumn)
      ? `${getTableName(tableOf(column))}.${column.name}`
      : `the key, ${describe(column)},`;
    return fail(`"${name}": ${given} must be a column of ${getTableName(owner)}.`);
  };
  const stateOf = (given: unknown): State => {
    if (isRelation(given)) return given[STATE];
    if (is(given, PgTable) || isView(given)) return modelOf(given);
    const advice = given === undefined ? IMPORT_CYCLE : "";
    return fail(
      `"${name}": the target must be a model or a table, not ${describe(given)}.${advice}`,
    );
  };

  const through = kind !== "belongsTo" && isThrough(key) ? key : undefined;
  if (through) columnOf(tableOf(through.from), through.to);
  const resolve = (given: unknown): ReturnType<Association["target"]> => {
    const state = stateOf(given);
    const { table: targetTable } = state.model;
    const isByItsId = kind === "belongsTo" || through;
    return { state, column: isByItsId ? idColumnOf(targetTable) : columnOf(targetTable, key) };
  };
  const fixed = typeof target === "function" ? undefined : resolve(target);
  let isResolving = false;
  const resolveAnew = (): ReturnType<Association["target"]> => {
    if (isResolving)
      fail(`"${name}": the target joins or tests this same association, without end.`);
    isResolving = true;
    try {
      return resolve((target as () => unknown)());
    } finally {
      isResolving = false;
    }
  };
  return {
    name,
    kind,
    through,
    ownerColumn: kind === "belongsTo" ? columnOf(table, key) : idColumnOf(table),
    target: () => fixed ?? resolveAnew(),
  };
}

function isThrough(key: PgColumn | Through): key is Through {
  return is((key as Partial<Through> | undefined)?.from, PgColumn);
}
