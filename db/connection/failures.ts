import { rootCause } from "../../lib/helpers/errors";

/** From the socket, the driver, or SQLSTATE: connection, resources, and a server going down. */
const UNREACHABLE =
  /^(?:E(?:CONN|HOST|NET|AI_|NOTFOUND|PIPE|TIMEDOUT)|CONNECT|CANCEL_UNANSWERED|08|53|57P)/;
const TIMED_OUT = /^(?:57014|QUERY_TIMEOUT|QUEUE_TIMEOUT)$/;

/** Whether PostgreSQL, its driver or the network raised `error`. They all give theirs a code. */
export function isDatabaseFailure(error: unknown): boolean {
  return rootCause(error).code !== undefined;
}

export function isUnreachable(error: unknown): boolean {
  return UNREACHABLE.test(rootCause(error).code ?? "");
}

export function isTimeout(error: unknown): boolean {
  return TIMED_OUT.test(rootCause(error).code ?? "");
}

/** Whether a write broke the unique constraint called `constraint`. */
export function isTaken(error: unknown, constraint: string): boolean {
  const cause = rootCause(error);
  return cause.code === "23505" && Reflect.get(cause, "constraint_name") === constraint;
}

/** Whether a transaction had to give way to another that wrote the same rows. */
export function isClash(error: unknown): boolean {
  return /^40(?:001|P01)$/.test(rootCause(error).code ?? "");
}
