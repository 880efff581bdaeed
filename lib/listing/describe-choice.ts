import type { Choice } from "../scopes";

/** A chosen filter in words, such as "Tag: news". A name could be a hidden post's, so it has the slug. */
export function describeChoice({ filter, scope: [, argument] }: Choice): string {
  return argument === undefined ? filter.label : `${filter.label}: ${argument}`;
}
