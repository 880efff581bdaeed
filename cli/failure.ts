import { isUnreachable } from "../db/connection/failures";
import { rootCause, UserError } from "../lib/helpers/errors";
import { Interruption } from "./interruption";

/** One line for a fault in the input or the surroundings, and a stack trace for a bug. */
export function describeFailure(error: unknown): string {
  if (error instanceof UserError || error instanceof Interruption) return error.message;
  const cause = rootCause(error);
  if (cause.name === "PostgresError") return `The database reported: ${cause.message}.`;
  if (isUnreachable(cause)) {
    return `The connection to the database was lost: ${cause.message}.`;
  }
  return "syscall" in cause ? cause.message : (cause.stack ?? cause.message);
}
