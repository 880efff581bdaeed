import type { Table } from "drizzle-orm";
import type { DriverError, Fault } from "./dialect";
import { dialectOf } from "./dialects";
import { ScopeError } from "./errors";

// Some mistakes in a chain show only when the database reads the statement, because raw SQL and
// subqueries may refer to any table. Those become a `ScopeError`, and any other failure stays as it is.

const ADVICE: Record<Exclude<Fault, "data">, string> = {
  notJoined:
    "The chain uses a table that is not joined. Only joins and leftJoins join one, so give whereHas its conditions as a second argument",
  notGrouped: "Next to group or an aggregate, a chain can use only what is grouped",
  notSelected: "With distinct, a chain can sort only by what it selects",
  noColumn:
    "The chain names a column that does not exist. In where, repeat the expression that an alias stands for",
  noUniqueIndex: "upsertAll needs a unique index on exactly the columns of uniqueBy",
  severalRows: "A subquery gave several rows, or an upsert reached one row twice",
  types: "The chain compares values of different types",
  limit:
    "The statement is past a limit of the database or its driver. Nest fewer conditions, and give a long list as where({ column: list })",
  value: "A value is not one that its column can hold",
  other: "The database cannot run this chain",
};

/** No driver takes more. Some then garble the statement, in place of saying so. */
const MOST_PARAMETERS = 65_534;

/** Awaits a statement on `table`. If the chain is at fault for its failure, that becomes a `ScopeError`. */
export async function run<Result>(table: Table, statement: PromiseLike<Result>): Promise<Result> {
  try {
    return await statement;
  } catch (error) {
    throw explained(table, error);
  }
}

/** A `ScopeError` in place of `error`, if the chain is at fault. */
export function explained(table: Table, error: unknown): unknown {
  const fault = error instanceof ScopeError ? undefined : faultIn(table, error);
  if (!fault || fault === "data") return error;
  return new ScopeError(`${ADVICE[fault]}. (${innermost(error as Error).message.slice(0, 200)})`, {
    cause: error,
  });
}

export function faultIn(table: Table, error: unknown): Fault | undefined {
  if (!(error instanceof Error)) return undefined;
  const cause = innermost(error);
  if (cause instanceof RangeError && cause.message.includes("call stack")) return "limit";
  // Drizzle checks the selected columns itself.
  if (cause.message.includes("is not part of the query")) return "notJoined";
  const { params = [] } = error as { params?: unknown[] };
  const isGarbled = cause.code === "08P01" && params.length > MOST_PARAMETERS;
  return isGarbled ? "limit" : dialectOf(table).faultIn(cause);
}

/** Whether the database could not read a value. */
export function isDataError(table: Table, error: unknown): boolean {
  const fault = faultIn(table, error);
  return fault === "data" || fault === "value";
}

/** Drizzle wraps the driver's error in one of its own. */
export function innermost(error: Error): DriverError {
  const isWrapper = !("code" in error) || error.message.startsWith("Failed query");
  return isWrapper && error.cause instanceof Error ? innermost(error.cause) : error;
}
