import { slugForName } from "../helpers/text";

/** The slug that `title` asks for. */
export function slugForTitle(title: string): string {
  return slugForName(title) || "untitled";
}

/** The slug of `title`, or else the first of `slug-2`, `slug-3`, … that is not taken. */
export async function freeSlug(
  title: string,
  isTaken: (slug: string) => Promise<boolean>,
): Promise<string> {
  const slug = slugForTitle(title);
  let candidate = slug;
  for (let number = 2; await isTaken(candidate); number++) candidate = `${slug}-${number}`;
  return candidate;
}
