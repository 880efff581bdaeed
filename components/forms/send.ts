import type { RefusalDetails } from "@/lib/helpers/errors";

/** Why a form was not taken. A status of 0 means that no answer came. */
export interface SendFailure extends RefusalDetails {
  readonly status: number;
  readonly error: string;
}

export type Sent<More> = { outcome: More & { location: string } } | { failure: SendFailure };

/** Posts a form without leaving the page. It never throws. */
export async function send<More = unknown>(action: string, body: FormData): Promise<Sent<More>> {
  let status = 0;
  try {
    const response = await fetch(action, { method: "POST", body });
    status = response.status;
    const answer = await response.json();
    return response.ok ? { outcome: answer } : { failure: { ...answer, status } };
  } catch {
    const error = status
      ? `The server answered with error ${status}.`
      : "The blog cannot be reached.";
    return { failure: { status, error } };
  }
}
