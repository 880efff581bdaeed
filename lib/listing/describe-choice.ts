import type { Choice, Facets } from "../scopes";

/** A chosen filter in words, such as "Tag: News". Without `facets`, a tag or author is its slug. */
export function describeChoice({ filter, scope: [, argument] }: Choice, facets?: Facets): string {
  if (argument === undefined) return filter.label;
  // Names come from the matching posts, so that a tag or author of a hidden post is not revealed.
  const named = facets?.[filter.name]?.find(({ value }) => value === argument);
  return `${filter.label}: ${named?.label ?? argument}`;
}
