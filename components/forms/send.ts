import type { RefusalDetails } from "@/lib/helpers/errors";

/** Why a form was not taken. A status of 0 means that no answer came. */
export interface SendFailure extends RefusalDetails {
  readonly status: number;
  readonly error: string;
  /** After a conflict, the page that shows the present state. */
  readonly location?: string;
}

export type Sent<More> = { outcome: More & { location: string } } | { failure: SendFailure };

/** `crypto.randomUUID` exists only under HTTPS. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** Posts a form without leaving the page. It never throws. `signal` ends the wait for an answer. */
export async function send<More = unknown>(
  action: string,
  body: FormData,
  signal?: AbortSignal,
): Promise<Sent<More>> {
  let status = 0;
  try {
    const response = await fetch(action, { method: "POST", body, signal });
    status = response.status;
    const answer = await response.json();
    return response.ok ? { outcome: answer } : { failure: { ...answer, status } };
  } catch {
    // An answer that broke off may have been a success.
    if (status < 400) status = 0;
    const error = status
      ? `The server answered with error ${status}.`
      : "The blog cannot be reached.";
    return { failure: { status, error } };
  }
}
