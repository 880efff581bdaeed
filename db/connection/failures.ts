import { rootCause } from "../../lib/helpers/errors";

/** Socket and driver codes, and SQLSTATE 08 (connection), 53 (resources) and 57P (shutdown). */
const UNREACHABLE =
  /^(?:E(?:CONN|HOST|NET|AI_|NOTFOUND|PIPE|TIMEDOUT)|CONNECT|CANCEL_UNANSWERED|08|53|57P)/;
const TIMED_OUT = /^(?:57014|QUERY_TIMEOUT|QUEUE_TIMEOUT)$/;
const DISK_FULL = /^(?:53100|ENOSPC|EDQUOT)$/;

/** Whether PostgreSQL, its driver or the network raised `error`. Their errors all have a code. */
export function isDatabaseFailure(error: unknown): boolean {
  return rootCause(error).code !== undefined;
}

export function isUnreachable(error: unknown): boolean {
  return UNREACHABLE.test(rootCause(error).code ?? "") && !isDiskFull(error);
}

/** Whether `error` or one of its causes says that a disk, or a quota on one, is full. */
export function isDiskFull(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (DISK_FULL.test(String(Reflect.get(error, "code")))) return true;
  return (
    isDiskFull(error.cause) || (error instanceof AggregateError && error.errors.some(isDiskFull))
  );
}

export function isTimeout(error: unknown): boolean {
  return TIMED_OUT.test(rootCause(error).code ?? "");
}

/** Whether a write broke the unique constraint called `constraint`. */
export function isTaken(error: unknown, constraint: string): boolean {
  const cause = rootCause(error);
  return cause.code === "23505" && Reflect.get(cause, "constraint_name") === constraint;
}

/** Whether a transaction was aborted by a serialization failure or a deadlock. */
export function isClash(error: unknown): boolean {
  return /^40(?:001|P01)$/.test(rootCause(error).code ?? "");
}
