import type { Column, Table } from "drizzle-orm";
import type { DatabaseSource } from "../sql/database";
import type { ForeignKey } from "../sql/foreign-keys";
import { explained } from "../sql/running";
import type { Key } from "../sql/tables";
import { totallyOrdered } from "./grouping";
import type { AnyRelation } from "./marks";
import type { Body } from "./options";
import type { Query, Row } from "./query";
import { type DefaultScope, Replay, type Step } from "./steps";

/** The keys of a join table: one points at the owner, one at the target. */
export interface Through {
  readonly from: ForeignKey;
  readonly to: ForeignKey;
  /** The join table's model or chain, whose conditions say which of its rows count. */
  readonly through?: AnyRelation | (() => AnyRelation);
  /** A column of the join table that orders the targets. */
  readonly orderBy?: Column;
  /** An array column of the target that the database keeps filled with its owners' ids. It saves the join. */
  readonly copiedTo?: Column;
}

export interface Association {
  readonly name: string;
  readonly kind: "belongsTo" | "hasOne" | "hasMany";
  /** Whether its target was given as the owner's own plain table. */
  readonly isToOwnTable: boolean;
  /** Asked on each use, because the target may be a function. */
  resolve(): Sides;
}

/** What an association leads to, and by which columns. */
export interface Sides {
  readonly target: State;
  /** Without a join table, these equal `targetColumns`. */
  readonly ownerColumns: Key;
  readonly targetColumns: Key;
  readonly links: Links | undefined;
}

/** A join table's rows. `from` equals the `ownerColumns`, and `to` the `targetColumns`. */
export interface Links extends Pick<Through, "orderBy" | "copiedTo"> {
  readonly state: State;
  readonly from: Key;
  readonly to: Key;
}

/** What a model declares. */
export interface Definition {
  readonly table: Table;
  readonly database: DatabaseSource;
  /** Whether a write refuses a chain that was given an undefined condition. */
  readonly isStrict: boolean;
  readonly scopes: ReadonlyMap<string, Body>;
  readonly methods: ReadonlyMap<string, Body>;
  readonly defaultScopes: readonly DefaultScope[];
  readonly associations: ReadonlyMap<string, Association>;
  readonly fills: ReadonlyMap<string, (values: Row, model: never) => unknown>;
}

/** A defined model, which can make relations that carry its scopes as methods. */
export interface Model extends Definition {
  /** The first step of every chain, which applies the default scopes. */
  readonly start: Step;
  relation(state: State): object;
}

export interface AppliedScope {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** All that a relation holds. It never changes: each call in a chain makes a new one. */
export interface State {
  readonly model: Model;
  readonly database: DatabaseSource;
  /** The step that applies the default scopes. */
  readonly start: Step;
  /** The latest call. */
  readonly step: Step;
  /** Inside a scope's body, the chain that the scope was called on. */
  readonly receiver: Step | undefined;
  /** The model's default scopes, and those of the relations that were combined with this one. */
  readonly defaultScopes: readonly DefaultScope[];
  readonly applied: readonly AppliedScope[];
  readonly extensions: Readonly<Record<string, Body>>;
}

/** The key of a relation's state: a symbol, so that it takes no name from the scopes. */
export const STATE = Symbol("state");

export interface HasState {
  readonly [STATE]: State;
}

export function stateOf(relation: object): State {
  return (relation as HasState)[STATE];
}

export function isRelation(value: unknown): value is HasState {
  return typeof value === "object" && value !== null && STATE in value;
}

export function initialState(model: Model, database: DatabaseSource): State {
  const { start, defaultScopes } = model;
  return {
    model,
    database,
    start,
    step: start,
    receiver: undefined,
    defaultScopes,
    applied: [],
    extensions: {},
  };
}

/** Like `{ ...state, ...changes }`, which Node 20 runs several times slower. Every call in a chain comes here. */
export function changed(state: State, changes: Partial<State>): State {
  const { model, database, start, step, receiver, defaultScopes, applied, extensions } = state;
  const copy = { model, database, start, step, receiver, defaultScopes, applied, extensions };
  return Object.assign(copy, changes);
}

export function withStep(state: State, apply: Step["apply"]): State {
  return changed(state, { step: { previous: state.step, apply } });
}

/** A query that knows its model, so that its rows can have associations. */
export interface ModelQuery extends Query {
  readonly model: Model;
}

/**
 * The query of a relation that runs by itself or as a subquery. Here, the relation that a scope's body
 * receives stands for the whole model, and not for the chain so far. So what a scope selects does not
 * depend on its position in a chain.
 */
export function queryOf(state: State, replay = new Replay(state.database)): ModelQuery {
  const { receiver, start } = state;
  try {
    const query = partOfQuery(state, receiver ? replay.replacing(receiver, start) : replay);
    return query.options.breaksTies ? totallyOrdered(query) : query;
  } catch (error) {
    // Chains that are nested thousands deep overflow the stack.
    throw error instanceof RangeError ? explained(state.model.table, error) : error;
  }
}

/** The query of a relation that is about to write. */
export function queryToWrite(method: string, state: State): ModelQuery {
  const strictWrite = state.model.isStrict ? method : undefined;
  return queryOf(state, new Replay(state.database, { strictWrite }));
}

/** The query of a relation that is being combined with another. */
export function partOfQuery({ model, step }: State, replay: Replay): ModelQuery {
  return { model, table: model.table, database: replay.database, options: replay.optionsOf(step) };
}
