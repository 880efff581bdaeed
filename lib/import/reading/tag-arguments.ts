const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"([^"]*)"|'([^']*)'|`([^`]*)`|\{([^{}]*)\}|([^\s,]+))/g;

/** The arguments of a shortcode or a component: by name, and the unnamed ones by position. */
export function argumentsIn(text: string): Partial<Record<string, string>> {
  let position = 0;
  const entries = [...text.matchAll(ARGUMENT)].map(([, name, ...spellings]) => [
    name?.toLowerCase() ?? position++,
    spellings.find((value) => value !== undefined),
  ]);
  return Object.fromEntries(entries);
}
