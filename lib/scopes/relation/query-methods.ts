import { is, isSQLWrapper, SQL, type SQLWrapper, type Table } from "drizzle-orm";
import type { DatabaseSource } from "../sql/database";
import { dialectOf } from "../sql/dialects";
import { describe, entriesOf, fail, wholeNumber } from "../sql/errors";
import { withoutAliases } from "../sql/fragments";
import type { Join } from "../sql/joins";
import { appendTerms, isSameExpression, type OrderArgument } from "../sql/ordering";
import {
  conditionsFrom,
  groupTermFrom,
  joinFrom,
  orderFrom,
  removalFrom,
  selectionFrom,
} from "./arguments";
import { countOf, existence } from "./associations";
import { and, merge, operandOf, or } from "./combining";
import { unscoped } from "./default-scopes";
import { countNameOf, pathsIn } from "./includes";
import {
  type Body,
  LOCK_STRENGTHS,
  type LockStrength,
  type LockWait,
  type Options,
  withConditions,
  without,
} from "./options";
import { type HasState, STATE, type State, withStep } from "./state";
import type { Replay, Step } from "./steps";

/**
 * A model may take these names for its own scopes and methods, as they were free in an earlier
 * release. So the engine itself never calls them.
 */
export const OVERRIDABLE: ReadonlySet<string> = new Set([
  "whereNot",
  "whereMissing",
  "group",
  "having",
  "distinct",
  "leftJoins",
  "lock",
  "withCount",
  "insertAll",
  "upsertAll",
]);

/** The methods that return a new relation. `Chainable` in chainable.ts documents each. */
export class QueryMethods {
  readonly [STATE]: State;

  constructor(state: State) {
    this[STATE] = state;
  }

  get table(): Table {
    return this[STATE].model.table;
  }

  all(): this {
    return spawn(this, this[STATE]);
  }

  where(argument: SQLWrapper | object | undefined): this {
    const conditions = conditionsFrom("where", this.table, orNoCondition(argument));
    return chain(this, (options, replay) => withConditions(options, conditions(replay)));
  }

  whereNot(argument: SQLWrapper | object): this {
    const conditions = conditionsFrom("whereNot", this.table, argument);
    return chain(this, (options, replay) => {
      const negated = conditions(replay);
      const isEmpty = !isSQLWrapper(argument) && Object.keys(argument).length === 0;
      return isEmpty ? options : withConditions(options, [{ kind: "not", conditions: negated }]);
    });
  }

  whereHas(name: string, narrow?: Body): this {
    const condition = existence("whereHas", this[STATE], name, narrow);
    return chain(this, (options, replay) => withConditions(options, [condition(replay)]));
  }

  whereMissing(name: string, narrow?: Body): this {
    const condition = existence("whereMissing", this[STATE], name, narrow);
    return chain(this, (options, replay) => withConditions(options, [condition(replay)]));
  }

  order(...terms: OrderArgument[]): this {
    const pending = terms.flatMap((term) => orderFrom(this[STATE], term));
    return chain(this, (options, replay) => {
      const added = pending.map((term) => term(options, replay));
      return { ...options, order: appendTerms(options.order, added) };
    });
  }

  reorder(...terms: OrderArgument[]): this {
    return this.unscope("order").order(...terms);
  }

  limit(count: number): this {
    return assign(this, { limit: wholeNumber("limit", count) });
  }

  offset(count: number): this {
    return assign(this, { offset: wholeNumber("offset", count) });
  }

  select(...fields: unknown[]): this {
    const added = Object.fromEntries(fields.flatMap((field) => selectionFrom(this.table, field)));
    return chain(this, (options) => ({ ...options, select: { ...options.select, ...added } }));
  }

  joins(target: unknown, on?: unknown): this {
    return chain(this, adding(joinFrom(this[STATE].model, "inner", target, on)));
  }

  leftJoins(target: unknown, on?: unknown): this {
    return chain(this, adding(joinFrom(this[STATE].model, "left", target, on)));
  }

  includes(...associations: unknown[]): this {
    const paths = pathsIn(this[STATE].model, associations);
    return chain(this, (options) => ({ ...options, includes: [...options.includes, ...paths] }));
  }

