import type { FullPost } from "../models/post";
import { slugForTitle } from "../models/slugs";
import { AUTHOR, type NameKind, TAG } from "../tags-and-authors/kinds";
import { postPath } from "../urls/paths";
import { isReserved } from "../urls/routes";
import type { PostChanges } from "./post-form";

type Typed = Pick<PostChanges, "author" | "tags" | "slug">;

/** Tells the author of each thing that was saved otherwise than they would expect. */
export function notesOnSave(typed: Typed, saved: FullPost): string[] {
  return [...nameNotes(typed, saved), addressNote(typed, saved)].filter((note) => note !== null);
}

function nameNotes(typed: Typed, { tags, author }: FullPost): string[] {
  const [respelled, replaced]: [string[], string[]] = [[], []];
  function compare(kind: NameKind, name: string, given: string[]): void {
    if (given.includes(name)) return;
    const isRespelled = given.some((each) => kind.isSameName(each, name));
    (isRespelled ? respelled : replaced).push(`the ${kind.noun} “${name}”`);
  }
  for (const { name } of tags) compare(TAG, name, typed.tags);
  if (author) compare(AUTHOR, author.name, typed.author ? [typed.author] : []);
  const list = new Intl.ListFormat("en-GB");
  return [
    respelled.length > 0 &&
      `Published posts have ${list.format(respelled)}, so this one does too. Rename a tag or an author on its own page.`,
    replaced.length > 0 &&
      `This post has ${list.format(replaced)}, because of a rename or another change made elsewhere.`,
  ].filter((note) => note !== false);
}

function addressNote(typed: Typed, saved: FullPost): string | null {
  const slug = slugForTitle(saved.title);
  if (typed.slug !== undefined || !isReserved({ slug, kind: saved.kind })) return null;
  return `The blog itself uses /${slug}, so this page is at ${postPath(saved)}.`;
}
