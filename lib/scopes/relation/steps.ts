import type { DatabaseSource } from "../sql/database";
import { fail } from "../sql/errors";
import { type Body, NO_OPTIONS, type Options } from "./options";

// A relation does not hold its options. It holds the calls that were made on it, as steps, and these
// are replayed each time that a query runs. That is what lets a default scope read the current
// tenant or time at the last moment, even in a relation that was built at start-up. It also lets
// `unscoped()` come at any place in a chain, with no need to run the bodies that it lifts.

/** One call in a chain. */
export interface Step {
  readonly previous: Step | undefined;
  /** Gives the options after this call, from those before it. */
  apply(options: Options, replay: Replay): Options;
}

export interface DefaultScope {
  readonly name: string | undefined;
  readonly body: Body;
}

/** Turns steps into options. Chains that share steps, as the two sides of an `or` do, run them once. */
export class Replay {
  readonly #results = new WeakMap<Step, Options>();

  constructor(
    readonly database: DatabaseSource,
    /** The default scopes that `unscoped` has lifted from this chain. */
    private readonly lifted: readonly DefaultScope[] = [],
    /** The default scopes that are left out of subqueries and joined models too. */
    private readonly suspended: readonly DefaultScope[] | "all" = [],
  ) {}

  optionsOf(last: Step): Options {
    const pending: Step[] = [];
    let step: Step | undefined = last;
    for (; step && !this.#results.has(step); step = step.previous) pending.push(step);
    let options = (step && this.#results.get(step)) ?? NO_OPTIONS;
    for (const each of pending.reverse()) {
      options = each.apply(options, this);
      this.#results.set(each, options);
    }
    return options;
  }

  applies(scope: DefaultScope): boolean {
    const { lifted, suspended } = this;
    return suspended !== "all" && !suspended.includes(scope) && !lifted.includes(scope);
  }

  lifting(scopes: readonly DefaultScope[]): Replay {
    if (!scopes.some((scope) => this.applies(scope))) return this;
    return new Replay(this.database, [...this.lifted, ...scopes], this.suspended);
  }

  /** For the body of a default scope, which may lead back to its own model, and must not recur. */
  inside(scope: DefaultScope): Replay {
    if (this.suspended === "all") return this;
    return new Replay(this.database, this.lifted, [...this.suspended, scope]);
  }

  /** For a subquery or a joined model, which keeps its default scopes when this chain lifts its own. */
  nested(): Replay {
    return this.lifted.length === 0 ? this : new Replay(this.database, [], this.suspended);
  }
}

const withoutDefaults = new Replay(() => fail("These options are not for running."), [], "all");

/** What the caller asked for, apart from any default scope. It never changes, so it is kept. */
export function explicitOptionsOf(step: Step): Options {
  return withoutDefaults.optionsOf(step);
}
