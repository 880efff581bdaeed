import type { RefusedForm } from "@/lib/http/flash";

/** `refused` if it is about the form that posts to `action`. A page may have several. */
export function refusalOf(
  action: string,
  refused: RefusedForm | undefined,
): RefusedForm | undefined {
  return refused?.form === action ? refused : undefined;
}
