const ARGUMENT =
  /(?:([\w-]{1,100})\s{0,9}=\s{0,9})?(?:"((?:[^"\\]|\\[\s\S])*)"|'([^']*)'|`([^`]*)`|\{([^{}]*)\}|([^\s,]+))/g;

export type TagArguments = Partial<Record<string, string>>;

/** The arguments of a shortcode or a component: by name, and the unnamed ones by position. */
export function argumentsIn(text: string): TagArguments {
  let position = 0;
  const entries = [...text.matchAll(ARGUMENT)].map(([, name, quoted, ...spellings]) => [
    name?.toLowerCase() ?? position++,
    quoted?.replaceAll('\\"', '"') ?? spellings.find((value) => value !== undefined),
  ]);
  return Object.fromEntries(entries);
}
