import { Refusal } from "./errors";
import { countOf } from "./text";

/** The number of posts that a confirmation page showed. A form without one confirms nothing. */
export function confirmedCountIn(fields: URLSearchParams): number {
  return Number(fields.get("count") || Number.NaN);
}

/** Refuses a change that now reaches more or fewer posts than the author agreed to. */
export function assertConfirmed(count: number, confirmedCount: number): void {
  if (count === confirmedCount) return;
  const now = `It would now reach ${countOf(count, "post")}`;
  throw new Refusal("conflict", `${now}, so nothing was changed. Reload to confirm that.`);
}
