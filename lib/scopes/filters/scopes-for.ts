import { asChosenFilter } from "../relation/enforcing";
import type { AnyRelation } from "../relation/marks";
import { isRelation } from "../relation/state";
import { describe, FilterError, fail } from "../sql/errors";
import { alternativesOf, type Choice, chooseFilters, type ScopeRequest } from "./choices";
import type { Filter } from "./declaration";
import type { ScopeArray } from "./params";

export interface HasFilters {
  /** The scopes that a URL can reach. */
  readonly filters: readonly Filter[];
}

export type Filterable = AnyRelation & HasFilters;

/**
 * Applies the filters that a query string, or a list of scope arrays, asks for. A filter's body may call
 * `unscoped`, but never lifts an enforced default scope. An unknown name is skipped, and a bad argument throws `FilterError`.
 * @example await scopesFor(Shirt, "scopes[]=red&scopes[]=blue&scopes[][cheaper_than]=20")
 */
export function scopesFor<Base extends Filterable>(base: Base, request: ScopeRequest = []): Base {
  return alternativesOf(validChoices(base, request), base.filters).reduce(applyAnyOf, base);
}

export function checkBase(base: unknown): void {
  if (!isRelation(base)) fail(`Filters apply to a model or a relation, not ${describe(base)}.`);
}

export function validChoices(base: Filterable, request: ScopeRequest): readonly Choice[] {
  checkBase(base);
  const { chosen, problems } = chooseFilters(base, request);
  if (problems.length > 0) throw new FilterError(problems.join(" "));
  return chosen;
}

export function applyAnyOf<Base extends Filterable>(base: Base, choices: readonly Choice[]): Base {
  return choices
    .map(({ filter, args }) => asChosenFilter(() => call(base, filter.scope, args)))
    .reduce((widened, alternative) => call(widened, "or", [alternative]));
}

function call<Base extends object>(relation: Base, method: string, args: readonly unknown[]): Base {
  return Reflect.apply(Reflect.get(relation, method) as () => Base, relation, args);
}

/** One turn of the reduce in `scopesFor`. */
export interface FilterStep {
  /** The call, as it would be written by hand. */
  readonly call: string;
  /** The scopes that it applies: one, or the ticked boxes of one group. */
  readonly scopes: readonly ScopeArray[];
}

/**
 * The calls that `scopesFor` makes, as source code on the model called `name`, each with the scopes
 * that it applies.
 * @example stepsFor(Shirt, "scopes[]=red", "Shirt") // [{ call: ".red()", scopes: [["red"]] }]
 */
export function stepsFor(base: Filterable, request: ScopeRequest, name: string): FilterStep[] {
  const written = ({ filter, args }: Choice): string =>
    `.${filter.scope}(${args.map(literalOf).join(", ")})`;
  return alternativesOf(validChoices(base, request), base.filters).map((choices) => {
    const [first = "", ...others] = choices.map(written);
    const widened = others.map((other) => `.or(${name}${other})`).join("");
    return {
      call: widened ? `.and(${name}${first}${widened})` : first,
      scopes: choices.map(({ scope }) => scope),
    };
  });
}

function literalOf(value: unknown): string {
  return typeof value === "bigint" ? `${value}n` : JSON.stringify(value);
}

/**
 * The calls that `scopesFor` makes, written as they would be by hand on the model called `name`.
 * @example chainFor(Shirt, "scopes[]=red&scopes[]=blue", "Shirt") // [".and(Shirt.red().or(Shirt.blue()))"]
 */
export function chainFor(base: Filterable, request: ScopeRequest, name: string): string[] {
  return stepsFor(base, request, name).map(({ call }) => call);
}
