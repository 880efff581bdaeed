import { getTableName } from "drizzle-orm";
import { asDefault } from "../sql/conditions";
import { describe, fail } from "../sql/errors";
import { applyBody } from "./combining";
import type { Options } from "./options";
import { initialState, type Model, type State } from "./state";
import type { DefaultScope, Replay, Step } from "./steps";

/** The options with which each chain of `model` begins. */
export function defaultOptions(model: Model, blank: Options, replay: Replay): Options {
  return model.defaultScopes.reduce(
    (options, scope) => (replay.applies(scope) ? applied(model, scope, options, replay) : options),
    blank,
  );
}

function applied(model: Model, scope: DefaultScope, before: Options, replay: Replay): Options {
  // As a subquery, the body's relation has only the default scopes before this one.
  const start: Step = { previous: undefined, apply: () => before };
  const given: State = {
    ...initialState(model, replay.database),
    start,
    step: start,
    defaultScopes: [],
  };
  const { step, extensions } = applyBody(given, scope.body, [], "A default scope");
  const after = replay.inside(scope).optionsOf(step);
  return {
    ...after,
    where: after.where.map(asDefault),
    having: after.having.map(asDefault),
    order: after.order.map((term) => ({ ...term, origin: "default" })),
    // What a default scope unscopes is its own model's affair, and `merge` must not repeat it.
    removals: [],
    defaultExtensions: { ...after.defaultExtensions, ...extensions },
  };
}

/** Lifts the named default scopes, or all of them, from the chain so far. */
export function unscoped(state: State, names: readonly string[]): State {
  const { defaultScopes, step } = state;
  for (const name of names) {
    if (name !== undefined && defaultScopes.some((scope) => scope.name === name)) continue;
    fail(`unscoped: ${getTableName(state.model.table)} has no default scope ${describe(name)}.`);
  }
  const lifted = defaultScopes.filter(
    (scope) => names.length === 0 || names.some((name) => name === scope.name),
  );
  const apply = (_: Options, replay: Replay): Options => replay.lifting(lifted).optionsOf(step);
  return { ...state, step: { previous: undefined, apply } };
}
