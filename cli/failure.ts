import { isDiskFull, isUnreachable } from "../db/connection/failures";
import { folderOnFullDisk } from "../db/embedded/disk";
import { rootCause, UserError } from "../lib/helpers/errors";
import { settings } from "../lib/helpers/settings";
import { Interruption } from "./interruption";
import { IncompleteOutput } from "./output";

/** One line for a fault in the input or the surroundings, and a stack trace for a bug. */
export function describeFailure(error: unknown): string {
  const cause = rootCause(error);
  if ([UserError, Interruption, IncompleteOutput].some((kind) => error instanceof kind)) {
    return (error as Error).message;
  }
  if (isDiskFull(error)) return `${fullDisk(cause)} is full. Free some space, and try again.`;
  if (cause.name === "PostgresError") return `The database reported: ${cause.message}.`;
  if (isUnreachable(cause)) {
    const folder = folderOnFullDisk();
    const why = folder ? ` The disk that holds ${folder} is full.` : "";
    return `The connection to the database was lost: ${cause.message}.${why}`;
  }
  return "syscall" in cause ? cause.message : (cause.stack ?? cause.message);
}

function fullDisk(cause: Error & { path?: string }): string {
  if (cause.name !== "PostgresError")
    return cause.path ? `The disk that holds ${cause.path}` : "A disk";
  const { DATABASE_URL, BLOG_DATA_DIR } = settings();
  return DATABASE_URL ? "The database server's disk" : `The disk that holds ${BLOG_DATA_DIR}`;
}
