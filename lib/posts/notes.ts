import type { FullPost } from "../models/post";
import { slugForTitle } from "../models/slugs";
import { postPath } from "../urls/paths";
import { isReserved } from "../urls/routes";
import type { PostChanges } from "./post-form";

type Typed = Pick<PostChanges, "author" | "tags" | "slug">;

/** Tells the author of each thing that was saved otherwise than they would expect. */
export function notesOnSave(typed: Typed, saved: FullPost): string[] {
  return [spellingNote(typed, saved), addressNote(typed, saved)].filter((note) => note !== null);
}

function spellingNote(typed: Typed, { tags, author }: FullPost): string | null {
  const kept = [
    ...tags.flatMap(({ name }) => (typed.tags.includes(name) ? [] : `the tag “${name}”`)),
    ...(author && author.name !== typed.author ? [`the author “${author.name}”`] : []),
  ];
  if (kept.length === 0) return null;
  const names = new Intl.ListFormat("en-GB").format(kept);
  return `Published posts have ${names}, so this one does too. Rename a tag or an author on its own page.`;
}

function addressNote(typed: Typed, saved: FullPost): string | null {
  const slug = slugForTitle(saved.title);
  if (typed.slug !== undefined || !isReserved({ slug, kind: saved.kind })) return null;
  return `The blog itself uses /${slug}, so this page is at ${postPath(saved)}.`;
}
