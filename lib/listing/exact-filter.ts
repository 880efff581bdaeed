import { Refusal } from "../helpers/errors";
import { Post } from "../models/post";
import { chooseFilters, type ScopeArray, scopesFromParams } from "../scopes";

/**
 * The scopes in `fields`, if every one of them applies. A list may skip what it cannot use, but
 * that widens the filter, and a write must never reach more posts than were meant.
 */
export function exactScopes(fields: URLSearchParams): ScopeArray[] {
  const { chosen, ignored, problems } = chooseFilters(Post, fields);
  const unread = [...fields]
    .filter((field) => /^\s*scope/i.test(field[0]))
    .filter((field) => scopesFromParams(new URLSearchParams([field])).length === 0)
    .map((field) => field.join("="));
  const skipped = [...ignored, ...unread];
  const faults =
    skipped.length > 0 ? [...problems, `Not a filter: ${skipped.join(", ")}.`] : problems;
  if (faults.length > 0) throw new Refusal("invalid", `${faults.join(" ")} Nothing was changed.`);
  return chosen.map(({ scope }) => scope);
}
