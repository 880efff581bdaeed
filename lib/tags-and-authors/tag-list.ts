/** Tags are comma-separated, so a name that contains a comma goes in quotes, as in CSV. */
export function joinTags(names: string[]): string {
  return names
    .map((name) => (/^"|,/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(", ");
}

export function splitTags(text: string): string[] {
  return [...text.matchAll(/"((?:[^"]|"")+)"(?=\s*(?:,|$))|[^,\s][^,]*/g)].map(
    ([whole, quoted]) => quoted?.replaceAll('""', '"') ?? whole.trim(),
  );
}
