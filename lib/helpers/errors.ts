/** A failure that the user can fix. Only its message is printed, without a stack trace. */
export class UserError extends Error {
  override name = "UserError";
}

export interface RefusalDetails {
  /** What is wrong with each of a form's fields. */
  readonly fields?: Readonly<Record<string, string>>;
  /** After a conflict, the post as it is now. */
  readonly current?: {
    readonly slug: string;
    readonly revision: number;
    /** Only if it has pending changes. */
    readonly pendingRevision?: number;
  };
}

type Reason = "invalid" | "signedOut" | "crossSite" | "conflict" | "tooLarge" | "tooOften" | "busy";

/** A request that the blog will not carry out. Nothing has changed, and the message says why. */
export class Refusal extends UserError {
  override name = "Refusal";

  constructor(
    readonly reason: Reason,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message);
  }
}

/** The innermost error of a chain. Drizzle's wrapper quotes the query's values; the cause does not. */
export function rootCause(error: unknown): Error & { code?: string } {
  if (!(error instanceof Error)) return new Error(String(error));
  if (error instanceof AggregateError && error.errors.length > 0) return rootCause(error.errors[0]);
  return error.cause instanceof Error ? rootCause(error.cause) : error;
}

/** Names `path` in the failure of a write to it, as Node does not. Other errors pass unchanged. */
export function writeFailure(error: unknown, path: string): unknown {
  const cause = rootCause(error);
  const isFull = cause.code === "ENOSPC" || cause.code === "EDQUOT";
  if (!isFull && !/^(?:EFBIG|EIO|EACCES|EPERM|EROFS)$/.test(cause.code ?? "")) return error;
  const why = isFull ? "the disk that holds it is full" : cause.message;
  return new UserError(`Nothing was saved to ${path}: ${why}.`);
}
