import { nameKey } from "../helpers/text";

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

/** Changes the names in a line of tags. If they stay the same, so does the line as it was typed. */
export function editTags(text: string, edit: (names: string[]) => string[]): string {
  const names = splitTags(text);
  const edited = joinTags(edit(names));
  return edited === joinTags(names) ? text : edited;
}

export function isSameTag(one: string, other: string): boolean {
  return nameKey(one) === nameKey(other);
}

/** Those of `names` that are not, in any spelling, among `others`. */
export function tagsNotIn(others: readonly string[], names: readonly string[]): string[] {
  const keys = new Set(others.map(nameKey));
  return names.filter((name) => !keys.has(nameKey(name)));
}
