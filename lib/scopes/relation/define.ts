import { applyBody } from "./combining";
import { defaultOptions, lifting } from "./default-scopes";
import type { Body } from "./options";
import type { BaseRelation } from "./relation";
import {
  changed,
  type Definition,
  initialState,
  type Model,
  queryOf,
  STATE,
  type State,
} from "./state";

/** Turns a definition into its root relation, with the scopes and methods on its prototype. */
export function defineRelation(definition: Definition, Base: typeof BaseRelation): BaseRelation {
  class ModelRelation extends Base {}

  const model: Model = {
    ...definition,
    associations: withOwnTableEnforced(definition, () => model),
    start: { previous: undefined, apply: (blank, replay) => defaultOptions(model, blank, replay) },
    relation(state: State): BaseRelation {
      const relation = new ModelRelation(state);
      for (const [name, body] of Object.entries(state.extensions)) addMethod(relation, name, body);
      Object.freeze(relation);
      return state.defaultScopes.length > 0 ? new Proxy(relation, DEFAULT_EXTENSIONS) : relation;
    },
  };

  for (const [name, body] of definition.methods) addMethod(ModelRelation.prototype, name, body);
  for (const [name, body] of definition.scopes) {
    const label = `The scope "${name}"`;
    addMethod(ModelRelation.prototype, name, (relation: BaseRelation, ...args) => {
      const state = applyBody(relation[STATE], body, args, label);
      return model.relation(changed(state, { applied: [...state.applied, { name, args }] }));
    });
  }
  return model.relation(initialState(model, definition.database)) as BaseRelation;
}

/**
 * A plain table has no scopes. But an association to the model's own table, such as `parent`, must not
 * be a way around the model's enforced ones.
 */
function withOwnTableEnforced(
  definition: Definition,
  model: () => Model,
): Definition["associations"] {
  const { associations, defaultScopes, database } = definition;
  const others = defaultScopes.filter(({ isEnforced }) => !isEnforced);
  if (others.length === defaultScopes.length) return associations;
  const enforcedOnly = (): State => lifting(initialState(model(), database), others);
  return new Map(
    [...associations].map(([name, each]) => [
      name,
      each.isToOwnTable
        ? { ...each, resolve: () => ({ ...each.resolve(), target: enforcedOnly() }) }
        : each,
    ]),
  );
}

function addMethod(target: BaseRelation, name: string, body: Body): void {
  Object.defineProperty(target, name, { value: asMethod(body) });
}

function asMethod(body: Body): (...args: unknown[]) => unknown {
  return function (this: never, ...args) {
    return body(this, ...args);
  };
}

/**
 * A default scope may add methods with `extending`, but its body cannot run when the model is defined:
 * it may need a tenant, or a model that comes later. So it runs when an unknown name is asked for.
 */
const DEFAULT_EXTENSIONS: ProxyHandler<BaseRelation> = {
  has: (relation, name) => name in relation || defaultExtension(relation, name) !== undefined,
  get(relation, name) {
    if (name in relation) return Reflect.get(relation, name);
    const body = defaultExtension(relation, name);
    return body && asMethod(body);
  },
};

function defaultExtension(relation: BaseRelation, name: string | symbol): Body | undefined {
  if (typeof name === "symbol") return undefined;
  try {
    return queryOf(relation[STATE]).options.defaultExtensions[name];
  } catch {
    // Loggers and test runners probe for names such as `toJSON`, perhaps where there is no tenant.
    // The same error is thrown when the relation runs.
    return undefined;
  }
}
