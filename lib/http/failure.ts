import { isClash, isDiskFull, isTimeout, isUnreachable } from "../../db/connection/failures";
import { folderOnFullDisk } from "../../db/embedded/disk";
import { Refusal, type RefusalDetails, rootCause } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { FilterError, RecordNotFoundError } from "../scopes";

/** What a visitor is told when a request fails. */
export interface Failure extends RefusalDetails {
  readonly status: number;
  readonly title: string;
  readonly detail: string;
}

const REFUSALS: Record<Refusal["reason"], Omit<Failure, "detail">> = {
  invalid: { status: 400, title: "Bad request" },
  signedOut: { status: 401, title: "Not signed in" },
  crossSite: { status: 403, title: "Not allowed" },
  conflict: { status: 409, title: "Something changed" },
  tooLarge: { status: 413, title: "Too large" },
  tooOften: { status: 429, title: "Too many attempts" },
  busy: { status: 503, title: "The blog is unavailable" },
};

export const NOT_FOUND: Failure = {
  status: 404,
  title: "Page not found",
  detail: "Nothing is published at this address. It may have been moved or taken down.",
};

const DISK_FULL: Failure = {
  ...REFUSALS.busy,
  detail: "The database’s disk is full, so nothing was saved. Free some space, and try again.",
};

const DOWN_ON_FULL_DISK: Failure = {
  ...REFUSALS.busy,
  detail: "The database cannot be reached, and its disk is full. Free some space, and try again.",
};

export const UNEXPECTED: Failure = {
  status: 500,
  title: "Something went wrong",
  detail: "The blog could not answer this request. The cause is in the server’s log.",
};

/** Ends a page or a route with a 404. */
export function notFound(): never {
  throw new RecordNotFoundError();
}

/** Tells a client that was turned away for now how many seconds to wait. */
export function retryHeaders({ status }: Failure): Record<string, string> {
  if (status === 429) return { "retry-after": String(limits.signInWindowMinutes * 60) };
  return status === 503 ? { "retry-after": String(limits.querySeconds) } : {};
}

/** What to tell the visitor about `error`. It also logs errors that are not the visitor's fault. */
export function failureFor(error: unknown): Failure {
  if (error instanceof RecordNotFoundError) return NOT_FOUND;
  if (error instanceof FilterError) return { ...REFUSALS.invalid, detail: error.message };
  if (error instanceof Refusal) {
    return { ...REFUSALS[error.reason], detail: error.message, ...error.details };
  }
  if (isClash(error)) {
    const detail = "Somebody else changed the same posts just then. Nothing was saved: try again.";
    return { ...REFUSALS.conflict, detail };
  }

  // The root cause leaves out the query's values, which may be private.
  const cause = rootCause(error);
  if (isDiskFull(cause)) {
    console.error(`The database's disk is full: ${cause.message}`);
    return DISK_FULL;
  }
  if (!isUnreachable(cause) && !isTimeout(cause)) {
    console.error(`A request failed. ${cause.stack}`);
    return UNEXPECTED;
  }
  const folder = isUnreachable(cause) && folderOnFullDisk();
  if (folder) {
    console.error(
      `The database cannot be reached, and the disk that holds ${folder} is full: ${cause.message}`,
    );
    return DOWN_ON_FULL_DISK;
  }
  const state = isTimeout(cause) ? "took too long to answer" : "cannot be reached";
  console.error(`The database ${state}: ${cause.message}`);
  return { ...REFUSALS.busy, detail: `The database ${state}. Try again in a moment.` };
}
