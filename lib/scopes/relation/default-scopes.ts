import { getTableName } from "drizzle-orm";
import { asDefault } from "../sql/conditions";
import { describe, fail } from "../sql/errors";
import { applyBody } from "./combining";
import { asEnforced, isLiftedBy } from "./enforcing";
import { appended } from "./merger";
import { NO_OPTIONS, type Options } from "./options";
import { initialState, type Model, type State } from "./state";
import type { DefaultScope, Replay, Step } from "./steps";

/** The options with which each chain of `model` begins. */
export function defaultOptions(model: Model, blank: Options, replay: Replay): Options {
  return model.defaultScopes.reduce((before, scope) => {
    if (!replay.applies(scope)) return before;
    if (!scope.isEnforced) return applied(model, scope, before, replay);
    // It starts from nothing, so that only its own conditions are enforced.
    const options = applied(model, scope, NO_OPTIONS, replay);
    const { table } = model;
    return appended(before, asEnforced(scope, { table, database: replay.database, options }));
  }, blank);
}

function applied(model: Model, scope: DefaultScope, before: Options, replay: Replay): Options {
  // If the body uses its relation as a subquery, only the earlier default scopes apply there.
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
    // An `unscope` in a default scope applies only to its own model, so `merge` must not replay it.
    removals: [],
    defaultExtensions: { ...after.defaultExtensions, ...extensions },
  };
}

/** Lifts the named default scopes, or all that are not enforced, from the chain so far. */
export function unscoped(state: State, names: readonly string[]): State {
  const { defaultScopes } = state;
  for (const name of names) {
    if (name !== undefined && defaultScopes.some((scope) => scope.name === name)) continue;
    fail(`unscoped: ${getTableName(state.model.table)} has no default scope ${describe(name)}.`);
  }
  return lifting(
    state,
    defaultScopes.filter((scope) => isLiftedBy(names, scope)),
  );
}

export function lifting(state: State, scopes: readonly DefaultScope[]): State {
  const apply = (_: Options, replay: Replay): Options =>
    replay.lifting(scopes).optionsOf(state.step);
  return { ...state, step: { previous: undefined, apply } };
}
