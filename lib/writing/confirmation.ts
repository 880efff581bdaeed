import { Refusal } from "../helpers/errors";
import { countOf } from "../helpers/text";

/** The number of posts that a question showed. A form without one confirms nothing. */
export function confirmedCountIn(fields: URLSearchParams): number {
  return Number(fields.get("count") || Number.NaN);
}

/** Refuses a change that now reaches more or fewer posts than the author agreed to. */
export function assertConfirmed(count: number, confirmedCount: number): void {
  if (count === confirmedCount) return;
  const now = `It would now reach ${countOf(count, "post")}`;
  throw new Refusal("conflict", `${now}, so nothing was changed. Reload to confirm that.`);
}
