import { ScopeError } from "./errors";

// Some mistakes in a chain show only when PostgreSQL reads the statement, because raw SQL and
// subqueries may refer to any table. Each driver reports them with the same SQLSTATE codes.

interface ServerError extends Error {
  readonly code: string;
  readonly routine?: string;
}

/** The error from PostgreSQL itself, which Drizzle wraps in one of its own. */
function serverErrorIn(error: unknown): ServerError | undefined {
  if (!(error instanceof Error)) return undefined;
  return "code" in error && typeof error.code === "string"
    ? (error as ServerError)
    : serverErrorIn(error.cause);
}

/** Whether PostgreSQL could not read a value: SQLSTATE class 22, or a malformed text search. */
export function isDataError(error: unknown): boolean {
  const { code = "", message = "" } = serverErrorIn(error) ?? {};
  return code.startsWith("22") || (code === "42601" && message.includes("tsquery"));
}

const NOT_JOINED =
  "The chain uses a table that is not joined. Only joins and leftJoins join one, so give whereHas its conditions as a second argument";

function adviceFor({ code, routine }: ServerError): string | undefined {
  // The same code also stands for a table that does not exist.
  if (code === "42P01") return routine === "errorMissingRTE" ? NOT_JOINED : undefined;
  if (code === "42803")
    return "Next to group or an aggregate, a chain can use only what is grouped";
  if (code === "42P10") return "With distinct, a chain can sort only by what it selects";
  return undefined;
}

/** Awaits a statement. If the chain is at fault for its failure, that becomes a `ScopeError`. */
export async function run<Result>(statement: PromiseLike<Result>): Promise<Result> {
  try {
    return await statement;
  } catch (error) {
    const cause = serverErrorIn(error);
    const advice = cause ? adviceFor(cause) : isUnjoinedField(error) && NOT_JOINED;
    if (!advice) throw error;
    throw new ScopeError(`${advice}. (${(cause ?? (error as Error)).message})`, { cause: error });
  }
}

/** Drizzle checks the selected columns itself. */
function isUnjoinedField(error: unknown): boolean {
  return error instanceof Error && error.message.includes("is not part of the query");
}
