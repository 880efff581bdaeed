import { getTableName } from "drizzle-orm";
import { describe, fail } from "../sql/errors";
import { uniteEnforced } from "./enforcing";
import { intersection, merged, mergedAcrossJoin } from "./merger";
import { type Body, NO_OPTIONS, type Options } from "./options";
import { changed, isRelation, partOfQuery, queryOf, STATE, type State, withStep } from "./state";
import { type Replay, type Step, WITHOUT_DEFAULTS } from "./steps";
import { assertSameStructure, union } from "./union";

// Combines two chains with `and`, `or` or `merge`, and applies a scope's body to a chain. merger.ts and
// union.ts work out the resulting options. Inside a body, the `receiver` is the chain that the scope
// was called on. It is tracked so that the chain's conditions are kept, but not applied twice, whether
// the body builds on its argument or starts again from a model.

export function and(mine: State, theirs: State): State {
  return combined(mine, theirs, (options, replay) =>
    intersection(options, partOfQuery(theirs, replay), inheritedBy(mine, theirs, replay)),
  );
}

export function merge(mine: State, theirs: State): State {
  const { table } = mine.model;
  if (theirs.model.table !== table) {
    return withStep(mine, (options, replay) =>
      mergedAcrossJoin(options, queryOf(theirs, replay.nested()), table),
    );
  }
  return combined(mine, theirs, (options, replay) =>
    merged(options, partOfQuery(theirs, replay), inheritedBy(mine, theirs, replay)),
  );
}

/** In a scope's body, both sides may have begun with the chain that the scope was called on. */
function inheritedBy({ receiver }: State, theirs: State, replay: Replay): Options {
  return receiver && receiver === theirs.receiver ? replay.optionsOf(receiver) : NO_OPTIONS;
}

export function or(one: State, other: State): State {
  // In a scope's body, a side that starts again from a model must still keep the chain so far.
  const receiver = one.receiver ?? other.receiver;
  const [mine, theirs] = [continuing(receiver, one), continuing(receiver, other)];
  assertSameStructure(
    WITHOUT_DEFAULTS.optionsOf(mine.step),
    WITHOUT_DEFAULTS.optionsOf(theirs.step),
  );
  const state = combined(mine, theirs, (_, replay) =>
    uniteEnforced(
      { query: partOfQuery(mine, replay), defaultScopes: mine.defaultScopes },
      { query: partOfQuery(theirs, replay), defaultScopes: theirs.defaultScopes },
      union,
    ),
  );
  return { ...state, applied: [...new Set(state.applied)] };
}

function continuing(receiver: Step | undefined, state: State): State {
  if (!receiver || state.receiver === receiver) return state;
  return and({ ...state, step: receiver, receiver, applied: [] }, state);
}

function combined(mine: State, theirs: State, apply: Step["apply"]): State {
  return {
    ...withStep(mine, apply),
    defaultScopes: [...new Set([...mine.defaultScopes, ...theirs.defaultScopes])],
    applied: [...mine.applied, ...theirs.applied],
    extensions: { ...mine.extensions, ...theirs.extensions },
  };
}

/**
 * Runs a body on the chain so far. A body may return nothing, or start again from a model: the chain
 * is then added back, so that a scope cannot lose an earlier condition by accident.
 */
export function applyBody(state: State, body: Body, args: unknown[], name: string): State {
  const { model, database, start, step, receiver, applied } = state;
  const result = body(model.relation(changed(state, { receiver: step })) as never, ...args);
  if (result === undefined || result === null || result === false) return state;
  if (!isRelation(result) || result[STATE].model.table !== model.table) {
    const table = getTableName(model.table);
    fail(`${name} must return a relation of ${table}, or nothing, not ${described(result)}.`);
  }
  const returned = result[STATE];
  const continued = returned.receiver === step ? returned : and(state, returned);
  return changed(continued, { model, database, start, receiver, applied });
}

/** The state of the argument of `and`, `or` or `merge`. Only `merge` takes another table's. */
export function operandOf(method: "and" | "or" | "merge", mine: State, other: unknown): State {
  const { table } = mine.model;
  if (isRelation(other) && (method === "merge" || other[STATE].model.table === table)) {
    return other[STATE];
  }
  const wanted = method === "merge" ? "a relation" : `a relation of ${getTableName(table)}`;
  return fail(`${method}: the other side must be ${wanted}, not ${described(other)}.`);
}

function described(value: unknown): string {
  return isRelation(value) ? `one of ${getTableName(value[STATE].model.table)}` : describe(value);
}
