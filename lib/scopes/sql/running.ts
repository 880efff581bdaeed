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

const TOO_DEEP =
  "The chain is past the limit of the call stack. Nest fewer conditions, and give a long list as where({ column: list })";

const ADVICE: readonly (readonly [code: RegExp, advice: string])[] = [
  [/^42803/, "Next to group or an aggregate, a chain can use only what is grouped"],
  [
    /^42703/,
    "The chain names a column that does not exist. An alias from select works only in order, so repeat its expression in where or having",
  ],
  [/^21000/, "A subquery gave several rows, or an upsert reached one row twice"],
  [/^54/, "The statement is past a limit of the database"],
  [/^22(?:007|008|009|P02)/, "A value is not one that its column can hold"],
  // A missing privilege or table is no fault of the chain.
  [/^42(?!501|P01|P05|883)/, "The database cannot run this chain"],
];

function adviceFor({ code, routine, message }: ServerError): string | undefined {
  if (routine === "errorMissingRTE") return NOT_JOINED;
  if (code === "42P10") {
    return message.includes("ON CONFLICT")
      ? "upsertAll needs a unique index on exactly the columns of uniqueBy"
      : "With distinct, a chain can sort only by what it selects";
  }
  if (routine === "op_error") return "The chain compares values of different types";
  return ADVICE.find(([pattern]) => pattern.test(code))?.[1];
}

/** Awaits a statement. If the chain is at fault for its failure, that becomes a `ScopeError`. */
export async function run<Result>(statement: PromiseLike<Result>): Promise<Result> {
  try {
    return await statement;
  } catch (error) {
    throw explained(error);
  }
}

/** A `ScopeError` in place of `error`, if the chain is at fault. */
export function explained(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof ScopeError) return error;
  const cause = serverErrorIn(error);
  const advice = adviceBeforeServer(error, cause) ?? (cause && adviceFor(cause));
  if (!advice) return error;
  return new ScopeError(`${advice}. (${(cause ?? error).message.slice(0, 200)})`, { cause: error });
}

/** For what Drizzle or the driver notices, before the server has read the statement. */
function adviceBeforeServer(error: Error, cause: ServerError | undefined): string | undefined {
  if (error instanceof RangeError && error.message.includes("call stack")) return TOO_DEEP;
  if (!cause && error.message.includes("is not part of the query")) return NOT_JOINED;
  const { params = [] } = error as { params?: unknown[] };
  if (params.length <= 65_534 && cause?.code !== "MAX_PARAMETERS_EXCEEDED") return undefined;
  return "The statement is past the driver's limit on parameters. Give a long list as where({ column: list })";
}
