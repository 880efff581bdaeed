import { type Column, getTableName, is, isView, Table } from "drizzle-orm";
import type { DatabaseSource } from "../sql/database";
import { describe, fail, flagIn } from "../sql/errors";
import { type ForeignKey, fieldsIn, type Reference, referenceTo } from "../sql/foreign-keys";
import { columnsOf, tableOf } from "../sql/tables";
import { tableFor } from "../sql/views";
import {
  type Association,
  type Definition,
  isRelation,
  type Sides,
  STATE,
  type State,
  type Through,
} from "./state";

const IMPORT_CYCLE =
  " If two files import each other, it is not loaded yet: pass a function, as in () => Post.";

export interface ModelOptions {
  /** Makes a write throw if its chain was given an undefined condition, which would match every row. */
  readonly strict?: boolean;
}

export function emptyDefinition(
  database: DatabaseSource,
  source: unknown,
  options: ModelOptions | undefined,
): Definition {
  if (!is(source, Table) && !isView(source)) {
    fail(`model needs a Drizzle table or view, not ${describe(source)}.`);
  }
  return {
    table: tableFor(source),
    database,
    isStrict: flagIn("model", "strict", options),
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
  readonly key: ForeignKey | Through;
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
  const stateOf = (given: unknown, role: string): State => {
    if (isRelation(given)) return given[STATE];
    if (is(given, Table) || isView(given)) return modelOf(given);
    const advice = given === undefined ? IMPORT_CYCLE : "";
    return fail(`"${name}": ${role} must be a model or a table, not ${describe(given)}.${advice}`);
  };
  const fixedOrAnew = (given: unknown, role: string): (() => State) => {
    if (typeof given === "function") return withoutRecursion(name, () => stateOf(given(), role));
    const state = stateOf(given, role);
    return () => state;
  };

  const through = kind === "belongsTo" ? undefined : throughIn(key);
  const targets = fixedOrAnew(target, "the target");
  const sidesFor = through
    ? sidesThrough(name, table, through, fixedOrAnew)
    : kind === "belongsTo"
      ? sidesOfBelongsTo(name, table, key as ForeignKey)
      : sidesOfHas(name, table, key as ForeignKey);
  const resolve = (): Sides => sidesFor(targets());
  const isFixed = typeof target !== "function" && typeof through?.through !== "function";
  const fixed = isFixed ? resolve() : undefined;
  return { name, kind, isToOwnTable: target === table, resolve: () => fixed ?? resolve() };
}

// Each of these checks at once what it can without the target, which may not be loaded yet.

function sidesOfBelongsTo(name: string, table: Table, key: ForeignKey): (target: State) => Sides {
  fieldsIn(name, key, table);
  const referenceFor = perTable((other) => referenceTo(name, other, key));
  return (target) => {
    const { fields, references } = referenceFor(target);
    return { target, ownerColumns: fields, targetColumns: references, links: undefined };
  };
}

function sidesOfHas(name: string, table: Table, key: ForeignKey): (target: State) => Sides {
  const { fields, references } = referenceTo(name, table, key);
  return (target) => {
    fieldsIn(name, key, target.model.table);
    return { target, ownerColumns: references, targetColumns: fields, links: undefined };
  };
}

function sidesThrough(
  name: string,
  table: Table,
  options: Through,
  fixedOrAnew: (given: unknown, role: string) => () => State,
): (target: State) => Sides {
  const { from, to, through, ...rest } = options;
  const toOwner = referenceTo(name, table, from);
  const joinTable = tableOf(toOwner.fields[0] as Column);
  fieldsIn(name, to, joinTable);
  if (rest.copiedTo && (through || toOwner.fields.length > 1)) {
    fail(
      `"${name}": copiedTo skips the join table, so it takes no through, and a key of one column.`,
    );
  }
  const linkRows = fixedOrAnew("through" in options ? through : joinTable, "through");
  const referenceFor = perTable((other) => referenceTo(name, other, to));
  return (target) => {
    const [state, { fields, references }] = [linkRows(), referenceFor(target)];
    fieldsIn(name, from, state.model.table);
    const links = { ...rest, state, from: toOwner.fields, to: fields };
    return { target, ownerColumns: toOwner.references, targetColumns: references, links };
  };
}

function throughIn(key: ForeignKey | Through): Through | undefined {
  return typeof key === "object" && key !== null && "from" in key ? key : undefined;
}

/** A target that is a function is asked for on each use, but its table stays the same. */
function perTable(find: (table: Table) => Reference): (target: State) => Reference {
  const found = new WeakMap<Table, Reference>();
  return ({ model: { table } }) => {
    const reference = found.get(table) ?? find(table);
    found.set(table, reference);
    return reference;
  };
}

function withoutRecursion(name: string, resolve: () => State): () => State {
  let isResolving = false;
  return () => {
    if (isResolving)
      fail(`"${name}": the target joins or tests this same association, without end.`);
    isResolving = true;
    try {
      return resolve();
    } finally {
      isResolving = false;
    }
  };
}