  withCount(...associations: string[]): this {
    const state = this[STATE];
    const pending = associations.map(
      (each) => [countNameOf(state.model, each), countOf(state, each)] as const,
    );
    return chain(this, (options, replay) => {
      const counts = Object.fromEntries(pending.map(([name, count]) => [name, count(replay)]));
      return { ...options, counts: { ...options.counts, ...counts } };
    });
  }

  group(...terms: unknown[]): this {
    if (terms.length === 0) fail("group needs at least one column.");
    const added = terms.map((term) => groupTermFrom(this.table, term));
    return chain(this, (options) => ({
      ...options,
      group: [...options.group, ...added].filter(
        (by, index, all) => all.findIndex((each) => isSameExpression(each, by)) === index,
      ),
    }));
  }

  having(argument: SQLWrapper | object | undefined): this {
    // In HAVING, PostgreSQL does not know the aliases of the select list.
    const spelt = is(argument, SQL) ? withoutAliases(argument) : orNoCondition(argument);
    const conditions = conditionsFrom("having", this.table, spelt);
    return chain(this, (options, replay) => ({
      ...options,
      having: [...options.having, ...conditions(replay)],
    }));
  }

  distinct(isDistinct = true): this {
    if (typeof isDistinct !== "boolean") fail("distinct takes no column. Use select or pluck.");
    return isDistinct ? assign(this, { distinct: true }) : this.unscope("distinct");
  }

  lock(strength: LockStrength = "update", wait?: LockWait): this {
    if (!LOCK_STRENGTHS.includes(strength)) {
      fail(`lock takes ${LOCK_STRENGTHS.map(describe).join(", ")}, not ${describe(strength)}.`);
    }
    const { name, lockStrengths } = dialectOf(this.table);
    if (!lockStrengths.includes(strength))
      fail(`lock: ${name} has no lock on rows for ${strength}.`);
    return assign(this, { lock: { strength, ...(wait && { wait }) } });
  }

  none(): this {
    return assign(this, { none: true });
  }

  and(other: unknown): this {
    return spawn(this, and(this[STATE], operandOf("and", this[STATE], other)));
  }

  or(other: unknown): this {
    return spawn(this, or(this[STATE], operandOf("or", this[STATE], other)));
  }

  merge(other: unknown): this {
    return spawn(this, merge(this[STATE], operandOf("merge", this[STATE], other)));
  }

  unscope(...parts: unknown[]): this {
    const removals = parts.map((part) => removalFrom(this.table, part));
    return chain(this, (options) => removals.reduce(without, options));
  }

  unscoped(...names: string[]): this {
    return spawn(this, unscoped(this[STATE], names));
  }

  extending(methods: Record<string, Body>): this {
    const state = this[STATE];
    for (const [name, body] of entriesOf("extending", methods)) {
      if (typeof body !== "function") fail(`The extension method "${name}" is not a function.`);
      const isDeclared = state.model.scopes.has(name) || state.model.methods.has(name);
      const isBuiltIn = name in Object.getPrototypeOf(this) && !OVERRIDABLE.has(name);
      if (isDeclared || isBuiltIn) fail(`The name "${name}" is taken.`);
    }
    return spawn(this, { ...state, extensions: { ...state.extensions, ...methods } });
  }

  using(database: DatabaseSource): this {
    return spawn(this, { ...this[STATE], database });
  }
}

// These helpers are functions and not methods, for two reasons. A method's name could no longer be used
// for a scope, and a #private method cannot be called on the proxy that define.ts may put around a
// relation.

function spawn<Relation extends HasState>(_like: Relation, state: State): Relation {
  return state.model.relation(state) as Relation;
}

function chain<Relation extends HasState>(relation: Relation, apply: Step["apply"]): Relation {
  return spawn(relation, withStep(relation[STATE], apply));
}

function assign<Relation extends HasState>(relation: Relation, parts: Partial<Options>): Relation {
  return chain(relation, (options) => ({ ...options, ...parts }));
}

/** `undefined`, or the `false` of `isWanted && condition`, asks for nothing. */
function orNoCondition(argument: SQLWrapper | object | undefined): SQLWrapper | object {
  return argument || argument === null ? argument : {};
}

function adding(join: (replay: Replay) => Join): Step["apply"] {
  return (options, replay) => ({ ...options, joins: [...options.joins, join(replay)] });
}
