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
  /** Whether only `unscoped(name)` lifts it. See enforcing.ts. */
  readonly isEnforced: boolean;
}

interface ReplaySettings {
  /** The default scopes that `unscoped` has lifted from this chain. */
  readonly lifted?: readonly DefaultScope[];
  /** The default scopes that are left out of subqueries and joined models too. */
  readonly suspended?: readonly DefaultScope[] | "all";
  /** A step, with all that came before it, to be replaced by another. */
  readonly replaced?: { readonly step: Step; readonly by: Step };
  /** The name of the write that is about to run, if its model is strict. */
  readonly strictWrite?: string | undefined;
  /** The enforced default scope whose body is being replayed. */
  readonly enforcing?: DefaultScope | undefined;
}

/** Turns steps into options. Chains that share steps, as the two sides of an `or` do, run them once. */
export class Replay {
  readonly #results = new WeakMap<Step, Options>();

  constructor(
    readonly database: DatabaseSource,
    private readonly settings: ReplaySettings = {},
  ) {}

  optionsOf(last: Step): Options {
    const { replaced } = this.settings;
    const pending: Step[] = [];
    let options = NO_OPTIONS;
    for (let step: Step | undefined = last; step; step = step.previous) {
      if (step === replaced?.step) step = replaced.by;
      const known = this.#results.get(step);
      if (known) {
        options = known;
        break;
      }
      pending.push(step);
    }
    for (const step of pending.reverse()) {
      options = step.apply(options, this);
      this.#results.set(step, options);
    }
    return options;
  }

  applies(scope: DefaultScope): boolean {
    const { lifted = [], suspended = [] } = this.settings;
    return suspended !== "all" && !suspended.includes(scope) && !lifted.includes(scope);
  }

  lifting(scopes: readonly DefaultScope[]): Replay {
    if (!scopes.some((scope) => this.applies(scope))) return this;
    return this.with({ lifted: [...(this.settings.lifted ?? []), ...scopes] });
  }

  /**
   * The replay for a default scope's body. It skips that scope, because the body may query its own
   * model and would otherwise recurse forever.
   */
  inside(scope: DefaultScope): Replay {
    const { suspended = [] } = this.settings;
    const enforcing = scope.isEnforced ? scope : this.settings.enforcing;
    return suspended === "all" ? this : this.with({ suspended: [...suspended, scope], enforcing });
  }

  /** For a subquery or a joined model, which keeps its default scopes when this chain lifts its own. */
  nested(): Replay {
    const { lifted, replaced, ...kept } = this.settings;
    return lifted || replaced ? new Replay(this.database, kept) : this;
  }

  /** Called for a `where` or `having` that was given no condition, anywhere in the chain or its subqueries. */
  noteMissingCondition(method: string): void {
    const { strictWrite, enforcing } = this.settings;
    if (enforcing) {
      fail(
        `The enforced default scope "${enforcing.name}" gave ${method} an undefined or empty condition. Return nothing to mean every row, or none() to mean no row.`,
      );
    }
    if (!strictWrite) return;
    fail(
      `${strictWrite}: ${method} was given an undefined or empty condition, such as or() of nothing, and this model is strict. Leave the call out to mean every row, or use none() to mean no row.`,
    );
  }

  replacing(step: Step, by: Step): Replay {
    return this.with({ replaced: { step, by } });
  }

  private with(changes: ReplaySettings): Replay {
    return new Replay(this.database, { ...this.settings, ...changes });
  }
}

/**
 * Replays a chain without any default scope. The result for a step never changes, so all queries share
 * this one instance.
 */
export const WITHOUT_DEFAULTS: Replay = new Replay(() => fail("This query is not for running."), {
  suspended: "all",
});
